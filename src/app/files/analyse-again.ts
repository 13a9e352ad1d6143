// Second looks at part of a take's sound. Runs in the worker.
import type { Span } from '../../contour/contour.ts';
import type { Correction } from '../../contour/corrections.ts';
import { mean, median } from '../../contour/statistics.ts';
import { hzToMidi, midiToHz } from '../../dsp/units.ts';
import { FRAMES_PER_SECOND } from '../../methods/method.ts';
import type { PitchFrame } from '../../tracker/options.ts';
import { PitchTracker } from '../../tracker/pitch-tracker.ts';
import { FULL_RANGE } from '../../tracker/presets.ts';
import { RecordingTracker } from '../../tracker/recording-tracker.ts';
import { readSamples, type Take } from '../storage/take.ts';

type Recording = Pick<Take, 'audio' | 'sampleRate'>;
type Tracker = Pick<PitchTracker, 'push' | 'flush'>;

export interface Candidate {
  medianHz: number;
  /** The network's mean confidence in it, 0–1. */
  confidence: number;
  correction: Correction;
}

/** A tracker hears this much on each side, so that the span's ends are not taken for the sound's. */
const CONTEXT_FRAMES = 100;
const BLOCK_SAMPLES = 1 << 17;
const MAX_CANDIDATES = 4;
/** A candidate may move this far from its centre, and the next lies further off than that. */
const REACH_SEMITONES = 5;

/** Calls `onFrame` for the frames of the span, with each one's place in it. */
async function track(
  { audio, sampleRate }: Recording,
  { from, to }: Span,
  create: (onFrame: (frame: PitchFrame) => void) => Tracker,
  onFrame: (frame: PitchFrame, index: number) => void,
  onProgress?: (share: number) => void,
): Promise<void> {
  // A whole second holds a whole number of samples.
  const firstFrame = Math.max(0, FRAMES_PER_SECOND * Math.floor((from - CONTEXT_FRAMES) / FRAMES_PER_SECOND));
  const [start, end] = [firstFrame, to + CONTEXT_FRAMES].map((frame) =>
    Math.min(audio.size / 2, Math.round((frame * sampleRate) / FRAMES_PER_SECOND)),
  );
  let next = firstFrame;
  const tracker = create((frame) => {
    if (next >= from && next < to) onFrame(frame, next - from);
    next++;
  });
  for (let at = start; at < end; at += BLOCK_SAMPLES) {
    tracker.push(await readSamples(audio, at, Math.min(end, at + BLOCK_SAMPLES)));
    onProgress?.((at - start) / (end - start));
  }
  tracker.flush();
}

export async function analyseAgain(
  recording: Recording,
  span: Span,
  options: NonNullable<Correction['options']>,
  onProgress?: (share: number) => void,
): Promise<Correction> {
  const [f0, confidence] = [0, 0].map(() => new Float64Array(span.to - span.from));
  const Tracker = options.smooth ? RecordingTracker : PitchTracker;
  const keep = (frame: PitchFrame, i: number) => {
    f0[i] = frame.f0;
    confidence[i] = frame.confidence;
  };
  await track(
    recording,
    span,
    (onFrame) => new Tracker({ ...options, sampleRate: recording.sampleRate, onFrame }),
    keep,
    onProgress,
  );
  return { kind: 'analysis', from: span.from, f0, confidence, options };
}

/** The network's belief in each semitone, summed over the span. */
async function beliefBySemitone(recording: Recording, span: Span): Promise<Float64Array> {
  const belief = new Float64Array(Math.ceil(hzToMidi(FULL_RANGE.maxHz)));
  let tracker: PitchTracker;
  const { sampleRate } = recording;
  const create = (onFrame: (frame: PitchFrame) => void) => {
    tracker = new PitchTracker({ ...FULL_RANGE, sampleRate, onFrame });
    return tracker;
  };
  await track(recording, span, create, () => {
    const curve = tracker.curves().find(({ id }) => id === 'belief');
    for (let midi = Math.ceil(hzToMidi(FULL_RANGE.minHz)); curve && midi < belief.length; midi++)
      belief[midi] += curve.values[Math.round((1 / midiToHz(midi) - curve.start) / curve.step)] ?? 0;
  });
  return belief;
}

/** The pitches that the default method finds likeliest in a span, each followed through it. The likeliest is first. */
export async function findCandidates(recording: Recording, span: Span): Promise<Candidate[]> {
  const belief = await beliefBySemitone(recording, span);
  const peaks = [...belief.keys()].filter(
    (midi) => belief[midi] > belief[midi - 1] && !(belief[midi] < belief[midi + 1]),
  );
  const centres: number[] = [];
  for (const midi of peaks.sort((a, b) => belief[b] - belief[a]))
    if (centres.every((other) => Math.abs(other - midi) > REACH_SEMITONES + 1)) centres.push(midi);
  const candidates: Candidate[] = [];
  for (const midi of centres.slice(0, MAX_CANDIDATES)) {
    const minHz = Math.max(FULL_RANGE.minHz, midiToHz(midi - REACH_SEMITONES));
    const maxHz = Math.min(FULL_RANGE.maxHz, midiToHz(midi + REACH_SEMITONES));
    const found = await analyseAgain(recording, span, { minHz, maxHz, voicing: false });
    // A guess at the very edge is no peak.
    const f0 = found.f0.map((hz) => (hz > minHz && hz < maxHz ? hz : 0));
    const voiced = f0.filter((hz) => hz > 0);
    const correction: Correction = { kind: 'candidate', from: span.from, f0, confidence: found.confidence };
    if (voiced.length > 0)
      candidates.push({ medianHz: median(voiced), confidence: mean([...found.confidence]), correction });
  }
  return candidates.sort((a, b) => b.confidence - a.confidence);
}
