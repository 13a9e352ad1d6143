// The pitch for a tuner's needle: still through vibrato and stray frames, yet quick to follow a new note.
// Two pitches that lie half a vibrato's cycle apart have the note's centre as their mean. So the centre is known half a
// cycle after a note begins, where an average would need a whole one.
import type { TrackedFrame } from './frame.ts';

const RING_FRAMES = 64;
/** Half a cycle, for vibratos from 8.3 down to 3.8 Hz. */
const HALF_CYCLE = { least: 6, usual: 9, most: 13 };
/** Each half cycle's misfit fades by this much in a frame. It is capped, so that a change of note counts for little. */
const MISFIT = { fade: 0.95, capSemitones: 0.4, lean: 4e-4 };
/** Centres are averaged back to the first that is this far from their mean, which belongs to another note. */
const SAME_CENTRE_SEMITONES = 0.25;
/** Pitches this much further apart than the vibrato swings are on two notes, if they are far apart or the later lies level. */
const CHANGE = { marginSemitones: 0.7, farSemitones: 1.6, levelFrames: 5, levelShare: 0.05 };
/** A leap that does not last is the tracker's mistake. */
const LEAP = { semitones: 4, frames: 4 };
/** A break that is shorter than this does not end the note. */
const BREAK_FRAMES = 6;
/** Until a note has shown its vibrato, it is taken to swing this far from crest to trough. */
const UNKNOWN_SWING_SEMITONES = 2;

/** Only the constructor allocates. Pitches are in semitones above 1 Hz. */
export class SteadyPitch {
  private readonly pitches = new Float64Array(RING_FRAMES);
  private readonly misfits = Float64Array.from(
    { length: HALF_CYCLE.most + 1 },
    (_, half) => (MISFIT.lean * (half - HALF_CYCLE.usual) ** 2) / (1 - MISFIT.fade),
  );
  /** Fractions are kept here, since passing one between methods may allocate. `range` is what `survey` found. */
  private readonly note = { centre: Number.NaN, swing: Number.NaN, range: Number.NaN };
  private halfCycle = HALF_CYCLE.usual;
  /** The number of the latest frame since the voice began. */
  private latest = -1;
  private leapFrames = 0;
  private silentFrames = BREAK_FRAMES;

  /** Give it every frame in order. It sets the frame's `steadyF0`. */
  follow(frame: TrackedFrame, isVoiced: boolean): void {
    const { pitches, note } = this;
    const isHeard = isVoiced && frame.f0 > 0;
    if (this.silentFrames >= BREAK_FRAMES) {
      this.latest = -1;
      note.swing = UNKNOWN_SWING_SEMITONES;
    }
    this.silentFrames = isHeard ? 0 : Math.min(BREAK_FRAMES, this.silentFrames + 1);
    frame.steadyF0 = 0;
    if (!isHeard && this.latest < 0) return;
    const latest = ++this.latest;
    const heard = 12 * Math.log2(frame.f0);
    const last = latest > 0 ? pitches[(latest - 1) % RING_FRAMES] : heard;
    const isLeap = isHeard && Math.abs(heard - last) > LEAP.semitones;
    this.leapFrames = isLeap ? this.leapFrames + 1 : 0;
    // A frame that is missing or doubted repeats the last. Once a leap has lasted, its frames are given back.
    const isTrusted = isHeard && (!isLeap || this.leapFrames >= LEAP.frames);
    pitches[latest % RING_FRAMES] = isTrusted ? heard : last;
    if (isTrusted) {
      for (; this.leapFrames > 0; this.leapFrames--) pitches[(latest + 1 - this.leapFrames) % RING_FRAMES] = heard;
      this.learnHalfCycle();
      this.findCentre();
    }
    if (isHeard) frame.steadyF0 = 2 ** (note.centre / 12);
  }

  private findCentre(): void {
    const { pitches, note, latest, halfCycle } = this;
    const pitch = pitches[latest % RING_FRAMES];
    const known = Math.min(2 * halfCycle, latest - halfCycle + 1);
    let sum = 0;
    let count = 0;
    for (; count < known; count++) {
      const centre =
        (pitches[(latest - count) % RING_FRAMES] + pitches[(latest - count - halfCycle) % RING_FRAMES]) / 2;
      if (count > 0 && Math.abs(centre - sum / count) > SAME_CENTRE_SEMITONES) break;
      sum += centre;
    }
    // For half a cycle after a step, the centres agree on a pitch between the two notes. Only a longer run is one note.
    if (count > halfCycle + 1) {
      this.survey(count + halfCycle);
      note.swing = note.range;
    }
    note.centre = count === 0 || this.hasJustChanged() ? pitch : sum / count;
  }

  private hasJustChanged(): boolean {
    const { pitches, note, latest } = this;
    const distance = Math.abs(pitches[latest % RING_FRAMES] - pitches[(latest - this.halfCycle) % RING_FRAMES]);
    if (distance < note.swing + CHANGE.marginSemitones) return false;
    this.survey(CHANGE.levelFrames);
    return distance > CHANGE.farSemitones || note.range < CHANGE.levelShare * distance;
  }

  private survey(frames: number): void {
    let low = Number.POSITIVE_INFINITY;
    let high = Number.NEGATIVE_INFINITY;
    for (let back = 0; back < frames; back++) {
      low = Math.min(low, this.pitches[(this.latest - back) % RING_FRAMES]);
      high = Math.max(high, this.pitches[(this.latest - back) % RING_FRAMES]);
    }
    this.note.range = high - low;
  }

  /** Half a cycle ago, the pitch was moving just as fast the other way. */
  private learnHalfCycle(): void {
    const { pitches, misfits, latest } = this;
    if (latest < HALF_CYCLE.most + 2) return;
    const slope = pitches[latest % RING_FRAMES] - pitches[(latest - 2) % RING_FRAMES];
    for (let half = HALF_CYCLE.least; half <= HALF_CYCLE.most; half++) {
      const before = pitches[(latest - half) % RING_FRAMES] - pitches[(latest - half - 2) % RING_FRAMES];
      const misfit = Math.min(MISFIT.capSemitones, Math.abs(slope + before)) ** 2;
      // Without a vibrato to learn from, the lean brings back the usual rate.
      misfits[half] = MISFIT.fade * misfits[half] + misfit + MISFIT.lean * (1 + (half - HALF_CYCLE.usual) ** 2);
    }
    for (let half = HALF_CYCLE.least; half <= HALF_CYCLE.most; half++) {
      if (misfits[half] < misfits[this.halfCycle]) this.halfCycle = half;
    }
  }
}
