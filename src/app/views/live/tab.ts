import type { Tab } from '../../shell/router.ts';

export default { label: 'Live', order: 0 } satisfies Tab;
