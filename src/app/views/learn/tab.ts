import type { Tab } from '../../shell/router.ts';

export default { label: 'Learn', order: 4, canProject: true } satisfies Tab;
