// Finds notes while they are still being sung. `findNotes` in contour/notes.ts is more exact, but needs the whole phrase.
import { A4_HZ, checkA4 } from '../dsp/units.ts';
import { FRAMES_PER_SECOND } from '../methods/method.ts';
import type { PitchFrame } from './frame.ts';

export interface NoteStart {
  /** Seconds, on the frames' clock. */
  start: number;
  /** The nearest note so far; 69 is A4. */
  midi: number;
}

export interface NoteEnd extends NoteStart {
  end: number;
  /** How far the note's mean pitch lay from `midi`; positive is sharp. After a scoop, `midi` may differ from the start's. */
  cents: number;
}

export interface NoteListeners {
  onNoteStart?: (note: NoteStart) => void;
  /** Follows each start, before the next one. */
  onNoteEnd?: (note: NoteEnd) => void;
  /** The tuning that notes are named by. The default is 440. */
  a4Hz?: number;
}

const RING_FRAMES = 64;
/** Voice is a note once it has rested for `least` frames, or has lasted `most`. */
const ONSET_FRAMES = { least: 6, most: 9 };
/** A tracker drops this many frames of a held note now and then. */
const MAX_DROPOUT_FRAMES = 3;
/** Until its pitch stays this close for this long, or `latestFrames` pass, a note is still scooping. */
const REST = { semitones: 0.35, frames: 6, latestFrames: 24 };
/** A cycle of a slow vibrato. A note with under `knownFrames` of rest has not yet shown how far it swings. */
const SWING = { frames: 26, knownFrames: 16 };
/** A new note lies this far beyond the old one's swing, for this many frames, and is not on its way back. */
const STEP = { semitones: 0.5, frames: 7, unsureFrames: 15, heldShare: 0.85, leapSemitones: 3.5 };
/** Flatter, for its distance, than the crest of any vibrato. */
const FLAT_SHARE = 0.11;
/** Or it stays to one side of the old note's mean for longer than half a vibrato's cycle. */
const DRIFT = { semitones: 0.65, frames: 20 };
/** A first note that was left this soon, and this near, without ever lying level, was the scoop into the next. */
const SCOOP = { frames: 20, semitones: 3.5, levelSemitones: 0.25 };
const VOICED_CONFIDENCE = 0.5;

/** Give it every frame in order. Only the constructor allocates, so each listener gets the same object each time. */
export class NoteFollower {
  /** Frames hold a guess even when unvoiced. */
  private hasGuesses = false;
  // Pitches are MIDI numbers. Positions count voiced frames only.
  private readonly pitches = new Float64Array(RING_FRAMES);
  private readonly times = new Float64Array(RING_FRAMES);
  private readonly started: NoteStart = { start: Number.NaN, midi: 0 };
  private readonly ended: NoteEnd = { start: Number.NaN, end: Number.NaN, midi: 0, cents: Number.NaN };
  /** What `survey` found. */
  private readonly seen = { low: Number.NaN, high: Number.NaN, mean: Number.NaN };
  /** Of the frames that belong to the note for certain: those from `restFrom` up to `counted`. */
  private readonly held = { sum: Number.NaN, count: 0 };
  private readonly a4Hz: number;
  private count = 0;
  /** Where the note began, or its scoop last set off again. */
  private noteFrom = 0;
  /** −1 while the note is scooping. */
  private restFrom = -1;
  private counted = 0;
  private isSounding = false;
  private silentFrames = 0;
  /** How many of the latest frames lie beyond the swing, and to one side of the mean. Negative is below. */
  private beyond = 0;
  private aside = 0;

  constructor(private readonly listeners: NoteListeners) {
    this.a4Hz = checkA4(listeners.a4Hz ?? A4_HZ.standard);
  }

  configure({ voicing }: { voicing?: boolean }): void {
    this.hasGuesses = voicing === false;
  }

  add(frame: PitchFrame): void {
    if (!(frame.f0 > 0) || (this.hasGuesses && frame.confidence < VOICED_CONFIDENCE)) {
      if (++this.silentFrames > (this.isSounding ? MAX_DROPOUT_FRAMES : 1)) this.finish();
      return;
    }
    this.silentFrames = 0;
    this.pitches[this.count % RING_FRAMES] = 69 + 12 * Math.log2(frame.f0 / this.a4Hz);
    this.times[this.count++ % RING_FRAMES] = frame.time;
    if (this.restFrom >= 0) this.watchForChange();
    else this.watchOnset();
  }

  /** Ends the note that is sounding, if any. Later frames begin another. */
  finish(): void {
    if (this.isSounding) this.endNote(this.count);
    this.count = 0;
    this.noteFrom = 0;
    this.restFrom = -1;
  }

  private watchOnset(): void {
    const { count, seen } = this;
    const age = count - this.noteFrom;
    if (age < ONSET_FRAMES.least) return;
    this.survey(count - REST.frames, count);
    const rests = seen.high - seen.low < REST.semitones;
    if (!this.isSounding) {
      if (seen.high - seen.low >= SCOOP.levelSemitones && age < ONSET_FRAMES.most) return;
      this.startNote();
      if (!this.isSounding) return;
    }
    if (!rests && (age < REST.latestFrames || (age < 2 * REST.latestFrames && this.isSliding()))) return;
    this.restFrom = count - (rests ? REST.frames : SWING.knownFrames);
    this.counted = this.restFrom;
    this.held.sum = 0;
    this.held.count = 0;
    this.beyond = 0;
    this.aside = 0;
    this.countUpTo(count);
  }

  /** Whether the latest frames run from one extreme to the other, as no cycle of a vibrato does. */
  private isSliding(): boolean {
    const { count, pitches, seen } = this;
    this.survey(count - SWING.knownFrames, count);
    const travel = pitches[(count - 1) % RING_FRAMES] - pitches[(count - SWING.knownFrames) % RING_FRAMES];
    return Math.abs(travel) > STEP.heldShare * (seen.high - seen.low);
  }

  private watchForChange(): void {
    const { count, seen, held } = this;
    const pitch = this.pitches[(count - 1) % RING_FRAMES];
    const offset = pitch - held.sum / held.count;
    const side = offset > 0 ? 1 : -1;
    this.aside = Math.abs(offset) < DRIFT.semitones ? 0 : this.aside * side > 0 ? this.aside + side : side;
    // The frames just before a step are already on their way.
    const run = this.beyond * side > 0 ? Math.abs(this.beyond) + 1 : 1;
    const swingTo = Math.max(this.restFrom + REST.frames, count - run - REST.frames);
    this.survey(Math.max(this.restFrom, swingTo - SWING.frames), swingTo);
    const isBeyond = pitch > seen.high + STEP.semitones || pitch < seen.low - STEP.semitones;
    if (!isBeyond) this.mendLeaps();
    this.beyond = isBeyond ? side * run : 0;
    if (isBeyond && this.isStep()) this.changeNote(count - run);
    else if (Math.abs(this.aside) >= DRIFT.frames || (!isBeyond && this.hasShifted()))
      this.changeNote(count - DRIFT.frames);
    else if (this.aside === 0) this.countUpTo(count);
  }

  /** A leap that came straight back was the tracker's mistake, and must not widen the swing or move the mean. */
  private mendLeaps(): void {
    const { count, pitches } = this;
    const pitch = pitches[(count - 1) % RING_FRAMES];
    for (let at = count - 1 - Math.abs(this.beyond); at < count - 1; at++)
      if (Math.abs(pitches[at % RING_FRAMES] - pitch) > STEP.leapSemitones) pitches[at % RING_FRAMES] = pitch;
  }

  /** A step that is smaller than the vibrato shows only in the mean of a whole cycle. */
  private hasShifted(): boolean {
    const { count, held } = this;
    if (count - this.restFrom < 2 * SWING.frames) return false;
    this.survey(count - SWING.frames, count);
    return Math.abs(this.seen.mean - held.sum / held.count) > DRIFT.semitones;
  }

  private isStep(): boolean {
    const { count, seen, held } = this;
    const run = Math.abs(this.beyond);
    if (run < STEP.frames) return false;
    const centre = held.sum / held.count;
    const distance = Math.abs(this.pitches[(count - 1) % RING_FRAMES] - centre);
    this.survey(count - STEP.frames, count);
    if (seen.high - seen.low < FLAT_SHARE * distance) return true;
    if (Math.min(Math.abs(seen.low - centre), Math.abs(seen.high - centre)) > STEP.leapSemitones) return true;
    const knowsSwing = count - run - this.restFrom >= SWING.knownFrames;
    this.survey(count - run, count);
    const farthest = this.beyond > 0 ? seen.high - centre : centre - seen.low;
    return run >= (knowsSwing ? STEP.frames + 1 : STEP.unsureFrames) && distance >= STEP.heldShare * farthest;
  }

  private changeNote(at: number): void {
    const isNew = !this.wasScoop(at);
    if (isNew) this.endNote(at);
    this.noteFrom = at;
    this.restFrom = -1;
    // A listener may have stopped the tracking.
    if (isNew && this.count > 0) this.startNote();
    this.watchOnset();
  }

  private wasScoop(end: number): boolean {
    const { seen, held } = this;
    if (this.noteFrom > 0 || end > SCOOP.frames) return false;
    if (Math.abs(this.pitches[(this.count - 1) % RING_FRAMES] - held.sum / held.count) > SCOOP.semitones) return false;
    this.survey(1, Math.min(end - 1, ONSET_FRAMES.most + 1));
    return seen.high - seen.low >= SCOOP.levelSemitones;
  }

  private startNote(): void {
    const { started, count } = this;
    this.survey(count - 2, count);
    started.start = this.times[this.noteFrom % RING_FRAMES];
    started.midi = Math.round(this.seen.mean);
    this.ended.start = started.start;
    this.isSounding = true;
    this.listeners.onNoteStart?.(started);
  }

  private endNote(at: number): void {
    const { ended, held } = this;
    if (this.restFrom < 0) this.survey(this.noteFrom, at);
    const pitch = this.restFrom < 0 ? this.seen.mean : held.sum / held.count;
    ended.end = (Math.round(this.times[(at - 1) % RING_FRAMES] * FRAMES_PER_SECOND) + 1) / FRAMES_PER_SECOND;
    ended.midi = Math.round(pitch);
    ended.cents = 100 * (pitch - ended.midi);
    this.isSounding = false;
    this.listeners.onNoteEnd?.(ended);
  }

  private countUpTo(to: number): void {
    const { held } = this;
    for (let at = Math.max(this.counted, to - RING_FRAMES); at < to; at++) {
      held.sum += this.pitches[at % RING_FRAMES];
      held.count++;
    }
    this.counted = to;
  }

  private survey(from: number, to: number): void {
    const { seen } = this;
    seen.low = Number.POSITIVE_INFINITY;
    seen.high = Number.NEGATIVE_INFINITY;
    seen.mean = 0;
    for (let at = from; at < to; at++) {
      const pitch = this.pitches[at % RING_FRAMES];
      seen.low = Math.min(seen.low, pitch);
      seen.high = Math.max(seen.high, pitch);
      seen.mean += pitch / (to - from);
    }
  }
}

/** Throws a TypeError unless there is a listener, and each is a function. Gives a follower if any listens for notes. */
export function followerFor(
  options: NoteListeners & { voicing?: boolean; onFrame?: unknown },
  adapt = (listeners: NoteListeners) => listeners,
): NoteFollower | undefined {
  const { onFrame, onNoteStart, onNoteEnd } = options;
  for (const [name, listener] of Object.entries({ onNoteStart, onNoteEnd })) {
    if (listener != null && typeof listener !== 'function')
      throw new TypeError(`${name} must be a function that takes a note.`);
  }
  const wantsNotes = Boolean(onNoteStart || onNoteEnd);
  if (typeof onFrame !== 'function' && (onFrame != null || !wantsNotes))
    throw new TypeError(
      'onFrame must be a function that takes a frame. Leave it out only for onNoteStart or onNoteEnd.',
    );
  if (!wantsNotes) return undefined;
  const follower = new NoteFollower(adapt(options));
  follower.configure(options);
  return follower;
}

/** Listeners that may keep what they are given. */
export const withCopiedNotes = ({ onNoteStart, onNoteEnd, a4Hz }: NoteListeners): NoteListeners => ({
  a4Hz,
  onNoteStart: (note) => onNoteStart?.({ ...note }),
  onNoteEnd: (note) => onNoteEnd?.({ ...note }),
});
