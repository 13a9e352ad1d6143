import { describe } from 'vitest';
import { hasCorpus } from '../../scripts/corpus.ts';

/** Skipped by `npm run check`, and without the recordings, except in CI, where their absence is a failure. */
export const describeWithCorpus = describe.skipIf(process.env.ETAPITCH_QUICK || (!hasCorpus && !process.env.CI));
