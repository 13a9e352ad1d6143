// The pitch of a speaking voice over any length of time, against a band that the speaker chose.
import { hzToMidi, midiToHz } from '../dsp/units.ts';
import { FRAMES_PER_SECOND } from '../methods/method.ts';

export interface Band {
  lowHz: number;
  highHz: number;
}

export interface SpeakingFigures {
  medianHz: number;
  /** The 10th and 90th percentiles, and the spread between them. */
  lowHz: number;
  highHz: number;
  spreadSemitones: number;
  /** Of the voiced time, 0–1. */
  inBandShare: number;
  voicedSeconds: number;
}

const BINS_PER_SEMITONE = 20;

/** A histogram, so that an hour takes no more memory than a sentence. */
export class SpeakingTally {
  private readonly counts = new Uint32Array(128 * BINS_PER_SEMITONE);
  private total = 0;

  /** Takes each frame's pitch in Hz, or 0. */
  add(hz: number): void {
    const bin = Math.round(hzToMidi(hz) * BINS_PER_SEMITONE);
    if (!(bin >= 0 && bin < this.counts.length)) return;
    this.counts[bin]++;
    this.total++;
  }

  /** Undefined until there has been some voice. */
  figures(band: Band): SpeakingFigures | undefined {
    const { counts, total } = this;
    if (total === 0) return undefined;
    const midiAt = (share: number) => {
      let bin = 0;
      for (let seen = counts[0]; seen < share * total; seen += counts[bin]) bin++;
      return bin / BINS_PER_SEMITONE;
    };
    const [from, to] = [band.lowHz, band.highHz].map((hz) => Math.round(hzToMidi(hz) * BINS_PER_SEMITONE));
    return {
      medianHz: midiToHz(midiAt(0.5)),
      lowHz: midiToHz(midiAt(0.1)),
      highHz: midiToHz(midiAt(0.9)),
      spreadSemitones: midiAt(0.9) - midiAt(0.1),
      inBandShare: counts.subarray(from, to + 1).reduce((sum, count) => sum + count, 0) / total,
      voicedSeconds: total / FRAMES_PER_SECOND,
    };
  }
}
