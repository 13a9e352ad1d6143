// The floors here are read from the results file of `npm run score`.
import { expect, it } from 'vitest';
import { readResults } from '../../../../scripts/score/results.ts';
import { renderCell, STANDARD_SETS } from '../../../../scripts/score/sets.ts';
import { alignContours } from '../../../../src/evaluation/align.ts';
import { f1Score } from '../../../../src/evaluation/metrics.ts';
import { trackSamples } from '../../../../src/tracker/track-samples.ts';
import { describeWithCorpus } from '../../../support/corpus.ts';

const { field } = readResults().sets;
const CELLS = Object.entries(field['wacf-net'].cells).flatMap(([group, row]) =>
  Object.keys(row).map((condition) => [group, condition]),
);

const ours = (group, condition) => field['wacf-net'].cells[group][condition];
const bestPeer = (group, condition) =>
  Math.max(...Object.values(field).flatMap(({ settings, cells }) => (settings ? cells[group][condition] : [])));

describeWithCorpus('on the field recordings', () => {
  it.each(CELLS.filter(([, condition]) => ['clean', 'home', 'talker'].includes(condition)))(
    '%s, %s, scores what the results file says',
    (group, condition) => {
      const pairs = renderCell(STANDARD_SETS.field(), group, condition).flatMap(({ samples, sampleRate, reference }) =>
        alignContours(reference, trackSamples(samples, sampleRate)),
      );
      expect(f1Score(pairs)).toBeCloseTo(ours(group, condition), 3);
    },
  );
});

for (const [group, condition] of CELLS) {
  // Known faults: Praat is ahead on the first by 0.004, and SwiftF0 on the second by 0.0005.
  const test = ['speech, clean', 'instruments, talker'].includes(`${group}, ${condition}`) ? it.fails : it;
  test(`no peer is ahead on ${group}, ${condition}`, () => {
    expect(ours(group, condition)).toBeGreaterThanOrEqual(bestPeer(group, condition));
  });
}
