// Generated talkers, singers and instruments, which reach the pitches and timbres that the recordings lack.
import { clamp, decibelsToGain } from '../../src/dsp/units.ts';
import { RATE_HZ } from '../../src/methods/wacf-net/layout.ts';
import { between, logBetween, normal, pick, type Random } from '../../src/synthesis/random.ts';
import { synthesiseVoice, VOWELS } from '../../src/synthesis/voice.ts';
import type { Source } from './recorded.ts';
import { addScaled, butterworth, chance, modulate, normalise, shelve, wander, whiteNoise } from './signal.ts';

const STEPS_PER_SECOND = 1000;
const TABLE_SAMPLES = 2048;
const SINE = Float32Array.from({ length: TABLE_SAMPLES }, (_, n) => Math.sin((2 * Math.PI * n) / TABLE_SAMPLES));

/** A pitch and a level in dB for each millisecond. */
interface Score {
  hz: Float32Array;
  decibels: Float32Array;
}

const read = (steps: Float32Array, time: number): number =>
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
  for (let step = 0, level = 0; step < steps; ) {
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

function speechScore(length: number, random: Random): Score {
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

/** Held notes, leaps, glides and vibrato. */
function melodyScore(length: number, random: Random, lowHz: number, highHz: number): Score {
  const pace = logBetween(random, 0.25, 8);
  const machineSteady = chance(random, 0.45);
  const drift = wander(random, length / RATE_HZ + 1, 5);
  const driftOctaves = machineSteady ? 0 : between(random, 0, 0.012);
  const decays = chance(random, 0.3);
  let hz = logBetween(random, lowHz, highHz);
  return compose(
    length,
    () => (chance(random, 0.6) ? 0 : logBetween(random, 0.04, 1)),
    () => {
      const seconds = pace * between(random, 0.4, 1.6);
      const fromHz = hz;
      const leap = chance(random, 0.25) ? pick(random, [-12, 12, -7, 7, -19, 19]) : 3 * normal(random);
      const gliding = chance(random, 0.15);
      hz *= 2 ** (gliding ? clamp(normal(random) * seconds, -3, 3) : leap / 12);
      if (hz < lowHz || hz > highHz) hz = clamp((fromHz * fromHz) / hz, lowHz, highHz);
      const toHz = hz;
      const slide = gliding ? 1 : (machineSteady ? 1e-6 : between(random, 0.02, 0.12)) / seconds;
      const vibratoOctaves = chance(random, 0.35) ? between(random, 0.01, 0.1) : 0;
      const vibratoHz = between(random, 4, 7.5);
      const level = machineSteady && !decays ? 0 : 3 * normal(random);
      const decayDb = decays ? Math.min(35, seconds * logBetween(random, 3, 60)) : 0;
      return {
        seconds,
        hzAt: (progress, time) =>
          fromHz *
          (toHz / fromHz) ** Math.min(1, (progress + 1e-5) / slide) *
          2 ** (vibratoOctaves * Math.sin(2 * Math.PI * vibratoHz * time) + driftOctaves * drift(time)),
        decibelsAt: (progress) => level - decayDb * progress,
      };
    },
  );
}

function voice(score: Score, length: number, random: Random, vowelsPerSecond: number): Source {
  const seconds = length / RATE_HZ;
  const tractScale = between(random, 0.9, 1.35);
  const vowels = Array.from({ length: Math.ceil(seconds * vowelsPerSecond) + 2 }, () =>
    pick(random, Object.values(VOWELS)).map((hz) => hz * tractScale * between(random, 0.88, 1.12)),
  );
  const { samples } = synthesiseVoice({
    sampleRate: RATE_HZ,
    seconds,
    pitch: (time) => read(score.hz, time),
    vowel: (time) => {
      const index = Math.floor(time * vowelsPerSecond);
      const along = clamp(2 * (time * vowelsPerSecond - index) - 1, 0, 1);
      return vowels[index].map((hz, formant) => hz + along * (vowels[index + 1][formant] - hz));
    },
    jitter: logBetween(random, 0.001, 0.015),
    shimmer: logBetween(random, 0.005, 0.1),
    breathiness: logBetween(random, 0.01, 0.5),
    seed: random() * 2 ** 31,
  });
  shelve(samples, logBetween(random, 150, 600), between(random, -18, 3));
  modulate(samples, (time) => read(score.decibels, time));
  return { samples: normalise(samples), pitchAt: (time) => read(score.hz, time) };
}

/** Hisses and breaths in some of the rests. */
function addConsonants({ samples, pitchAt }: Source, random: Random): void {
  for (let time = 0.01; time < samples.length / RATE_HZ; time += 0.01) {
    if (pitchAt(time) > 0 || pitchAt(time - 0.01) === 0 || chance(random, 0.4)) continue;
    const hiss = whiteNoise(Math.round(between(random, 0.03, 0.15) * RATE_HZ), random);
    butterworth(hiss, 'high-pass', logBetween(random, 400, 3500), 1);
    for (let n = 0; n < hiss.length; n++) hiss[n] *= Math.sin((Math.PI * n) / hiss.length);
    addScaled(samples, hiss, decibelsToGain(between(random, -28, -5)), Math.round(time * RATE_HZ));
  }
}

export function generatedTalker(length: number, random: Random): Source {
  const source = voice(speechScore(length, random), length, random, between(random, 4, 9));
  addConsonants(source, random);
  return source;
}

export function generatedSinger(length: number, random: Random): Source {
  const lowHz = logBetween(random, 60, 600);
  const source = voice(
    melodyScore(length, random, lowHz, Math.min(1100, 3 * lowHz)),
    length,
    random,
    logBetween(random, 0.1, 3),
  );
  if (chance(random, 0.5)) addConsonants(source, random);
  return source;
}

function drawHarmonics(random: Random): number[] {
  if (chance(random, 0.2)) return [1];
  const count = Math.round(logBetween(random, 2, 30));
  const slope = between(random, 0, 2);
  const unevenDb = chance(random, 0.3) ? 0 : between(random, 0, 7);
  const levels = Array.from({ length: count }, (_, h) => (h + 1) ** -slope * decibelsToGain(unevenDb * normal(random)));
  const kind = random();
  if (kind < 0.15 && count > 4) return levels.fill(0, 0, count > 7 && chance(random, 0.3) ? 2 : 1);
  if (kind < 0.4)
    levels[Math.min(count - 1, pick(random, [1, 1, 2, 3]))] = levels[0] * decibelsToGain(between(random, 3, 18));
  else if (kind < 0.5) return levels.map((level, h) => (h % 2 ? level * 0.05 : level));
  return levels;
}

/** Adds one partial of a changing pitch. */
export function addPartial(
  samples: Float32Array,
  hzSteps: Float32Array,
  multiple: number,
  level: number,
  random: Random,
): void {
  const samplesPerStep = RATE_HZ / STEPS_PER_SECOND;
  let phase = random() * TABLE_SAMPLES;
  for (let n = 0; n < samples.length; n++) {
    const hz = multiple * hzSteps[((n + samplesPerStep / 2) / samplesPerStep) | 0];
    if (!(hz > 0 && hz < 0.48 * RATE_HZ)) continue;
    samples[n] += level * SINE[phase | 0];
    phase += hz * (TABLE_SAMPLES / RATE_HZ);
    if (phase >= TABLE_SAMPLES) phase -= TABLE_SAMPLES;
  }
}

/** Sines, organ-like tones and stiff strings, now and then outside the range, where the answer is "unvoiced". */
export function generatedInstrument(length: number, random: Random): Source {
  const [lowHz, highHz] = chance(random, 0.9)
    ? [50, 1110]
    : pick(random, [
        [1200, 4000],
        [1200, 2400],
        [24, 46],
      ]);
  const score = melodyScore(length, random, lowHz, highHz);
  const stiffness = chance(random, 0.2) ? logBetween(random, 5e-5, 1.5e-3) : 0;
  const samples = new Float32Array(length);
  drawHarmonics(random).forEach((level, index) => {
    const harmonic = index + 1;
    addPartial(samples, score.hz, harmonic * Math.sqrt(1 + stiffness * (harmonic ** 2 - 1)), level, random);
  });
  modulate(samples, (time) => read(score.decibels, time));
  return { samples: normalise(samples), pitchAt: (time) => read(score.hz, time) };
}
