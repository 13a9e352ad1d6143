// Everything that may sound behind the pitch that is wanted.
import { decibelsToGain } from '../../src/dsp/units.ts';
import { RATE_HZ } from '../../src/methods/wacf-net/layout.ts';
import { between, logBetween, normal, pick, type Random } from '../../src/synthesis/random.ts';
import { drawHarmonics, generatedPlayer } from './instruments.ts';
import { clatter, coloured, engine, hum, roar, rumble, steadyTone, whine } from './noises.ts';
import type { Clip, Pool } from './pool.ts';
import { recordedSource } from './recorded.ts';
import { reverberate } from './rooms.ts';
import { addScaled, chance, equalise, excerpt, normalise } from './signal.ts';
import type { Source } from './source.ts';
import { generatedString } from './strings.ts';
import { generatedTalker } from './voices.ts';

/** Below these signal-to-noise ratios, in dB, nobody could say which sound was meant. */
export const LOWEST_SNR_DB = {
  music: 0.5,
  talker: 3.5,
  recorded: -4.5,
  babble: -3.5,
  coloured: -9,
  roar: -10,
  engine: -7,
  whine: -3,
  hum: 0,
  drone: 4,
  rumble: -10,
  clatter: -3,
};

export type BackgroundKind = keyof typeof LOWEST_SNR_DB;

const BANK_SAMPLES = 8 * RATE_HZ;
const TALKERS = 100;
const PLAYERS = 24;

/** A pitch that the source has somewhere. */
function somePitchOf({ samples, pitchAt }: Source, random: Random): number {
  const tries = Array.from({ length: 10 }, () => pitchAt((random() * samples.length) / RATE_HZ));
  return tries.find((hz) => hz > 0) ?? 220;
}

export class Backgrounds {
  /** Crowds and bands are mixed from these. */
  private readonly talkers: Float32Array[];
  private readonly players: Float32Array[];

  constructor(
    private readonly pool: Pool,
    private readonly random: Random,
  ) {
    this.talkers = Array.from({ length: TALKERS }, () => this.talker(BANK_SAMPLES, 0.6));
    this.players = Array.from(
      { length: PLAYERS },
      (_, index) => (index % 3 ? generatedString : generatedPlayer)(BANK_SAMPLES, random).samples,
    );
  }

  /** As long as the source, with an RMS of 1. */
  draw(kind: BackgroundKind, source: Source): Float32Array {
    const { random } = this;
    const { length } = source.samples;
    const makers: Record<BackgroundKind, (length: number, random: Random) => Float32Array> = {
      music: () => source.accompaniment ?? this.music(length),
      talker: () => this.talker(length, 0.2),
      recorded: () => this.household(length),
      babble: () => this.babble(length),
      drone: () => this.drone(source),
      rumble: () => rumble(length, random, somePitchOf(source, random) > 60 && source.samples.some(Boolean) ? 31 : 20),
      coloured,
      roar,
      engine,
      whine,
      hum,
      clatter,
    };
    return normalise(makers[kind](length, random));
  }

  private replay(clips: Clip[], length: number, speedRatio: number, colourDb: number): Float32Array {
    const { random } = this;
    const { samples } = recordedSource(clips, length, random, {
      speed: logBetween(random, 1 / speedRatio, speedRatio),
    });
    if (chance(random, 0.7)) equalise(samples, random, colourDb);
    return normalise(samples);
  }

  private talker(length: number, reverberantShare: number): Float32Array {
    const { pool, random } = this;
    const samples =
      pool.speech.length > 0 ? this.replay(pool.speech, length, 1.2, 8) : generatedTalker(length, random).samples;
    return chance(random, reverberantShare) ? normalise(reverberate(samples, pool.rooms, random)) : samples;
  }

  private mix(bank: Float32Array[], count: number, length: number): Float32Array {
    const { random } = this;
    const samples = new Float32Array(length);
    for (let voice = 0; voice < count; voice++)
      addScaled(samples, excerpt(pick(random, bank), length, random), decibelsToGain(2.5 * normal(random)));
    equalise(samples, random, 8);
    return normalise(samples);
  }

  private babble(length: number): Float32Array {
    const { random } = this;
    const samples = this.mix(this.talkers, Math.round(logBetween(random, 6, 40)), length);
    if (chance(random, 0.4)) {
      const other = chance(random, 0.5) ? this.household(length) : clatter(length, random);
      addScaled(samples, normalise(other), decibelsToGain(between(random, -15, 2)));
    }
    return samples;
  }

  private household(length: number): Float32Array {
    const { pool, random } = this;
    if (pool.noise.length === 0) return engine(length, random);
    const clips = () => (pool.machines.length > 0 && chance(random, 0.45) ? pool.machines : pool.noise);
    const one = () => this.replay([pick(random, clips())], length, 1.7, 12);
    const samples = one();
    if (chance(random, 0.25)) addScaled(samples, one(), decibelsToGain(between(random, -10, 0)));
    return samples;
  }

  private music(length: number): Float32Array {
    const { pool, random } = this;
    const karaoke = chance(random, 0.65);
    const clips = pool.music.filter(({ name }) => name.startsWith('mir1k') === karaoke);
    if (clips.length === 0 || chance(random, 0.1)) return this.mix(this.players, pick(random, [4, 5, 7]), length);
    return this.replay(clips, length, 1.45, 9);
  }

  /** A held tone or two, often in a simple ratio to the note, which together with it suggests a lower one. */
  private drone(source: Source): Float32Array {
    const { random } = this;
    const { length } = source.samples;
    // A beep, or the whistle of a power supply.
    if (chance(random, 0.25)) return steadyTone(length, random, logBetween(random, 700, 4400), [1]);
    const ratio = chance(random, 0.6)
      ? pick(random, [1 / 4, 1 / 3, 1 / 2, 2 / 3, 2 / 3, 3 / 4, 4 / 5, 5 / 4, 4 / 3, 3 / 2])
      : logBetween(random, 0.2, 2);
    const hz = Math.max(40, ratio * somePitchOf(source, random));
    const samples = steadyTone(length, random, hz, drawHarmonics(random));
    if (chance(random, 0.25)) addScaled(samples, steadyTone(length, random, 1.5 * hz, drawHarmonics(random)), random());
    return samples;
  }
}
