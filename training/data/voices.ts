// Generated talkers and singers, which reach the pitches and manners that the recordings lack.
import { clamp, decibelsToGain } from '../../src/dsp/units.ts';
import { RATE_HZ } from '../../src/methods/wacf-net/layout.ts';
import { between, logBetween, pick, type Random } from '../../src/synthesis/random.ts';
import { synthesiseVoice, VOWELS } from '../../src/synthesis/voice.ts';
import { melodyScore, read, type Score, speechScore } from './scores.ts';
import { addScaled, butterworth, chance, modulate, normalise, shelve, whiteNoise } from './signal.ts';
import type { Source } from './source.ts';

export function singScore(
  score: Score,
  length: number,
  random: Random,
  vowelsPerSecond: number,
  roughness = 1,
  breathiness = logBetween(random, 0.005, 0.5),
): Source {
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
    jitter: roughness * logBetween(random, 0.0007, 0.013),
    shimmer: roughness * logBetween(random, 0.005, 0.1),
    breathiness,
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
  const source = singScore(speechScore(length, random), length, random, between(random, 4, 9));
  addConsonants(source, random);
  return source;
}

/** From a bass to a coloratura, and one in five in vocal fry. */
export function generatedSinger(length: number, random: Random): Source {
  const fry = chance(random, 0.2);
  const lowHz = fry ? logBetween(random, 27, 50) : logBetween(random, 55, 900);
  const score = melodyScore(length, random, lowHz, Math.min(1900, (fry ? 1.6 : 2.5) * lowHz), {
    paceSeconds: logBetween(random, fry ? 0.7 : 0.25, 6),
    exact: chance(random, 0.25),
    slideSeconds: logBetween(random, 0.01, 0.12),
    glideShare: 0.15,
  });
  const vowelsPerSecond = chance(random, 0.3) ? 0.001 : logBetween(random, 0.1, 3);
  const source = singScore(
    score,
    length,
    random,
    vowelsPerSecond,
    fry ? between(random, 1, 4) : pick(random, [0, 1, 1, 1]),
  );
  if (chance(random, 0.4)) addConsonants(source, random);
  return source;
}

/** Vowels of breath alone, which have no pitch. */
export function generatedWhisper(length: number, random: Random): Source {
  const { samples } = singScore(speechScore(length, random), length, random, between(random, 1, 8), 1, 1000);
  shelve(samples, logBetween(random, 400, 1500), between(random, 0, 20));
  return { samples: normalise(samples), pitchAt: () => 0 };
}
