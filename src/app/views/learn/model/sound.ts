// The lab's sound before any damage, in blocks of 10 ms, with the pitch that the methods are judged against.
import { Workspace } from '../../../../dsp/kernels/workspace.ts';
import { Resampler } from '../../../../dsp/resampler.ts';
import { FRAMES_PER_SECOND } from '../../../../methods/method.ts';
import { withVibrato } from '../../../../synthesis/tone.ts';
import { synthesiseVoice } from '../../../../synthesis/voice.ts';
import { PitchTracker } from '../../../../tracker/pitch-tracker.ts';
import { PRESETS, type PresetName } from '../../../../tracker/presets.ts';
import type { LabState } from './state.ts';
import { inSyllables, isVoicedInSyllables } from './syllables.ts';
import { TAPE_FRAMES, Tape } from './tape.ts';

export const LAB_RATE_HZ = 16_000;
export const BLOCK_SAMPLES = LAB_RATE_HZ / FRAMES_PER_SECOND;

export interface Sound {
  readonly blocks: Tape<Float32Array>;
  /** 0 where there is no pitch to judge by. It may lag behind the blocks. */
  readonly referenceHz: Tape<number>;
  /** Whether the reference is the true pitch, or only a tracker's reading of the undamaged sound. */
  readonly isTruth: boolean;
  /** Frames whose reference is 0 because it is not known, and not because they are unvoiced. */
  readonly unsureFrames?: ReadonlySet<number>;
  /** The pitch that was heard where it lies outside the range, and 0 elsewhere. */
  readonly outsideHz?: Tape<number>;
}

const VOICE_FRAMES = 210;
/** The frames at each end reach past the sound, and are not judged. */
const EDGE_FRAMES = 5;
const VIBRATO_HZ = 5.5;
/** With jitter, the true pitch is the mean over this time on each side: about what a frame sees. */
const AVERAGING_SECONDS = 0.01;

/** The periods completed by an instant, counting fractions. */
function cyclesAt(pulsesSeconds: readonly number[], time: number): number {
  const next = pulsesSeconds.findIndex((pulse) => pulse > time);
  return next - (pulsesSeconds[next] - time) / (pulsesSeconds[next] - pulsesSeconds[next - 1]);
}

export function syntheticSound({ vowel, pitch: middleHz, glide, vibrato, jitter, syllables }: LabState): Sound {
  const seconds = VOICE_FRAMES / FRAMES_PER_SECOND;
  const melody = (time: number) => middleHz * 2 ** ((glide / 24) * Math.sin((2 * Math.PI * time) / seconds));
  const pitch = withVibrato(melody, VIBRATO_HZ, vibrato);
  const voice = synthesiseVoice({ sampleRate: LAB_RATE_HZ, seconds, pitch, vowel, jitter: jitter / 100 });
  const cycles = (time: number) => cyclesAt(voice.marksSeconds, time);
  const trueHz = (time: number) =>
    jitter === 0
      ? pitch(time)
      : (cycles(time + AVERAGING_SECONDS) - cycles(time - AVERAGING_SECONDS)) / (2 * AVERAGING_SECONDS);
  const samples = syllables ? inSyllables(voice.samples, LAB_RATE_HZ, vowel) : voice.samples;
  const unsureFrames = new Set<number>();
  const sound = { blocks: new Tape<Float32Array>(), referenceHz: new Tape<number>(), isTruth: true, unsureFrames };
  for (let frame = 0; frame < VOICE_FRAMES; frame++) {
    const time = frame / FRAMES_PER_SECOND;
    const isInside = frame >= EDGE_FRAMES && frame < VOICE_FRAMES - EDGE_FRAMES;
    const isVoiced = isInside ? !syllables || isVoicedInSyllables(time) : undefined;
    if (isVoiced === undefined) unsureFrames.add(frame);
    sound.blocks.push(samples.subarray(frame * BLOCK_SAMPLES, (frame + 1) * BLOCK_SAMPLES));
    sound.referenceHz.push(isVoiced ? trueHz(time) : 0);
  }
  return sound;
}

/** Sound from a microphone or a recording. Its reference is what the default method hears in it. */
export class HeardSound implements Sound {
  readonly blocks: Tape<Float32Array>;
  readonly referenceHz: Tape<number>;
  readonly outsideHz: Tape<number>;
  readonly isTruth = false;
  private readonly resampler: Resampler;
  private readonly tracker: PitchTracker;

  constructor(sampleRate: number, preset: PresetName, firstFrame = 0) {
    this.blocks = new Tape(firstFrame);
    this.referenceHz = new Tape(firstFrame);
    this.outsideHz = new Tape(firstFrame);
    const { minHz, maxHz } = PRESETS[preset];
    this.resampler = new Resampler(sampleRate, LAB_RATE_HZ, BLOCK_SAMPLES, new Workspace());
    this.tracker = new PitchTracker({
      sampleRate: LAB_RATE_HZ,
      preset: 'instrument',
      onFrame: ({ f0 }) => {
        const isWithin = f0 >= minHz && f0 <= maxHz;
        this.referenceHz.push(isWithin ? f0 : 0);
        this.outsideHz.push(isWithin ? 0 : f0);
      },
    });
  }

  push(samples: Float32Array): void {
    for (let read = 0; read < samples.length;) {
      read = this.resampler.write(samples, read);
      while (this.resampler.nextBlock()) {
        this.blocks.push(this.resampler.block.slice());
        this.tracker.push(this.resampler.block);
      }
    }
  }
}

/** A recording is shown a page at a time, with a margin of the pages on each side. */
const PAGE_FRAMES = 400;
const MARGIN_FRAMES = 40;
/** Enough silence after the end to bring the last frames through two trackers. */
const TAIL_SECONDS = 0.16;

export const pageOf = (frame: number): number => Math.floor(frame / PAGE_FRAMES);

export function recordedSound(samples: Float32Array, sampleRate: number, page: number, preset: PresetName): Sound {
  const first = Math.max(0, page * PAGE_FRAMES - MARGIN_FRAMES);
  const end = first + TAPE_FRAMES - TAIL_SECONDS * FRAMES_PER_SECOND;
  const sampleAt = (frame: number) => Math.round((frame * sampleRate) / FRAMES_PER_SECOND);
  const sound = new HeardSound(sampleRate, preset, first);
  sound.push(samples.subarray(sampleAt(first), sampleAt(end)));
  sound.push(new Float32Array(Math.floor(TAIL_SECONDS * sampleRate)));
  return sound;
}
