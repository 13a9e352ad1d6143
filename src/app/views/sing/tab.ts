import type { Tab } from '../../shell/router.ts';

export default { label: 'Sing', order: 1 } satisfies Tab;
