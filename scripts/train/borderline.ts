// Sounds just to either side of having a pitch, which come with their own surroundings.
import { decibelsToGain } from '../../src/dsp/units.ts';
import { RATE_HZ } from '../../src/methods/wacf-net/layout.ts';
import { between, logBetween, pick, type Random } from '../../src/synthesis/random.ts';
import { drawHarmonics } from './instruments.ts';
import { coloured, lines, roar, spinUp, steadyTone } from './noises.ts';
import type { Clip } from './pool.ts';
import { recordedSource } from './recorded.ts';
import { addScaled, chance, equalise, normalise, swell } from './signal.ts';
import type { Source } from './source.ts';

function drifting(samples: Float32Array, random: Random, deepestDb: number): Float32Array {
  swell(samples, random, [0.15, 1.5], [0, deepestDb]);
  return normalise(samples);
}

/** A fan or a motor that runs on and on. Its tone stands clear of its air, and comes and goes as it turns. */
export function runningMachine(recordings: Clip[], length: number, random: Random): Source {
  const air = normalise(pick(random, [roar, coloured])(length, random));
  const hz = logBetween(random, 30, chance(random, 0.7) ? 500 : 2500);
  if (recordings.length > 0 && chance(random, 0.3)) {
    const { samples } = recordedSource([pick(random, recordings)], length, random, {
      speed: logBetween(random, 0.5, 2),
    });
    addScaled(air, drifting(samples, random, 4), decibelsToGain(between(random, 5, 30)));
  } else {
    const tone = chance(random, 0.25)
      ? steadyTone(length, random, hz, [1])
      : lines(length, random, hz, logBetween(random, 0.0005, 0.012), hz * logBetween(random, 2, 14));
    addScaled(air, drifting(tone, random, 7), decibelsToGain(between(random, -5, 14)));
  }
  if (chance(random, 0.3)) spinUp(air, between(random, 0.5, 4));
  if (chance(random, 0.5)) equalise(air, random, 8);
  return { samples: drifting(air, random, 3), pitchAt: () => 0 };
}

/** As steady as a machine, and still a note: it is far above the noise, or it begins while the noise goes on. */
export function heldTone(length: number, random: Random): Source {
  // Test tones are round numbers, as the mains are, and some lie as low as rumble.
  const mainsHz = pick(random, [50, 60, 60, 100, 100, 120]) * (1 + 0.03 * between(random, -1, 1) ** 7);
  const hz = pick(random, [mainsHz, mainsHz, between(random, 26.8, 34), logBetween(random, 34, 1200)]);
  const samples = steadyTone(length, random, hz, chance(random, 0.6) ? [1] : drawHarmonics(random));
  const begins = chance(random, 0.4);
  const startSeconds = begins ? between(random, 0.2, Math.min(1.5, (0.6 * length) / RATE_HZ)) : 0;
  samples.fill(0, 0, Math.round(startSeconds * RATE_HZ));
  const snrDb = begins ? between(random, 7, 25) : chance(random, 0.5) ? between(random, 20, 35) : 100;
  addScaled(samples, normalise(pick(random, [roar, coloured])(length, random)), decibelsToGain(-snrDb));
  return { samples: normalise(samples), pitchAt: (time) => (time < startSeconds ? 0 : hz), machineSteady: !begins };
}

/** A bare tone with one other: rumble, often near a subharmonic of it, or a fainter beep far above. */
export function tonePair(length: number, random: Random): Source {
  const overRumble = chance(random, 0.6);
  const otherHz = overRumble ? between(random, 24, 30.5) : logBetween(random, 900, 4400);
  const hz =
    overRumble && chance(random, 0.7)
      ? otherHz * pick(random, [3, 3, 4, 4, 5, 6]) * between(random, 0.97, 1.03)
      : logBetween(random, 70, 450);
  const samples = steadyTone(length, random, hz, [1]);
  const otherDb = overRumble ? between(random, -6, 9) : between(random, -18, -3);
  addScaled(samples, steadyTone(length, random, otherHz, [1]), decibelsToGain(otherDb));
  return { samples: normalise(samples), pitchAt: () => hz, machineSteady: true };
}
