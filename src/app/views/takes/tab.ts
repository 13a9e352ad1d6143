import type { Tab } from '../../shell/router.ts';

export default { label: 'Takes', order: 2 } satisfies Tab;
