import { FrameColumns } from '../../contour/frame-list.ts';
import { IntensityMeter } from '../../contour/intensity.ts';
import { LevelMeter } from '../../contour/levels.ts';
import type { PitchFrame, TrackingOptions } from '../../tracker/options.ts';
import { PitchTracker } from '../../tracker/pitch-tracker.ts';
import type { TrackerClass } from '../../tracker/track-samples.ts';
import type { MonoStream } from './decode.ts';

type Samples = Pick<MonoStream, 'sampleRate' | 'blocks'>;

export interface AnalysedAudio {
  frames: FrameColumns;
  levelsDb: number[];
  intensityDb: number[];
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

/** `frames` grows with each call of `onFrame`. */
export function frameCollector(): { frames: FrameColumns; onFrame: (frame: PitchFrame) => void } {
  const f0: number[] = [];
  const confidence: number[] = [];
  const onFrame = (frame: PitchFrame) => {
    f0.push(frame.f0);
    confidence.push(frame.confidence);
  };
  return { frames: new FrameColumns(f0, confidence), onFrame };
}

export function startAnalysis(sampleRate: number, options: TrackingOptions, Tracker: TrackerClass) {
  const { frames, onFrame } = frameCollector();
  const tracker = new Tracker({ ...options, sampleRate, onFrame });
  const meter = new LevelMeter(sampleRate);
  const intensity = new IntensityMeter(sampleRate);
  let sampleCount = 0;
  return {
    /** So far. */
    contour: { frames, levelsDb: meter.levelsDb },
    push(block: Float32Array): void {
      tracker.push(block);
      meter.push(block);
      intensity.push(block);
      sampleCount += block.length;
    },
    finish(): AnalysedAudio {
      tracker.flush();
      return {
        frames,
        levelsDb: meter.levelsDb,
        intensityDb: intensity.finish(frames.length),
        durationSeconds: sampleCount / sampleRate,
      };
    },
  };
}

/** The whole contour, without ever holding the whole recording. */
export async function analyseStream(
  audio: Samples,
  options: TrackingOptions,
  Tracker: TrackerClass = PitchTracker,
): Promise<AnalysedAudio> {
  const analyser = startAnalysis(audio.sampleRate, options, Tracker);
  for await (const block of audio.blocks()) analyser.push(block);
  return analyser.finish();
}
