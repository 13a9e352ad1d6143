// Kinds of input that users report as failing in other trackers. "Right" is at least 95% of the steady frames.
import { describe, expect, it } from 'vitest';
import { Biquad } from '../../../../src/dsp/biquad.ts';
import { centsBetween, clamp, decibelsToGain, rootMeanSquare } from '../../../../src/dsp/units.ts';
import { mixAtSnr, synthesiseNoise } from '../../../../src/synthesis/noise.ts';
import { seededRandom } from '../../../../src/synthesis/random.ts';
import { pitchAt, synthesiseTone, withVibrato } from '../../../../src/synthesis/tone.ts';
import { synthesiseVoice, VOWELS } from '../../../../src/synthesis/voice.ts';
import { PRESET_NAMES } from '../../../../src/tracker/presets.ts';
import { trackSamples } from '../../../../src/tracker/track-samples.ts';

const RATE = 48000;
const falling = (count) => Array.from({ length: count }, (_, h) => 1 / (h + 1));
const TIMBRES = [
  ['a sine', [1]],
  ['a rich tone', falling(10)],
];

const tone = (pitch, harmonics = [1], seconds = 1, sampleRate = RATE) =>
  synthesiseTone({ sampleRate, seconds, pitch, harmonics });
const track = (samples, preset = 'voice', sampleRate = RATE) => trackSamples(samples, sampleRate, { preset });
const within = (frames, start, end) => frames.filter(({ time }) => time >= start && time <= end);
const steady = (frames) => within(frames, 0.1, frames.at(-1).time - 0.1);
const errorCents = ({ time, f0 }, pitch) => centsBetween(f0, pitchAt(pitch, time));

function expectRight(frames, pitch, toleranceCents) {
  const errors = frames.map((frame) => Math.abs(errorCents(frame, pitch))).sort((a, b) => a - b);
  expect(errors[Math.ceil(0.95 * errors.length) - 1]).toBeLessThanOrEqual(toleranceCents);
}

function expectUnvoiced(frames) {
  expect(frames.length).toBeGreaterThan(10);
  expect(frames.filter(({ f0 }) => f0 !== 0).length / frames.length).toBeLessThanOrEqual(0.01);
}

describe('steady tones', () => {
  it.each([50, 52, 60, 65.4, 82.4, 100, 131, 165, 185, 208, 261.6, 440, 698, 880, 1100])(
    'a sine at %d Hz, within 1 cent',
    (hz) => {
      expectRight(steady(track(tone(hz))), hz, 1);
    },
  );

  it.each([50, 60, 100, 120])('a rich tone and a vowel at %d Hz, the pitch of the mains, at −30 dBFS', (pitch) => {
    for (const samples of [tone(pitch, falling(4)), synthesiseVoice({ sampleRate: RATE, seconds: 1, pitch }).samples]) {
      const gain = decibelsToGain(-30) / rootMeanSquare(samples);
      expectRight(steady(track(samples.map((sample) => gain * sample))), pitch, 3);
    }
  });

  it.each([27.5, 41.2, 82.4, 440, 1000, 1319, 1976, 3136, 4186])(
    'a sine at %d Hz with instrument, within 2 cents',
    (hz) => {
      expectRight(steady(track(tone(hz), 'instrument')), hz, 2);
    },
  );

  it.each([27.5, 30.9, 41.2, 55, 220, 1319, 2637])('%d Hz with ten harmonics with instrument, within 3 cents', (hz) => {
    for (const harmonics of [falling(10), Array(10).fill(1)])
      expectRight(steady(track(tone(hz, harmonics), 'instrument')), hz, 3);
  });

  it.each([
    ['the second harmonic 12 dB stronger', [131, 98, 330], [1, 4]],
    ['the second harmonic 12 dB stronger, among others', [131, 98, 330], [1, 4, 0.5, 0.3, 0.2]],
    ['the third harmonic strongest', [82.4, 110, 247], [0.3, 0.4, 1, 0.3, 0.2]],
    ['the third harmonic strongest of three', [82.4, 110, 247], [1, 1, 4]],
    ['harmonics 2–8 alone', [196, 98, 392], [0, 1, 1, 1, 1, 1, 1, 1]],
    ['harmonics 2–8 alone, falling', [196, 98, 392], [0, ...falling(8).slice(1)]],
  ])('%s', (_, pitches, harmonics) => {
    for (const hz of pitches) expectRight(steady(track(tone(hz, harmonics))), hz, 3);
  });

  it.each([659, 175, 90, 988])('every vowel at %d Hz', (pitch) => {
    for (const vowel of Object.keys(VOWELS)) {
      expectRight(steady(track(synthesiseVoice({ sampleRate: RATE, seconds: 0.7, pitch, vowel }).samples)), pitch, 5);
    }
  });

  it.each([8000, 16000, 22050, 44100, 48000, 96000, 192000])('the same tone at %d Hz', (sampleRate) => {
    expectRight(steady(track(tone(220, falling(10), 1, sampleRate), 'voice', sampleRate)), 220, 1);
  });

  it.each([1500, 3000])('a whistle at %d Hz is above the voice range, and not an octave down in it', (hz) => {
    expectUnvoiced(steady(track(tone(hz))));
  });
});

describe.each(TIMBRES)('%s', (_, harmonics) => {
  it('with 6 Hz vibrato of ±50 cents', () => {
    const pitch = withVibrato(220, 6, 50);
    expectRight(steady(track(tone(pitch, harmonics, 2))), pitch, 10);
  });

  it('gliding from 100 to 800 Hz in two seconds', () => {
    const pitch = (time) => 100 * 8 ** (time / 2);
    const frames = steady(track(tone(pitch, harmonics, 2)));
    expectRight(frames, pitch, 20);
    // At 1800 cents a second, 2 ms is 3.6 cents.
    expectRight(frames, pitch, 3.6);
    const linear = (time) => 100 + 350 * time;
    expectRight(steady(track(tone(linear, harmonics, 2))), linear, 20);
  });

  it.each([
    [220, 440],
    [440, 220],
    [110, 220],
    [262, 131],
  ])('leaping from %d to %d Hz', (fromHz, toHz) => {
    const pitch = (time) => (time < 1 ? fromHz : toHz);
    const frames = steady(track(tone(pitch, harmonics, 2))).filter(({ time }) => Math.abs(time - 1) > 0.025);
    expect(frames.filter((frame) => !(Math.abs(errorCents(frame, pitch)) < 20))).toEqual([]);
  });

  it('held for 30 s', () => {
    const held = tone(196, harmonics, 30, 16000);
    const noisy = mixAtSnr(held, synthesiseNoise('pink', 80000, 16000, seededRandom(1)), 25);
    for (const [samples, toleranceCents] of [
      [held, 1],
      [noisy, 25],
    ]) {
      const frames = steady(track(samples, 'voice', 16000));
      expect(frames.filter((frame) => !(Math.abs(errorCents(frame, 196)) < toleranceCents))).toEqual([]);
    }
  });

  it.each(PRESET_NAMES)('with a silent gap, with %s', (preset) => {
    const frames = track(
      tone((time) => (time > 0.5 && time < 1 ? 0 : 220), harmonics, 1.5),
      preset,
    );
    expect(within(frames, 0.52, 0.98).filter(({ f0 }) => f0 !== 0)).toEqual([]);
    expectRight([...within(frames, 0.1, 0.45), ...within(frames, 1.05, 1.4)], 220, 2);
  });

  it.each([82.4, 110, 220])('at %d Hz with an offset or clipping', (hz) => {
    const clean = tone(hz, harmonics, 2);
    expectRight(steady(track(clean.map((sample) => 0.2 * sample + 0.5))), hz, 3);
    expectRight(steady(track(clean.map((sample) => clamp(20 * sample, -1, 1)))), hz, 3);
  });

  it.each([82.4, 110, 220])('at %d Hz with rumble', (hz) => {
    const clean = tone(hz, harmonics, 2);
    const rumble = synthesiseNoise('white', clean.length, RATE, seededRandom(2));
    for (let section = 0; section < 4; section++) new Biquad('low-pass', 25, RATE).process(rumble);
    for (const samples of [mixAtSnr(clean, rumble, -6), mixAtSnr(clean, tone(15, [1], 2), -6)])
      expectRight(steady(track(samples)), hz, 3);
  });

  for (const hz of [82.4, 110, 220]) {
    // Known fault: a low sine is then unvoiced throughout.
    const test = harmonics.length === 1 && hz < 200 ? it.fails : it;
    test(`at ${hz} Hz under a louder rumble of 28 Hz`, () => {
      expectRight(steady(track(mixAtSnr(tone(hz, harmonics, 2), tone(28, [1], 2), -3))), hz, 3);
    });
  }

  it('under a fainter whine far above it', () => {
    expectRight(steady(track(mixAtSnr(tone(150, harmonics), tone(3000), 6), 'instrument')), 150, 3);
  });

  it.each(PRESET_NAMES)('with a block of NaN or Infinity, with %s', (preset) => {
    for (const broken of [Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, 3e38]) {
      const frames = track(tone(220, harmonics, 1.2).fill(broken, RATE / 2, RATE / 2 + 512), preset);
      expect(frames.every(({ f0, confidence }) => f0 >= 0 && confidence >= 0 && confidence <= 1)).toBe(true);
      expectRight(within(frames, 0.71, 1.1), 220, 2);
    }
  });
});

describe.each(PRESET_NAMES)('no pitch with %s', (preset) => {
  it('digital silence', () => {
    expect(new Set(track(new Float32Array(RATE), preset).flatMap(({ f0, confidence }) => [f0, confidence]))).toEqual(
      new Set([0]),
    );
  });

  it.each(['white', 'pink'])('%s noise at any level', (kind) => {
    for (const decibels of [-90, -50, -10]) {
      const noise = synthesiseNoise(kind, 3 * RATE, RATE, seededRandom(decibels));
      expectUnvoiced(
        track(
          noise.map((sample) => sample * decibelsToGain(decibels)),
          preset,
        ),
      );
    }
  });

  it.each(TIMBRES)('60 Hz hum at −70 dBFS, as %s', (_, harmonics) => {
    const amplitude = Math.SQRT2 * decibelsToGain(-70);
    expectUnvoiced(track(synthesiseTone({ sampleRate: RATE, seconds: 2, pitch: 60, harmonics, amplitude }), preset));
  });
});

describe('faint sounds, at −55 dBFS', () => {
  const amplitude = Math.SQRT2 * decibelsToGain(-55);
  const faint = (pitch) => synthesiseTone({ sampleRate: RATE, seconds: 3, pitch, amplitude });
  const inRoom = (samples) => mixAtSnr(samples, synthesiseNoise('pink', 3 * RATE, RATE, seededRandom(4)), 12);

  for (const hz of [120, 130, 750]) {
    // Known fault: at twice the mains it is taken for hum, and is unvoiced.
    (hz === 120 ? it.fails : it)(
      `a tone at ${hz} Hz that was always in the room is shown, since it may be a note`,
      () => {
        expectRight(steady(track(inRoom(faint(hz)))), hz, 25);
      },
    );
  }

  it('a note that begins in that room is one, and so is a clean tone from the start', () => {
    expectRight(within(track(inRoom(faint((time) => (time > 0.5 ? 750 : 0)))), 0.6, 2.9), 750, 10);
    expectRight(steady(track(faint(750))), 750, 1);
  });
});
