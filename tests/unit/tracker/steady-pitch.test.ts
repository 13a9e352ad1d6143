import { expect, test } from 'vitest';
import { hzToMidi, midiToHz } from '../../../src/dsp/units.ts';
import { PitchTracker } from '../../../src/index.ts';
import { synthesiseVoice } from '../../../src/synthesis/voice.ts';
import { SteadyPitch } from '../../../src/tracker/steady-pitch.ts';
import { framesOf, held } from '../../support/contours.ts';

function readings(pitches) {
  const steady = new SteadyPitch();
  return framesOf(pitches).map((frame) => {
    steady.follow(frame, true);
    return frame.steadyF0 && hzToMidi(frame.steadyF0);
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

test('stray frames and a dropout leave the reading alone, and an unvoiced frame has none', () => {
  const shown = readings([...held(60, 40), 72, 72, 72, ...held(60, 10), 0, 0, 48, ...held(60, 20), ...held(0, 20), 67]);
  const steady = (frames) => held(expect.closeTo(60), frames);
  expect(shown).toEqual([...steady(53), 0, 0, ...steady(21), ...held(0, 20), expect.closeTo(67)]);
});

test.each([4.5, 5.5, 7].flatMap((rateHz) => [1, -2, 7].map((step) => [rateHz, step])))(
  'a voice with ±60 cents of vibrato at %f Hz reads within 15 cents, from 150 ms after a step of %i semitones',
  (rateHz, step) => {
    const centreAt = (time) => (time < 1 ? 57 : 57 + step);
    const pitch = (time) => midiToHz(centreAt(time) + 0.6 * Math.sin(2 * Math.PI * rateHz * time));
    const errors = [];
    const onFrame = ({ time, steadyF0 }) => {
      if ((time >= 0.3 && time < 0.97) || time >= 1.15) errors.push(Math.abs(hzToMidi(steadyF0) - centreAt(time)));
    };
    new PitchTracker({ sampleRate: 16000, onFrame }).push(
      synthesiseVoice({ sampleRate: 16000, seconds: 2, pitch }).samples,
    );
    expect(errors.length).toBeGreaterThan(140);
    expect(Math.max(...errors)).toBeLessThan(0.15);
  },
);
