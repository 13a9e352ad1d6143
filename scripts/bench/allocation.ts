import { GCProfiler, getHeapStatistics } from 'node:v8';
import { PitchTracker } from '../../src/tracker/pitch-tracker.ts';
import {
  AUDIO_SECONDS,
  BLOCK_SAMPLES,
  benchmarkAudio,
  createTracker,
  cut,
  MAIN_ENTRANTS,
  pushAll,
  SAMPLE_RATE,
} from './shared/race.ts';

const WARM_UP_ROUNDS = 12;
const ROUNDS = 6;

/** Growth of the heap, plus whatever was collected meanwhile. */
function bytesAllocatedBy(run: () => void): number {
  const profiler = new GCProfiler();
  profiler.start();
  const before = getHeapStatistics().used_heap_size;
  run();
  const after = getHeapStatistics().used_heap_size;
  const collected = profiler
    .stop()
    .statistics.map((gc) => gc.beforeGC.heapStatistics.usedHeapSize - gc.afterGC.heapStatistics.usedHeapSize);
  return collected.reduce((sum, bytes) => sum + bytes, after - before);
}

export default async function allocation(): Promise<void> {
  const blocks = cut(benchmarkAudio(), BLOCK_SAMPLES);
  const frames = ROUNDS * AUDIO_SECONDS * 100;
  const report = (name: string, run: () => void) => {
    for (let round = 0; round < WARM_UP_ROUNDS; round++) run();
    const bytes = bytesAllocatedBy(() => {
      for (let round = 0; round < ROUNDS; round++) run();
    });
    console.log(`${name.padEnd(28)}${String(bytes).padStart(10)} bytes in ${frames} frames`);
  };
  report('nothing (the meter itself)', () => {});
  report('a copy of each block', () => blocks.map((block) => block.slice()));
  for (const [name, entrant] of Object.entries(MAIN_ENTRANTS)) {
    const tracker = createTracker(entrant);
    report(name, () => pushAll(tracker, blocks));
  }
  const withNotes = new PitchTracker({ sampleRate: SAMPLE_RATE, onNoteStart() {}, onNoteEnd() {} });
  report('the default, with notes', () => pushAll(withNotes, blocks));
}
