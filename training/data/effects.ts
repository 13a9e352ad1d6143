// What players and singers do to a note without changing its pitch. All work in place.
import { RATE_HZ } from '../../src/methods/wacf-net/layout.ts';
import { between, logBetween, pick, type Random } from '../../src/synthesis/random.ts';
import { chance, normalise, shelve, wander } from './signal.ts';
import type { Source } from './source.ts';

/** A trill of the lips or the tongue: the sound is chopped some 25 times a second, and keeps its pitch. In place. */
export function flutter(samples: Float32Array, random: Random): void {
  const rateHz = between(random, 16, 38);
  const unsteadiness = logBetween(random, 0.002, 0.08);
  const drift = wander(random, samples.length / RATE_HZ, 8);
  const depth = Math.min(1, between(random, 0.5, 1.15));
  const sharpness = logBetween(random, 0.5, 4);
  const skew = chance(random, 0.5) ? 1 : logBetween(random, 0.3, 1);
  for (let n = 0, cycle = 0; n < samples.length; n++) {
    cycle = (cycle + (rateHz * (1 + unsteadiness * drift(n / RATE_HZ))) / RATE_HZ) % 1;
    samples[n] *= 1 - depth + depth * Math.sin(Math.PI * cycle ** skew) ** sharpness;
  }
}

/**
 * A shout, a rasp or a growl: cycles differ at random, every second or third may be weaker, and the sound is driven
 * into distortion. The roughness comes and goes.
 */
export function roughen({ samples, pitchAt }: Source, random: Random): void {
  const seconds = samples.length / RATE_HZ;
  const strain = wander(random, seconds, logBetween(random, 1, 6));
  const rasp = wander(random, seconds, logBetween(random, 60, 600));
  const raspDepth = between(random, 0.1, 0.7);
  const patternCycles = pick(random, [2, 2, 2, 3]);
  const patternDepth = chance(random, 0.6) ? between(random, 0.1, 0.55) : 0;
  const drive = logBetween(random, 0.2, 3);
  shelve(samples, logBetween(random, 300, 1000), between(random, 0, 14));
  normalise(samples);
  for (let n = 0, cycles = 0, hz = 0; n < samples.length; n++) {
    const time = n / RATE_HZ;
    if (n % 50 === 0) hz = Math.abs(pitchAt(time));
    cycles += hz / RATE_HZ;
    const pattern = patternDepth * Math.sin((2 * Math.PI * cycles) / patternCycles);
    const amount = Math.min(1, Math.abs(0.7 + 0.5 * strain(time)));
    samples[n] = Math.tanh(drive * samples[n] * (1 + amount * (pattern + raspDepth * rasp(time))));
  }
  normalise(samples);
}

/** The level swings a few times a second, as on a vibraphone or between two reeds. */
export function tremolo(samples: Float32Array, random: Random): void {
  const [radians, depth] = [(2 * Math.PI * logBetween(random, 2, 12)) / RATE_HZ, between(random, 0.3, 0.95)];
  for (let n = 0; n < samples.length; n++) samples[n] *= 1 + depth * Math.sin(radians * n);
}

/** Several in unison: copies whose delays wander, so that each is some cents off. */
export function unison(samples: Float32Array, random: Random): void {
  const alone = samples.slice();
  for (let others = pick(random, [1, 2, 4]); others > 0; others--) {
    const lateness = wander(random, samples.length / RATE_HZ, logBetween(random, 0.7, 2));
    const [gain, spreadSamples] = [between(random, 0.5, 1), between(random, 10, 40)];
    for (let n = 0; n < samples.length; n++) {
      const at = n + spreadSamples * lateness(n / RATE_HZ);
      const below = Math.floor(at);
      if (below >= 0 && below + 1 < alone.length)
        samples[n] += gain * (alone[below] + (at - below) * (alone[below + 1] - alone[below]));
    }
  }
  normalise(samples);
}
