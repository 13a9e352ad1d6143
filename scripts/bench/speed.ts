import {
  BLOCK_SAMPLES,
  benchmarkAudio,
  createTracker,
  cut,
  type Entrant,
  MAIN_ENTRANTS,
  pushAll,
  quantile,
  race,
  SAMPLE_RATE,
} from './shared/race.ts';
import { racedSounds } from './shared/sounds.ts';

const BLOCK_MILLISECONDS = (1000 * BLOCK_SAMPLES) / SAMPLE_RATE;

/** The cost of each block, as a share of its duration. */
function blockCosts(entrant: Entrant, blocks: Float32Array[], rounds: number): Float64Array {
  const tracker = createTracker(entrant);
  pushAll(tracker, blocks);
  return new Float64Array(rounds * blocks.length).map((_, index) => {
    const start = performance.now();
    tracker.push(blocks[index % blocks.length]);
    return (performance.now() - start) / BLOCK_MILLISECONDS;
  });
}

export default async function speed(): Promise<void> {
  for (const [name, audio] of Object.entries(racedSounds()))
    console.log([name, ...race(MAIN_ENTRANTS, audio)].join('\n'));
  console.log(`\nOne ${BLOCK_SAMPLES}-sample block, as a share of its duration:`);
  const blocks = cut(benchmarkAudio(), BLOCK_SAMPLES);
  // Last, because running both forms of the kernels in one process slows the calls to them.
  const entrants: Record<string, Entrant> = { ...MAIN_ENTRANTS, 'wacf-net, no SIMD': { simd: false } };
  for (const [name, entrant] of Object.entries(entrants)) {
    const costs = blockCosts(entrant, blocks, entrant.simd === false ? 1 : 12);
    const mean = costs.reduce((sum, cost) => sum + cost) / costs.length;
    const percent = (share: number) => `${(100 * share).toFixed(2)}%`.padStart(8);
    console.log(`${name.padEnd(22)}mean${percent(mean)}   99.9th percentile${percent(quantile(costs, 0.999))}`);
  }
}
