// Generated noise. None of it comes from the recordings of noise that the tracker is scored on.
import { decibelsToGain } from '../../src/dsp/units.ts';
import { RATE_HZ } from '../../src/methods/wacf-net/layout.ts';
import { synthesiseNoise } from '../../src/synthesis/noise.ts';
import { between, logBetween, normal, pick, type Random } from '../../src/synthesis/random.ts';
import type { LabelledClip } from '../corpus.ts';
import { addPartial, generatedTalker } from './generated.ts';
import { drawClip, isSinging, recordedSource } from './recorded.ts';
import {
  addScaled,
  butterworth,
  chance,
  equalise,
  excerpt,
  modulate,
  normalise,
  reverberate,
  shelve,
  wander,
  whiteNoise,
} from './signal.ts';

const TALKER_SAMPLES = 8 * RATE_HZ;
const TALKERS = 300;

export interface Noise {
  samples: Float32Array;
  /** Below this signal-to-noise ratio, nobody could say which sound was meant. */
  lowestSnrDb: number;
}

function coloured(length: number, random: Random): Float32Array {
  const noise = synthesiseNoise(chance(random, 0.5) ? 'white' : 'pink', length, RATE_HZ, random);
  if (chance(random, 0.5)) equalise(noise, random, 15);
  if (chance(random, 0.2)) {
    const swell = wander(random, length / RATE_HZ, logBetween(random, 0.3, 8));
    const depthDb = between(random, 1, 6);
    modulate(noise, (time) => depthDb * swell(time));
  }
  return noise;
}

/** Traffic, wind and ventilation: most of the power lies under a few hundred hertz. */
function roar(length: number, random: Random): Float32Array {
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
    addPartial(noise, hzSteps, multiple, level, random);
  }
  return normalise(noise);
}

function engine(length: number, random: Random): Float32Array {
  const noise = normalise(roar(length, random));
  for (let count = pick(random, [1, 1, 2]); count > 0; count--) {
    const motor = lines(
      length,
      random,
      logBetween(random, 9, 90),
      logBetween(random, 0.001, 0.03),
      logBetween(random, 150, 1200),
    );
    const load = wander(random, length / RATE_HZ, logBetween(random, 1, 15));
    const depthDb = between(random, 0.5, 4);
    modulate(motor, (time) => depthDb * load(time));
    addScaled(noise, motor, decibelsToGain(between(random, -8, 9)));
  }
  return noise;
}

function hum(length: number, random: Random): Float32Array {
  const noise = lines(length, random, pick(random, [50, 60]), 0.0003, logBetween(random, 100, 1500));
  addScaled(noise, normalise(coloured(length, random)), decibelsToGain(between(random, -8, 8)));
  return noise;
}

/** Handling noise and floor-borne rumble, below any pitch. */
function rumble(length: number, random: Random): Float32Array {
  if (chance(random, 0.5)) {
    const noise = whiteNoise(length, random);
    butterworth(noise, 'low-pass', between(random, 12, 32), 3);
    return noise;
  }
  const noise = new Float32Array(length);
  addPartial(noise, new Float32Array(length / 10 + 2).fill(between(random, 8, 32)), 1, 1, random);
  return noise;
}

/** Knocks, keys and clatter. */
function clatter(length: number, random: Random): Float32Array {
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

/** Draws noises of every kind. Babble is mixed from `clips` and from generated talkers. */
export function createNoiseMaker(clips: LabelledClip[], setUp: Random): (length: number, random: Random) => Noise {
  const [speech, singing] = [false, true].map((sung) => clips.filter((clip) => isSinging(clip) === sung));
  const talkers = Array.from({ length: TALKERS }, () => {
    if (chance(setUp, 0.15)) return generatedTalker(TALKER_SAMPLES, setUp).samples;
    const first = drawClip(chance(setUp, 0.9) ? speech : singing, setUp);
    const { samples } = recordedSource(clips, first, TALKER_SAMPLES, logBetween(setUp, 0.75, 1.35), setUp);
    equalise(samples, setUp, 8);
    return normalise(chance(setUp, 0.6) ? reverberate(samples, setUp) : samples);
  });

  function babble(length: number, random: Random): Noise {
    const count = Math.round(logBetween(random, 4, 50));
    const samples = new Float32Array(length);
    for (let talker = 0; talker < count; talker++) {
      addScaled(samples, excerpt(pick(random, talkers), length, random), decibelsToGain(3 * normal(random)));
    }
    equalise(samples, random, 8);
    return { samples, lowestSnrDb: count < 8 ? 2 : -4 };
  }

  return (length, random) => {
    const kind = random();
    if (kind < 0.3) return babble(length, random);
    if (kind < 0.6) return { samples: coloured(length, random), lowestSnrDb: -9 };
    if (kind < 0.7) return { samples: roar(length, random), lowestSnrDb: -10 };
    if (kind < 0.88) return { samples: engine(length, random), lowestSnrDb: -7 };
    if (kind < 0.92) return { samples: hum(length, random), lowestSnrDb: 3 };
    if (kind < 0.96) return { samples: rumble(length, random), lowestSnrDb: -12 };
    return { samples: clatter(length, random), lowestSnrDb: -3 };
  };
}
