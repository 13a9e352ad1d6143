import type { Tab } from '../../shell/router.ts';

export default { label: 'Demo', order: 5, canEmbed: true } satisfies Tab;
