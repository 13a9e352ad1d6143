import type { FrameList } from '../../contour/frame-list.ts';
import { loadSingerWeights } from '../../methods/wacf-net/scorer/singer.ts';
import type { TrackingOptions } from '../../tracker/options.ts';
import { SingerTracker } from '../../tracker/singer-tracker.ts';
import { frameCollector } from './analyse-stream.ts';
import type { MonoStream } from './decode.ts';

export type StereoSamples = Pick<MonoStream, 'sampleRate' | 'midAndSide'>;

/** The lead singer's contour, which has no levels: those of the mix are the band's. `hear` is given each block, and the frames so far. */
export async function findSinger(
  audio: StereoSamples,
  options: TrackingOptions,
  hear?: (mid: Float32Array, frames: FrameList) => void,
) {
  const { sampleRate } = audio;
  const { frames, onFrame } = frameCollector();
  const tracker = new SingerTracker({ ...options, sampleRate, onFrame }, await loadSingerWeights());
  let sampleCount = 0;
  for await (const [mid, side] of audio.midAndSide()) {
    tracker.push(mid, side);
    hear?.(mid, frames);
    sampleCount += mid.length;
  }
  tracker.flush();
  return { frames, durationSeconds: sampleCount / sampleRate };
}
