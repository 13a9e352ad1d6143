// Generated test tones, winds, bowed strings and whistles.
import { decibelsToGain } from '../../src/dsp/units.ts';
import { RATE_HZ } from '../../src/methods/wacf-net/layout.ts';
import { between, logBetween, normal, pick, type Random } from '../../src/synthesis/random.ts';
import { melodyScore, read, type Score, STEPS_PER_SECOND } from './scores.ts';
import { addScaled, chance, drawKey, equalise, modulate, normalise, wander, whiteNoise } from './signal.ts';
import type { Source } from './source.ts';

const TABLE_SAMPLES = 16384;
const SINE = Float32Array.from({ length: TABLE_SAMPLES }, (_, n) => Math.sin((2 * Math.PI * n) / TABLE_SAMPLES));
const SAMPLES_PER_STEP = RATE_HZ / STEPS_PER_SECOND;

/** Adds one partial of a pitch that is given for each millisecond. `phase` is in cycles. */
export function addPartial(
  samples: Float32Array,
  hzSteps: Float32Array,
  multiple: number,
  levelAt: (hz: number, time: number) => number,
  phase: number,
): void {
  let place = phase * TABLE_SAMPLES;
  for (let step = 0, n = 0; n < samples.length; step++) {
    const end = Math.min(samples.length, (step + 0.5) * SAMPLES_PER_STEP);
    const hz = multiple * hzSteps[step];
    if (!(hz > 0 && hz < 0.495 * RATE_HZ)) n = end;
    const level = n < end ? levelAt(hz, step / STEPS_PER_SECOND) : 0;
    for (; n < end; n++) {
      samples[n] += level * SINE[place | 0];
      place += hz * (TABLE_SAMPLES / RATE_HZ);
      if (place >= TABLE_SAMPLES) place -= TABLE_SAMPLES;
    }
  }
}

/** Sines, saws and squares, with a weak, missing or overpowered fundamental. */
export function drawHarmonics(random: Random): number[] {
  if (chance(random, 0.28)) return [1];
  const count = Math.round(logBetween(random, 2, chance(random, 0.2) ? 80 : 16));
  const slope = chance(random, 0.4) ? pick(random, [0, 1, 1, 2]) : between(random, 0, 2);
  const unevenDb = chance(random, 0.4) ? 0 : between(random, 0, 7);
  const levels = Array.from({ length: count }, (_, h) => (h + 1) ** -slope * decibelsToGain(unevenDb * normal(random)));
  const kind = random();
  if (kind < 0.17 && count > 4) return levels.fill(0, 0, count > 7 && chance(random, 0.3) ? 2 : 1);
  if (kind < 0.45)
    levels[Math.min(count - 1, pick(random, [1, 1, 2, 2, 3]))] = levels[0] * decibelsToGain(between(random, 3, 18));
  else if (kind < 0.53) return levels.map((level, h) => (h % 2 ? level * pick(random, [0, 0.05]) : level));
  // One high overtone, as in throat singing or under a sharp resonance.
  else if (kind < 0.58 && count > 8)
    levels[4 + Math.floor(random() * Math.min(8, count - 4))] = levels[0] * logBetween(random, 0.7, 3);
  return levels;
}

const TONE_RANGES_HZ = { whole: [26, 4450], voice: [50, 1150], bass: [26, 70], treble: [1000, 4450], under: [12, 24] };

/** A low tone that is all but pure, which is the kind that rumble can hide. */
export const drawHummed = (random: Random): { rangeHz: [number, number]; harmonics: number[] } => ({
  rangeHz: [62, 260],
  harmonics: [1, pick(random, [0, 0, 0.1])],
});

/** What a synthesiser or a test makes. Under the range, the answer is "unvoiced". */
export function generatedTone(length: number, random: Random, hummed = false): Source {
  const range = drawKey(random, { whole: 0.3, voice: 0.45, bass: 0.11, treble: 0.12, under: 0.02 });
  const { rangeHz, harmonics } = hummed
    ? drawHummed(random)
    : { rangeHz: TONE_RANGES_HZ[range], harmonics: drawHarmonics(random) };
  const exact = chance(random, 0.8);
  const manner = {
    paceSeconds: logBetween(random, 0.3, 3),
    exact,
    slideSeconds: 1e-6,
    glideShare: 0.15,
    leapShare: 0.6,
  };
  if (length > 10 * RATE_HZ) manner.paceSeconds = logBetween(random, 3, 40);
  const score = melodyScore(length, random, rangeHz[0], rangeHz[1], manner);
  return { ...synthesiseScore(score, length, random, harmonics), machineSteady: exact };
}

/** With harmonics of fixed levels. */
export function synthesiseScore(score: Score, length: number, random: Random, harmonics: number[]): Source {
  const stiffness = chance(random, 0.1) ? logBetween(random, 5e-5, 1.5e-3) : 0;
  const inPhase = chance(random, 0.5);
  // Without a fundamental, a high note would have too few harmonics in the band to name it.
  if (score.hz.some((hz) => hz > 1400)) harmonics[0] ||= 1;
  const samples = new Float32Array(length);
  harmonics.forEach((level, index) => {
    const multiple = (index + 1) * Math.sqrt(1 + stiffness * ((index + 1) ** 2 - 1));
    if (level > 0) addPartial(samples, score.hz, multiple, () => level, inPhase ? 0 : random());
  });
  modulate(samples, (time) => read(score.decibels, time));
  return { samples: normalise(samples), pitchAt: (time) => read(score.hz, time) };
}

/** The gain of a body or a bore at each frequency: a pass band with some resonances. */
function drawBody(random: Random, lowHz: number): (hz: number) => number {
  const fromHz = lowHz * logBetween(random, 0.5, lowHz < 200 ? 5 : 1.8);
  const toHz = Math.max(fromHz, logBetween(random, 500, 3500));
  const ripple = wander(random, 10, logBetween(random, 1, 12));
  const rippleDb = between(random, 1, 7);
  const gains = Float32Array.from({ length: RATE_HZ / 4 }, (_, index) => {
    const hz = 2 * index + 10;
    const band = 1 / Math.hypot(1, (fromHz / hz) ** 2) / Math.hypot(1, (hz / toHz) ** 2);
    return band * decibelsToGain(rippleDb * ripple(Math.log2(hz / 10)));
  });
  return (hz) => gains[Math.max(0, (hz - 10) >> 1)];
}

const LOWEST_NOTES_HZ: Record<string, [number, number]> = { usual: [60, 450], any: [28, 2000], high: [700, 2400] };

/** A wind or bowed instrument, or a whistle, with the unsteadiness and the breath of a player. */
export function generatedPlayer(length: number, random: Random): Source {
  const whistle = chance(random, 0.16);
  const lowHz = whistle
    ? logBetween(random, 600, 2400)
    : logBetween(random, ...LOWEST_NOTES_HZ[drawKey(random, { usual: 0.62, any: 0.24, high: 0.14 })]);
  const score = melodyScore(length, random, lowHz, Math.min(4400, (whistle ? 2 : 3) * lowHz), {
    paceSeconds: chance(random, 0.7) ? logBetween(random, 0.35, 1.6) : logBetween(random, 0.09, 6),
    exact: false,
    slideSeconds: whistle ? logBetween(random, 0.02, 0.15) : logBetween(random, 0.002, 0.04),
    glideShare: whistle ? 0.3 : 0.03,
  });
  return playScore(score, length, random, lowHz, whistle);
}

/** On an instrument whose lowest note is `lowHz`. */
export function playScore(score: Score, length: number, random: Random, lowHz: number, whistle: boolean): Source {
  const body = drawBody(random, lowHz);
  const slope = whistle ? between(random, 4, 9) : between(random, 0, 1.5);
  const evenGain = chance(random, 0.25) ? logBetween(random, 0.03, 0.4) : 1;
  const flicker = between(random, 0.02, 0.25);
  const samples = new Float32Array(length);
  for (let harmonic = 1; harmonic <= Math.min(36, 4800 / lowHz); harmonic++) {
    const level =
      harmonic ** -slope * (harmonic % 2 || harmonic > 6 ? 1 : evenGain) * decibelsToGain(3 * normal(random));
    const unsteady = wander(random, length / RATE_HZ + 1, logBetween(random, 1, 10));
    const levelAt = (hz: number, time: number) => level * body(hz) * Math.abs(1 + flicker * unsteady(time));
    addPartial(samples, score.hz, harmonic, levelAt, random());
  }
  const breath = whiteNoise(length, random);
  equalise(breath, random, 15);
  modulate(breath, (time) => (read(score.hz, time) > 0 ? 0 : -25));
  addScaled(
    normalise(samples),
    normalise(breath),
    decibelsToGain(between(random, -50, whistle || lowHz > 700 ? -8 : -18)),
  );
  modulate(samples, (time) => read(score.decibels, time));
  return { samples: normalise(samples), pitchAt: (time) => read(score.hz, time) };
}
