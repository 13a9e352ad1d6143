// The lead singer's contour in a recording with a band.
import type { FrameColumns } from '../../contour/frame-list.ts';
import { keepSungPassages } from '../../contour/sung-passages.ts';
import { CentreFilter } from '../../dsp/centre-filter.ts';
import { NetDetector } from '../../methods/wacf-net/detector.ts';
import { RATE_HZ } from '../../methods/wacf-net/layout.ts';
import { loadSingerWeights, type SingerWeights, singerScorer } from '../../methods/wacf-net/scorer/singer.ts';
import { resolveAnalysisOptions, type TrackingOptions } from '../../tracker/options.ts';
import { PrimedTracker } from '../../tracker/primed-tracker.ts';
import { frameCollector } from './analyse-stream.ts';
import type { MonoStream } from './decode.ts';

export type StereoSamples = Pick<MonoStream, 'sampleRate' | 'midAndSide'>;

/** Within a sung passage, a frame needs only this share of the usual confidence. */
const THRESHOLD_SHARE = 0.5;

interface Search {
  /** In place of the shipped ones. */
  weights?: SingerWeights;
  /** Is given each block, and a way to ask for the frames so far. */
  hear?: (mid: Float32Array, framesSoFar: () => FrameColumns) => void;
}

/** `options` are those of the default method. The contour has no levels, since those of the mix are the band's. */
export async function findSinger(audio: StereoSamples, options: TrackingOptions, { weights, hear }: Search = {}) {
  const { sampleRate } = audio;
  const { voicing, settings } = resolveAnalysisOptions(options);
  const scorer = singerScorer(weights ?? (await loadSingerWeights()));
  const { frames, onFrame } = frameCollector();
  const tracker = new PrimedTracker(
    { ...options, settings: { threshold: THRESHOLD_SHARE * Number(settings.threshold) }, sampleRate: RATE_HZ, onFrame },
    (context) => new NetDetector(context, { scorer }),
  );
  const centre = new CentreFilter(sampleRate, RATE_HZ, (block) => tracker.push(block));
  const framesSoFar = () => (voicing ? keepSungPassages(frames) : frames);
  let sampleCount = 0;
  for await (const [mid, side = new Float32Array(mid.length)] of audio.midAndSide()) {
    centre.push(mid, side);
    hear?.(mid, framesSoFar);
    sampleCount += mid.length;
  }
  centre.flush();
  tracker.flush();
  return { frames: framesSoFar(), durationSeconds: sampleCount / sampleRate };
}
