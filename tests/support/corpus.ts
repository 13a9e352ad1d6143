import { describe } from 'vitest';
import { hasCorpus } from '../../scripts/corpus.ts';

/** Skipped without the recordings, except in CI, where their absence is a failure. */
export const describeWithCorpus = describe.skipIf(!hasCorpus && !process.env.CI);
