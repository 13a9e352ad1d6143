import { hzToMidi, midiToHz } from '../dsp/units.ts';
import { median, sum } from './statistics.ts';

/** Two cycles of a slow vibrato, which a Hann window of this length cancels. */
const WINDOW_FRAMES = 45;
/** The reading outlasts a consonant or a breath. */
const HOLD_FRAMES = 30;
const FRESH_START_GAP_FRAMES = 6;
/** A new note is this many frames in a row beyond the old note's swing by this much. */
const CHANGE = { frames: 4, marginSemitones: 0.55 };
/** Until a note is a vibrato cycle old, its swing is unknown and is taken to be wide. */
const YOUNG = { frames: 22, swingSemitones: 2.2 };

/** The pitch for a tuner's needle: still through vibrato and stray frames, yet quick to follow a new note. */
export class SteadyPitch {
  private note: number[] = [];
  private strays: number[] = [];
  private silentFrames = Number.POSITIVE_INFINITY;

  /** Takes each frame's pitch in Hz, or 0. */
  add(hz: number): void {
    if (!(hz > 0)) {
      if (++this.silentFrames > HOLD_FRAMES) this.note = [];
      this.strays = [];
      return;
    }
    const pitch = hzToMidi(hz);
    const isFresh = this.note.length === 0 || this.silentFrames >= FRESH_START_GAP_FRAMES;
    if (isFresh || this.isStray(pitch)) {
      if (this.strays.push(pitch) < CHANGE.frames) return;
      this.note = [median(this.strays), pitch];
    } else if (this.note.push(pitch) > WINDOW_FRAMES) this.note.shift();
    this.strays = [];
    this.silentFrames = 0;
  }

  /** 0 when nothing is being sung. */
  get hz(): number {
    return this.note.length > 0 ? midiToHz(this.centre()) : 0;
  }

  private centre(): number {
    const weights = this.note.map((_, i) => Math.sin((Math.PI * (i + 0.5)) / this.note.length) ** 2);
    return sum(this.note.map((pitch, i) => pitch * weights[i])) / sum(weights);
  }

  private isStray(pitch: number): boolean {
    const centre = this.centre();
    // The newest frames may already be on their way to the next note.
    const settled = this.note.slice(-YOUNG.frames - 2 * CHANGE.frames, -2 * CHANGE.frames);
    const isYoung = this.note.length < YOUNG.frames;
    const swing = isYoung ? YOUNG.swingSemitones : Math.max(...settled.map((other) => Math.abs(other - centre)));
    return Math.abs(pitch - centre) > swing + CHANGE.marginSemitones;
  }
}
