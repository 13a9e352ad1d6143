import { FRAMES_PER_SECOND } from '../method.ts';
import { REACH_SAMPLES } from './layout.ts';

const SPAN_SAMPLES = 200;
const SILENT_POWER = 1e-20;
const OPEN_ABOVE_POWER = 10 ** (-66 / 10);
/** However loud a sound was, the gate shuts within a second of its end. */
const HELD_POWER_LIMIT = 10 ** (-50 / 10);
const RELEASE_PER_FRAME = 10 ** (-16 / 10 / FRAMES_PER_SECOND);

/**
 * Mains hum in a silent room is as periodic as any note, and only its faintness
 * tells it apart. The gate holds the recent peak, so the soft parts of a quiet recording still pass.
 */
export class LevelGate {
  /** The mean square of the 20 ms around the instant. */
  power = Number.NaN;
  /** Whether that was digital silence. */
  silent = true;
  /** Whether that, or anything shortly before, was audible. */
  open = false;
  private heldPower = Number.MIN_VALUE;

  /** Does not allocate. */
  update(samples: Float32Array): void {
    let energy = 0;
    for (let n = REACH_SAMPLES - SPAN_SAMPLES / 2; n < REACH_SAMPLES + SPAN_SAMPLES / 2; n++)
      energy += samples[n] * samples[n];
    this.power = energy / SPAN_SAMPLES;
    this.silent = this.power < SILENT_POWER;
    const released = this.open ? this.heldPower * RELEASE_PER_FRAME : 0;
    this.heldPower = Math.min(HELD_POWER_LIMIT, Math.max(this.power, released));
    this.open = this.heldPower > OPEN_ABOVE_POWER;
  }
}
