// Whether the microphone hears the page's count-in. If it does, it will hear the model too, and take it for the singer.

import { mean, sum } from '../contour/statistics.ts';
import { makeWindow } from '../dsp/windows.ts';

/** A click rings briefly, like a wood block. It has two partials, since a room may cancel one. */
export const CLICK = { partialsHz: [1500, 2330], seconds: 0.1, decaySeconds: 0.022, gain: 0.4 };
export const COUNT_IN_BEATS = 4;

const STEP_SECONDS = 0.005;
const WINDOW_SECONDS = 0.05;
/** Ratios of power. A click stands above the moment before it, the bands beside it, and what is left of it soon after. */
const RISE = { ratio: 2.5, fromSeconds: -0.15, toSeconds: -0.05 };
const FALL = { ratio: 1.6, fromSeconds: 0.08, toSeconds: 0.2 };
const BESIDE = { ratio: 2.8, hz: [-210, -140, -80, 80, 140, 210] };
/** The clicks are all the same, and exactly a beat apart. */
const ALIKE = { seconds: 0.016, ratio: 3 };
const CLICKS_NEEDED = 3;
/** −100 dBFS. The other tests are all ratios, which in digital silence any trace of a click would pass. */
const FAINTEST_AMPLITUDE = 1e-5;

/** The model's own beat, doubled or halved until it is easy to count. */
export function countInBeat(beatSeconds = 0.6): number {
  return beatSeconds / 2 ** Math.round(Math.log2(beatSeconds / 0.6));
}

/** The power at one frequency, every `STEP_SECONDS`. */
function bandPower(samples: Float32Array, sampleRate: number, hz: number): number[] {
  const window = makeWindow('hann', Math.round(WINDOW_SECONDS * sampleRate));
  const turn = (2 * Math.PI * hz) / sampleRate;
  const [cosines, sines] = [Math.cos, Math.sin].map((wave) => window.map((weight, n) => weight * wave(turn * n)));
  const length = Math.floor((samples.length - window.length) / (STEP_SECONDS * sampleRate));
  return Array.from({ length }, (_, step) => {
    const from = Math.round(step * STEP_SECONDS * sampleRate);
    let [real, imaginary] = [0, 0];
    for (let n = 0; n < window.length; n++) {
      real += samples[from + n] * cosines[n];
      imaginary += samples[from + n] * sines[n];
    }
    return real ** 2 + imaginary ** 2;
  });
}

function findClicks(samples: Float32Array, sampleRate: number): { time: number; power: number }[] {
  const partialsAt = (offsetHz: number) => {
    const bands = CLICK.partialsHz.map((hz) => bandPower(samples, sampleRate, hz + offsetHz));
    return bands[0].map((_, step) => sum(bands.map((band) => band[step])));
  };
  const powers = partialsAt(0);
  const beside = BESIDE.hz.map(partialsAt);
  const around = (step: number, ...seconds: number[]) =>
    powers.slice(...seconds.map((offset) => Math.max(0, step + Math.round(offset / STEP_SECONDS))));
  const standsAbove = (step: number, { ratio, fromSeconds, toSeconds }: typeof RISE) =>
    powers[step] > ratio * mean(around(step, fromSeconds, toSeconds));
  const leastPower = ((FAINTEST_AMPLITUDE * WINDOW_SECONDS * sampleRate) / 4) ** 2;
  const isClick = (step: number) =>
    powers[step] > leastPower &&
    powers[step] === Math.max(...around(step, -WINDOW_SECONDS, WINDOW_SECONDS)) &&
    powers[step] > BESIDE.ratio * mean(beside.map((band) => band[step])) &&
    standsAbove(step, RISE) &&
    standsAbove(step, FALL);
  return [...powers.keys()].filter(isClick).map((step) => ({ time: step * STEP_SECONDS, power: powers[step] }));
}

/**
 * `samples` begin when the count-in is sent to the loudspeaker. That may be later than the browser says, so the first
 * click may come as late as the model should.
 */
export function hearsCountIn(samples: Float32Array, sampleRate: number, beatSeconds: number): boolean {
  const clicks = findClicks(samples, sampleRate);
  const paired = clicks.filter(({ time, power }) =>
    clicks.some(
      (other) =>
        Math.abs(Math.abs(other.time - time) - beatSeconds) <= ALIKE.seconds &&
        Math.max(power / other.power, other.power / power) <= ALIKE.ratio,
    ),
  );
  return paired.length >= CLICKS_NEEDED && paired[0].time < COUNT_IN_BEATS * beatSeconds;
}
