import type { Estimate } from '../method.ts';
import { BIN_HZ, BINS, type Spectrum } from './spectra.ts';

/** Nothing above −45 dBFS is put down to the room. */
const FAINT_POWER = 10 ** (-45 / 10);
const HARMONICS = 4;
/** A steady line has 1 times its background's power, and noise about 3 times. */
const ONSET_POWER_RATIO = 6;

/**
 * Tells the hum and whine of a room from a note. Before anyone sings they are the loudest thing there is, so the
 * network, which knows only relative levels, follows them. But they are faint, and they never began: their harmonics
 * have been in the background spectrum from the start.
 */
export class RoomTone {
  /** Whether the present run of voiced frames has risen out of the background. */
  private began = false;

  /** Call it for every frame. Does not allocate. */
  explains(estimate: Estimate, level: { power: number }, { roots, background }: Spectrum): boolean {
    if (!estimate.voiced) {
      this.began = false;
      return false;
    }
    let power = 0;
    let backgroundPower = 0;
    for (let harmonic = 1; harmonic <= HARMONICS; harmonic++) {
      const bin = Math.min(BINS - 1, ((harmonic * estimate.hz) / BIN_HZ + 0.5) | 0);
      power += roots[bin] ** 4;
      backgroundPower += background[bin] ** 4;
    }
    this.began ||= power > ONSET_POWER_RATIO * backgroundPower;
    return !this.began && level.power < FAINT_POWER;
  }
}
