import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { AUDIO_SECONDS, BLOCK_SAMPLES, benchmarkAudio, createTracker, cut, pushAll } from './shared/race.ts';

const [SHORT_MINUTES, LONG_MINUTES] = [6, 60];

export default async function scaling(): Promise<void> {
  setFlagsFromString('--expose-gc');
  const collectGarbage: () => void = runInNewContext('gc');
  const blocks = cut(benchmarkAudio(), BLOCK_SAMPLES);
  pushAll(createTracker({}), blocks);
  const [short, long] = [SHORT_MINUTES, LONG_MINUTES].map((minutes) => {
    collectGarbage();
    const tracker = createTracker({});
    const start = process.cpuUsage();
    for (let seconds = 0; seconds < 60 * minutes; seconds += AUDIO_SECONDS) pushAll(tracker, blocks);
    const cpuSeconds = process.cpuUsage(start).user / 1e6;
    collectGarbage();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    const megabytes = (heapUsed + arrayBuffers) / 1e6;
    tracker.flush();
    console.log(`${String(minutes).padStart(3)} minutes: ${cpuSeconds.toFixed(2)} s, ${megabytes.toFixed(2)} MB held`);
    return { cpuSeconds, megabytes };
  });
  const [time, memory] = [long.cpuSeconds / short.cpuSeconds, long.megabytes / short.megabytes];
  console.log(
    `${LONG_MINUTES / SHORT_MINUTES} × the audio takes ${time.toFixed(1)} × the time and ${memory.toFixed(2)} × the memory`,
  );
}
