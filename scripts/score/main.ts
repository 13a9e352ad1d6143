// `npm run score` scores the tracker and its peers, and rewrites the results file and the docs' tables.
// `npm run score -- FOLDER` scores them on other recordings, into `--out`.
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { mean } from '../../src/contour/statistics.ts';
import { alignContours } from '../../src/evaluation/align.ts';
import { PitchTracker } from '../../src/tracker/pitch-tracker.ts';
import { RecordingTracker } from '../../src/tracker/recording-tracker.ts';
import { trackSamples } from '../../src/tracker/track-samples.ts';
import { CORPUS, hasCorpus } from '../corpus.ts';
import { type Peer, pitchy, praat, swiftF0 } from './peers.ts';
import { RESULTS_PATH, type Results, type Scores, TABLES_PAGE, tableOf, withTables } from './results.ts';
import { ownSet, renderCell, SCORING_RATE_HZ, type ScoringSet, STANDARD_SETS } from './sets.ts';
import { type CellScores, scorePairs, scorePeer } from './tuning.ts';

const OURS = { 'wacf-net': PitchTracker, 'wacf-net --smooth': RecordingTracker };

type Cell = CellScores & { group: string; condition: string };

function summarise(cells: Cell[]): Scores {
  const rounded = (value: number) => Number(value.toFixed(5));
  const table: Scores['cells'] = {};
  for (const { group, condition, f1 } of cells) table[group] = { ...table[group], [condition]: rounded(f1) };
  const meanOf = (measure: 'f1' | 'octaveErrors') => rounded(mean(cells.map((cell) => cell[measure])));
  return { f1: meanOf('f1'), octaveErrors: meanOf('octaveErrors'), settings: cells[0].settings, cells: table };
}

function scoreSet(set: ScoringSet, peers: Peer[]): Record<string, Scores> {
  /** By tracker and settings. */
  const entries = new Map<string, { name: string; cells: Cell[] }>();
  for (const group of Object.keys(set.groups)) {
    for (const condition of Object.keys(set.conditions)) {
      console.error(`${group}, ${condition}`);
      const clips = renderCell(set, group, condition);
      const add = (name: string, scores: CellScores) => {
        const key = name + JSON.stringify(scores.settings);
        entries.set(key, { name, cells: [...(entries.get(key)?.cells ?? []), { group, condition, ...scores }] });
      };
      for (const [name, Tracker] of Object.entries(OURS)) {
        const pairs = clips.flatMap(({ samples, reference }) =>
          alignContours(reference, trackSamples(samples, SCORING_RATE_HZ, {}, Tracker)),
        );
        add(name, scorePairs(pairs));
      }
      for (const peer of peers) for (const scores of scorePeer(peer, clips)) add(peer.name, scores);
    }
  }
  const best: Record<string, Scores> = {};
  for (const { name, cells } of entries.values()) {
    const scores = summarise(cells);
    if (!(best[name]?.f1 >= scores.f1)) best[name] = scores;
  }
  return best;
}

const { values, positionals } = parseArgs({ allowPositionals: true, options: { out: { type: 'string' } } });
const [folder] = positionals;
if (!folder && !hasCorpus)
  throw new Error(`No recordings at ${CORPUS}. Set ETAPITCH_CORPUS, or name a folder of your own.`);
const sets = folder
  ? { own: ownSet(folder) }
  : { field: STANDARD_SETS.field(), laboratory: STANDARD_SETS.laboratory() };
const peers = [swiftF0(), praat(), pitchy()];
const weights = readFileSync('src/methods/wacf-net/weights/live.weights.json');
const results: Results = { version: 1, weightsSha256: createHash('sha256').update(weights).digest('hex'), sets: {} };
for (const [name, set] of Object.entries(sets)) {
  results.sets[name] = scoreSet(set, peers);
  console.log(tableOf(results.sets[name]));
}
const out = values.out ?? (folder ? 'results.json' : RESULTS_PATH);
writeFileSync(out, `${JSON.stringify(results, null, 2)}\n`);
if (out === RESULTS_PATH) writeFileSync(TABLES_PAGE, withTables(readFileSync(TABLES_PAGE, 'utf8'), results));
console.log(`The results are in ${out}.`);
