import { FrameColumns } from '../../contour/frame-list.ts';
import { LevelMeter } from '../../contour/levels.ts';
import type { PitchFrame, TrackingOptions } from '../../tracker/options.ts';
import { PitchTracker } from '../../tracker/pitch-tracker.ts';
import type { TrackerClass } from '../../tracker/track-samples.ts';
import type { MonoStream } from './decode.ts';

type Samples = Pick<MonoStream, 'sampleRate' | 'blocks'>;

export interface AnalysedAudio {
  frames: FrameColumns;
  levelsDb: number[];
  durationSeconds: number;
}

/** The frames that each block completes, as the blocks are read. */
export async function* streamFrames(audio: Samples, options: TrackingOptions): AsyncGenerator<PitchFrame[]> {
  const frames: PitchFrame[] = [];
  const onFrame = ({ time, f0, confidence }: PitchFrame) => frames.push({ time, f0, confidence });
  const tracker = new PitchTracker({ ...options, sampleRate: audio.sampleRate, onFrame });
  for await (const block of audio.blocks()) {
    tracker.push(block);
    yield frames.splice(0);
  }
  tracker.flush();
  yield frames;
}

/** The whole contour, without ever holding the whole recording. */
export async function analyseStream(
  audio: Samples,
  options: TrackingOptions,
  Tracker: TrackerClass = PitchTracker,
): Promise<AnalysedAudio> {
  const { sampleRate } = audio;
  const f0: number[] = [];
  const confidence: number[] = [];
  const onFrame = (frame: PitchFrame) => {
    f0.push(frame.f0);
    confidence.push(frame.confidence);
  };
  const tracker = new Tracker({ ...options, sampleRate, onFrame });
  const meter = new LevelMeter(sampleRate);
  let sampleCount = 0;
  for await (const block of audio.blocks()) {
    tracker.push(block);
    meter.push(block);
    sampleCount += block.length;
  }
  tracker.flush();
  const frames = new FrameColumns(f0, confidence);
  return { frames, levelsDb: meter.levelsDb, durationSeconds: sampleCount / sampleRate };
}
