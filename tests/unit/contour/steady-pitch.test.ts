import { expect, test } from 'vitest';
import { SteadyPitch } from '../../../src/contour/steady-pitch.ts';
import { hzToMidi } from '../../../src/dsp/units.ts';
import { framesOf, held } from '../../support/contours.ts';

function readings(pitches) {
  const steady = new SteadyPitch();
  return framesOf(pitches).map(({ f0 }) => {
    steady.add(f0);
    return steady.hz && hzToMidi(steady.hz);
  });
}

test.each([
  [4.5, 100],
  [5.5, 50],
  [6.5, 150],
  [8, 100],
])('a vibrato of %f Hz and ±%i cents moves the needle by under 5 cents', (rateHz, extentCents) => {
  const pitches = held(60, 300).map(
    (pitch, i) => pitch + (extentCents / 100) * Math.sin((2 * Math.PI * rateHz * i) / 100),
  );
  for (const reading of readings(pitches).slice(80)) expect(Math.abs(reading - 60)).toBeLessThan(0.05);
});

test.each([1, -2, 12])('a step of %i semitones is followed within 50 ms', (step) => {
  expect(readings([...held(60, 60), ...held(60 + step, 5)]).at(-1)).toBeCloseTo(60 + step);
});

test('stray frames and a consonant leave the reading alone, and a silence clears it', () => {
  const shown = readings([...held(60, 40), 72, 72, 72, ...held(60, 10), ...held(0, 20), 80, ...held(0, 20)]);
  expect(shown.slice(4, 74)).toEqual(held(expect.closeTo(60), 70));
  expect(shown.at(-1)).toBe(0);
});
