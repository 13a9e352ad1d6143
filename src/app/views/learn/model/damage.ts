import { telephoneFilter } from '../../../../dsp/telephone-band.ts';
import { decibelsToGain, rootMeanSquare } from '../../../../dsp/units.ts';
import { type NoiseKind, synthesiseNoise } from '../../../../synthesis/noise.ts';
import { seededRandom } from '../../../../synthesis/random.ts';
import { fixed } from '../format.ts';
import { BLOCK_SAMPLES, LAB_RATE_HZ, type Sound } from './sound.ts';
import type { LabState } from './state.ts';
import { Tape } from './tape.ts';

const NOISE_BLOCKS = 300;
/** The SNR counts only blocks within 20 dB of the loudest, so that pauses do not lower the noise. */
const ACTIVE_SHARE_OF_POWER = 0.01;
const NOTCH_SECTIONS = 3;
/** 1 / Q: wide enough to follow a moving pitch, and narrow enough to spare the second harmonic. */
const NOTCH_DAMPING = 0.5;

const noises: Partial<Record<NoiseKind, Float32Array>> = {};

function noiseOf(kind: NoiseKind): Float32Array {
  noises[kind] ??= synthesiseNoise(kind, NOISE_BLOCKS * BLOCK_SAMPLES, LAB_RATE_HZ, seededRandom(1));
  return noises[kind];
}

/** A notch that follows the pitch: state-variable sections, which unlike biquads can be retuned without a click. */
function fundamentalRemover(): (block: Float32Array, hz: number) => void {
  const sections = Array.from({ length: NOTCH_SECTIONS }, () => ({ band: 0, low: 0 }));
  let gain = 0;
  return (block, hz) => {
    if (hz > 0) gain = Math.tan((Math.PI * hz) / LAB_RATE_HZ);
    for (const state of sections) {
      for (let n = 0; n < block.length; n++) {
        const band = (state.band + gain * (block[n] - state.low)) / (1 + gain * (gain + NOTCH_DAMPING));
        state.band = 2 * band - state.band;
        state.low += 2 * gain * band;
        block[n] -= NOTCH_DAMPING * band;
      }
    }
  };
}

function activeRms(powers: readonly number[]): number {
  const least = ACTIVE_SHARE_OF_POWER * Math.max(...powers);
  const active = powers.filter((power) => power >= least);
  return Math.sqrt(active.reduce((sum, power) => sum + power, 0) / active.length);
}

/** Each kind of damage that is set, in words. */
export function describeDamage({ noise, snr, noFundamental, telephone }: LabState): string[] {
  const kinds = [
    noise !== 'none' && `${noise} noise at ${fixed(snr, 0)} dB`,
    noFundamental && 'no fundamental',
    telephone && 'telephone',
  ];
  return kinds.filter((kind) => kind !== false);
}

/** A sound after the lab's filters and noise. */
export class DamagedSound {
  blocks: Tape<Float32Array>;
  private readonly powers = new Tape<number>();
  private readonly removeFundamental: ReturnType<typeof fundamentalRemover> | undefined;
  private readonly telephone: ReturnType<typeof telephoneFilter> | undefined;
  private readonly noise: Float32Array | undefined;
  private readonly snrDb: number;

  constructor(
    readonly sound: Sound,
    { noFundamental, telephone, noise, snr }: LabState,
  ) {
    this.blocks = new Tape(sound.blocks.first);
    this.removeFundamental = noFundamental ? fundamentalRemover() : undefined;
    this.telephone = telephone ? telephoneFilter(LAB_RATE_HZ) : undefined;
    this.noise = noise === 'none' ? undefined : noiseOf(noise);
    this.snrDb = snr;
  }

  /** Takes in whatever the sound has gained, as far as its reference reaches. */
  catchUp(): this {
    const { blocks: clean, referenceHz } = this.sound;
    if (this.blocks.end < clean.first) this.blocks = new Tape(clean.first);
    const first = this.blocks.end;
    const fresh = clean.items.slice(first - clean.first, referenceHz.end - clean.first).map((block) => block.slice());
    fresh.forEach((block, i) => {
      this.removeFundamental?.(block, referenceHz.at(first + i) ?? 0);
      this.telephone?.(block);
      this.powers.push(rootMeanSquare(block) ** 2);
      this.blocks.push(block);
    });
    if (this.noise && fresh.length > 0) this.addNoise(this.noise, fresh, first);
    return this;
  }

  private addNoise(noise: Float32Array, blocks: readonly Float32Array[], firstFrame: number): void {
    const gain = activeRms(this.powers.items) / decibelsToGain(this.snrDb);
    blocks.forEach((block, i) => {
      const offset = ((firstFrame + i) % NOISE_BLOCKS) * BLOCK_SAMPLES;
      for (let n = 0; n < block.length; n++) block[n] += gain * noise[offset + n];
    });
  }
}
