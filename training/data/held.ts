// One note that lasts: a reference tone, a drone, a long hum. It may have begun before anyone listened.
import { RATE_HZ } from '../../src/methods/wacf-net/layout.ts';
import { between, logBetween, pick, type Random } from '../../src/synthesis/random.ts';
import { drawHarmonics, drawHummed, playScore, synthesiseScore } from './instruments.ts';
import { MAINS_HZ } from './noises.ts';
import { type Score, STEPS_PER_SECOND } from './scores.ts';
import { butterworth, chance, drawKey, normalise, wander } from './signal.ts';
import type { Source } from './source.ts';
import { singScore } from './voices.ts';

const RANGES_HZ = { bass: [26.5, 75], voice: [70, 1100], treble: [1000, 4300] } as const;
const DEEPEST_FADE_DB = 14;

function drawPitch(random: Random): number {
  const range = drawKey(random, { bass: 0.13, voice: 0.58, treble: 0.17, mains: 0.12 });
  // The notes at and beside the mains must not go the way of its hum.
  if (range === 'mains') return pick(random, MAINS_HZ) * (1 + 0.06 * between(random, -1, 1) ** 3);
  return logBetween(random, RANGES_HZ[range][0], RANGES_HZ[range][1]);
}

function heldScore(length: number, random: Random, hz: number, exact: boolean): Score {
  const seconds = length / RATE_HZ;
  const startSeconds = chance(random, 0.55) ? 0 : Math.min(between(random, 0.2, 2.5), 0.4 * seconds);
  const endSeconds = chance(random, 0.25) ? between(random, 0.7, 1) * seconds : Number.POSITIVE_INFINITY;
  const drift = wander(random, seconds + 1, logBetween(random, 0.3, 8));
  const swell = wander(random, seconds + 1, logBetween(random, 0.2, 4));
  const driftOctaves = exact ? 0 : logBetween(random, 0.0002, 0.01);
  const swellDb = exact ? 0 : between(random, 0, 2);
  const vibratoOctaves = !exact && chance(random, 0.25) ? logBetween(random, 0.003, 0.05) : 0;
  const vibratoHz = between(random, 4, 7.5);
  const fadeDbPerSecond = chance(random, 0.2) ? logBetween(random, 0.3, 4) : 0;
  const times = Float32Array.from(
    { length: Math.ceil(seconds * STEPS_PER_SECOND) + 1 },
    (_, step) => step / STEPS_PER_SECOND,
  );
  return {
    hz: times.map((time) =>
      time < startSeconds || time >= endSeconds
        ? 0
        : hz * 2 ** (driftOctaves * drift(time) + vibratoOctaves * Math.sin(2 * Math.PI * vibratoHz * time)),
    ),
    decibels: times.map((time) => swellDb * swell(time) - Math.min(DEEPEST_FADE_DB, fadeDbPerSecond * time)),
  };
}

/** A `hummed` one is low and all but pure, which is the kind that rumble can hide. */
export function heldNote(length: number, random: Random, hummed = false): Source {
  if (hummed) {
    const { rangeHz, harmonics } = drawHummed(random);
    const hz = logBetween(random, ...rangeHz);
    return synthesiseScore(heldScore(length, random, hz, chance(random, 0.7)), length, random, harmonics);
  }
  const hz = drawPitch(random);
  const maker = drawKey(random, { synthesiser: 0.5, player: 0.28, singer: hz > 60 && hz < 1400 ? 0.3 : 0 });
  const exact = maker === 'synthesiser' && chance(random, 0.7);
  const score = heldScore(length, random, hz, exact);
  if (maker === 'synthesiser') {
    const harmonics = chance(random, 0.3) ? [1] : drawHarmonics(random);
    return { ...synthesiseScore(score, length, random, harmonics), machineSteady: exact };
  }
  if (maker === 'player') return playScore(score, length, random, hz, hz > 600 && chance(random, 0.2));
  const source = singScore(score, length, random, chance(random, 0.6) ? 0.001 : 0.3);
  // Closed lips leave little above the first harmonics.
  if (chance(random, 0.4)) butterworth(source.samples, 'low-pass', Math.max(hz, logBetween(random, 200, 600)), 1);
  normalise(source.samples);
  return source;
}
