// Generated noise. None of it comes from the recordings of noise that the tracker is scored on.
import { decibelsToGain } from '../../src/dsp/units.ts';
import { RATE_HZ } from '../../src/methods/wacf-net/layout.ts';
import { synthesiseNoise } from '../../src/synthesis/noise.ts';
import { between, logBetween, normal, pick, type Random } from '../../src/synthesis/random.ts';
import { addPartial, drawHarmonics } from './instruments.ts';
import {
  addScaled,
  butterworth,
  chance,
  equalise,
  modulate,
  normalise,
  shelve,
  swell,
  wander,
  whiteNoise,
} from './signal.ts';

export function coloured(length: number, random: Random): Float32Array {
  const noise = synthesiseNoise(chance(random, 0.5) ? 'white' : 'pink', length, RATE_HZ, random);
  if (chance(random, 0.5)) equalise(noise, random, 15);
  if (chance(random, 0.2)) swell(noise, random, [0.3, 8], [1, 6]);
  return noise;
}

/** Traffic, wind and ventilation: most of the power lies under a few hundred hertz. */
export function roar(length: number, random: Random): Float32Array {
  const noise = whiteNoise(length, random);
  const hiss = normalise(coloured(length, random));
  butterworth(noise, 'low-pass', logBetween(random, 50, 500), pick(random, [1, 1, 2]));
  if (chance(random, 0.5)) butterworth(noise, 'high-pass', logBetween(random, 25, 120), 1);
  equalise(noise, random, 10);
  addScaled(normalise(noise), hiss, decibelsToGain(between(random, -35, -8)));
  return noise;
}

/** Uneven lines at multiples of a slowly changing rate, as from a motor or the mains. */
function lines(length: number, random: Random, baseHz: number, wobble: number, topHz: number): Float32Array {
  const noise = new Float32Array(length);
  const speed = wander(random, length / RATE_HZ + 1, logBetween(random, 0.2, 6));
  const hzSteps = Float32Array.from(
    { length: length / 10 + 2 },
    (_, step) => baseHz * (1 + wobble * speed(step / 1000)),
  );
  const multiples = Math.max(2, Math.floor(topHz / baseHz));
  for (let multiple = 1; multiple <= multiples; multiple++) {
    if (!chance(random, 14 / multiples)) continue;
    const level = decibelsToGain(7 * normal(random)) / (1 + ((3 * multiple) / multiples) ** 2);
    addPartial(noise, hzSteps, multiple, () => level, random());
  }
  return normalise(noise);
}

export function engine(length: number, random: Random): Float32Array {
  const noise = normalise(roar(length, random));
  for (let count = pick(random, [1, 1, 2]); count > 0; count--) {
    const motor = lines(
      length,
      random,
      logBetween(random, 9, 90),
      logBetween(random, 0.001, 0.03),
      logBetween(random, 150, 1200),
    );
    swell(motor, random, [1, 15], [0.5, 4]);
    addScaled(noise, motor, decibelsToGain(between(random, -8, 9)));
  }
  return noise;
}

export function steadyTone(length: number, random: Random, hz: number, harmonics: number[]): Float32Array {
  const tone = new Float32Array(length);
  const hzSteps = new Float32Array(length / 10 + 2).fill(hz);
  harmonics.forEach((level, index) => {
    addPartial(tone, hzSteps, index + 1, () => level, random());
  });
  return normalise(tone);
}

export const MAINS_HZ = [50, 50, 50, 60, 60, 60, 100, 120];

/** From a wire, a transformer or a lamp: a sine or a buzz, with or without hiss. */
export function hum(length: number, random: Random): Float32Array {
  const hz = pick(random, MAINS_HZ) * between(random, 0.999, 1.001);
  const noise = chance(random, 0.3)
    ? lines(length, random, hz, 0.0003, logBetween(random, 200, 2500))
    : steadyTone(length, random, hz, chance(random, 0.25) ? [1] : drawHarmonics(random));
  if (chance(random, 0.45))
    addScaled(noise, normalise(coloured(length, random)), decibelsToGain(between(random, -40, 5)));
  return noise;
}

/** A fan, a drive or a pump: a tone or a few harmonics over the rush of air. */
export function whine(length: number, random: Random): Float32Array {
  const noise = normalise(chance(random, 0.5) ? roar(length, random) : coloured(length, random));
  if (chance(random, 0.35)) swell(noise, random, [0.2, 1.5], [2, 8]);
  for (let count = pick(random, [1, 1, 2, 3]); count > 0; count--) {
    const hz = logBetween(random, 35, chance(random, 0.6) ? 800 : 3500);
    const tone = chance(random, 0.5)
      ? steadyTone(length, random, hz, [1])
      : lines(length, random, hz, logBetween(random, 0.0002, 0.004), hz * between(random, 2, 8));
    addScaled(noise, tone, decibelsToGain(between(random, -14, 12)));
  }
  return noise;
}

/** A machine that has just been switched on: it gets faster and louder, over about `seconds`. In place. */
export function spinUp(noise: Float32Array, seconds: number): void {
  const running = noise.slice();
  for (let n = 0, at = 0; n < noise.length; n++) {
    const speed = 1 - 0.7 * Math.exp((-3 * n) / (seconds * RATE_HZ));
    const below = Math.floor(at);
    noise[n] = speed ** 2 * (running[below] + (at - below) * (running[below + 1] - running[below]));
    at += speed;
  }
}

/** Handling noise and floor-borne rumble. Under another sound, it may be a tone as high as the lowest notes. */
export function rumble(length: number, random: Random, highestHz = 31): Float32Array {
  if (chance(random, 0.65)) return steadyTone(length, random, highestHz * (1 - 0.7 * random() ** 2), [1]);
  const noise = whiteNoise(length, random);
  butterworth(noise, 'low-pass', between(random, 12, 32), pick(random, [2, 3, 4]));
  return noise;
}

/** Knocks, keys and clatter. */
export function clatter(length: number, random: Random): Float32Array {
  const noise = new Float32Array(length);
  for (let count = Math.ceil((length / RATE_HZ) * logBetween(random, 0.5, 10)); count > 0; count--) {
    const knock = whiteNoise(Math.round(RATE_HZ * logBetween(random, 0.01, 0.3)), random);
    modulate(knock, (time) => (-50 * time * RATE_HZ) / knock.length);
    shelve(knock, logBetween(random, 80, 2000), between(random, -40, 5));
    equalise(knock, random, 15);
    addScaled(noise, normalise(knock), decibelsToGain(6 * normal(random)), Math.floor(random() * length));
  }
  return noise;
}
