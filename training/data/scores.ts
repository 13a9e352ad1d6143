// What generated talkers say, and generated singers and instruments perform.
import { clamp } from '../../src/dsp/units.ts';
import { RATE_HZ } from '../../src/methods/wacf-net/layout.ts';
import { between, logBetween, normal, pick, type Random } from '../../src/synthesis/random.ts';
import { chance, wander } from './signal.ts';

export const STEPS_PER_SECOND = 1000;

/** A pitch and a level in dB for each millisecond. */
export interface Score {
  hz: Float32Array;
  decibels: Float32Array;
}

export const read = (steps: Float32Array, time: number): number =>
  steps[Math.min(steps.length - 1, Math.round(time * STEPS_PER_SECOND))];

/** Fills a score with stretches of sound and rests between. `stretch` describes the next one over its progress, 0–1. */
function compose(
  length: number,
  restSeconds: () => number,
  stretch: () => {
    seconds: number;
    hzAt(progress: number, time: number): number;
    decibelsAt(progress: number): number;
  },
): Score {
  const steps = Math.ceil((length / RATE_HZ) * STEPS_PER_SECOND) + 1;
  const score = { hz: new Float32Array(steps), decibels: new Float32Array(steps) };
  for (let step = 0, level = 0; step < steps;) {
    const restEnd = step + Math.round(restSeconds() * STEPS_PER_SECOND);
    score.decibels.fill(level, step, restEnd);
    const { seconds, hzAt, decibelsAt } = stretch();
    const count = Math.round(seconds * STEPS_PER_SECOND);
    for (step = restEnd; step < Math.min(steps, restEnd + count); step++) {
      score.hz[step] = hzAt((step - restEnd) / count, step / STEPS_PER_SECOND);
      level = decibelsAt((step - restEnd) / count);
      score.decibels[step] = level;
    }
  }
  return score;
}

export function speechScore(length: number, random: Random): Score {
  const baseHz = logBetween(random, 70, 340);
  const intonation = wander(random, length / RATE_HZ + 1, between(random, 2, 6));
  const range = between(random, 0.08, 0.3);
  const rest = () => (chance(random, 0.2) ? between(random, 0.2, 0.9) : between(random, 0.04, 0.16));
  return compose(length, rest, () => {
    const level = 4 * normal(random);
    const onsetOctaves = 0.1 * normal(random);
    const finalOctaves = 0.12 * normal(random) - 0.05;
    const fadeDb = between(random, 4, 22);
    return {
      seconds: logBetween(random, 0.07, 0.55),
      hzAt: (progress, time) =>
        Math.max(
          52,
          baseHz * 2 ** (range * intonation(time) + onsetOctaves * (1 - progress) ** 6 + finalOctaves * progress ** 3),
        ),
      decibelsAt: (progress) => level - 8 * (1 - progress) ** 8 - fadeDb * progress ** 5,
    };
  });
}

/** Gives note after note within a range: steps and leaps, or the two notes of a trill. */
export function tune(random: Random, lowHz: number, highHz: number, leapShare = 0.2): (octaves?: number) => number {
  let hz = logBetween(random, lowHz, highHz);
  let trillSemitones = chance(random, 0.1) ? pick(random, [1, 2, 2, 3, 4, 5, 12]) : 0;
  return (octaves) => {
    const fromHz = hz;
    const leap = chance(random, leapShare)
      ? pick(random, [-12, 12, -12, 12, -7, 7, -5, 5, -19, 19, 0])
      : 3 * normal(random);
    trillSemitones *= -1;
    hz *= 2 ** (octaves ?? (trillSemitones || leap) / 12);
    if (hz < lowHz || hz > highHz) hz = clamp((fromHz * fromHz) / hz, lowHz, highHz);
    return hz;
  };
}

export interface Manner {
  /** The usual length of a note. */
  paceSeconds: number;
  /** No drift, and no change of level. */
  exact: boolean;
  /** How long the way from one note to the next takes. */
  slideSeconds: number;
  glideShare: number;
  leapShare?: number;
}

/** Held notes, leaps, glides and vibrato. */
export function melodyScore(length: number, random: Random, lowHz: number, highHz: number, manner: Manner): Score {
  const { paceSeconds, exact, slideSeconds, glideShare } = manner;
  const drift = wander(random, length / RATE_HZ + 1, logBetween(random, 2, 12));
  const swell = wander(random, length / RATE_HZ + 1, logBetween(random, 0.5, 5));
  const driftOctaves = exact ? 0 : logBetween(random, 0.0007, 0.014);
  const swellDb = exact ? 0 : between(random, 0.3, 3);
  const vibratoShare = pick(random, [0, 0, 0.4, 1]);
  const decays = chance(random, 0.15);
  const tonguedDb = exact || chance(random, 0.4) ? 0 : between(random, 0, 20);
  const nextHz = tune(random, lowHz, highHz, manner.leapShare);
  let hz = nextHz();
  const rest = () => (chance(random, paceSeconds < 0.6 ? 0.85 : 0.65) ? 0 : logBetween(random, 0.04, 1));
  const score = compose(length, rest, () => {
    const seconds = chance(random, 0.06) ? between(random, 0.06, 0.15) : paceSeconds * between(random, 0.4, 1.6);
    const fromHz = hz;
    const gliding = chance(random, glideShare);
    hz = nextHz(gliding ? clamp(1.2 * normal(random) * seconds, -3, 3) : undefined);
    const toHz = hz;
    const slide = gliding ? 1 : (slideSeconds * between(random, 0.5, 1.5)) / seconds;
    const vibratoOctaves = chance(random, vibratoShare) ? logBetween(random, 0.008, 0.11) : 0;
    const vibratoHz = between(random, 4, 7.5);
    const level = exact && !decays ? 0 : 3 * normal(random);
    const decayDb = decays ? Math.min(35, seconds * logBetween(random, 3, 60)) : 0;
    return {
      seconds,
      hzAt: (progress, time) =>
        fromHz *
        (toHz / fromHz) ** Math.min(1, (progress + 1e-5) / slide) *
        2 ** (vibratoOctaves * Math.sin(2 * Math.PI * vibratoHz * time) + driftOctaves * drift(time)),
      decibelsAt: (progress) =>
        level - decayDb * progress - tonguedDb * Math.exp((-seconds * Math.min(progress, 1 - progress)) / 0.025),
    };
  });
  for (let step = 0; swellDb > 0 && step < score.decibels.length; step++)
    score.decibels[step] += swellDb * swell(step / STEPS_PER_SECOND);
  return score;
}
