import type { Tab } from '../../shell/router.ts';

export default { label: 'Tones', order: 3 } satisfies Tab;
