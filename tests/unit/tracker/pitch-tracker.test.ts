import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { centsBetween } from '../../../src/dsp/units.ts';
import { PitchTracker } from '../../../src/index.ts';
import { mixAtSnr, synthesiseNoise } from '../../../src/synthesis/noise.ts';
import { seededRandom } from '../../../src/synthesis/random.ts';
import { synthesiseVoice } from '../../../src/synthesis/voice.ts';
import { trackSamples } from '../../../src/tracker/track-samples.ts';

const RATE = 44100;
const phrase = (time) => (time > 0.1 && time < 0.45 ? 150 + 100 * time : 0);
const { samples: clean } = synthesiseVoice({ sampleRate: RATE, seconds: 0.6, pitch: phrase, jitter: 0.005 });
const voice = mixAtSnr(clean, synthesiseNoise('pink', clean.length, RATE, seededRandom(1)), 20);

function trackInBlocks(options, sizes) {
  const frames = [];
  const tracker = new PitchTracker({ ...options, sampleRate: RATE, onFrame: (frame) => frames.push({ ...frame }) });
  for (let at = 0, block = 0; at < voice.length; block++) {
    const size = sizes[block % sizes.length];
    tracker.push(voice.subarray(at, at + size));
    at += size;
  }
  tracker.flush();
  return frames;
}

describe.each([{ method: 'wacf' }, { method: 'wacf-net' }, { method: 'wacf-net', preset: 'instrument' }])(
  '%o',
  (options) => {
    const whole = trackSamples(voice, RATE, options);

    it('reports every 10 ms of the audio, and the phrase where it is', () => {
      expect(whole.map(({ time }) => time)).toEqual(Array.from({ length: 60 }, (_, index) => index / 100));
      for (const { time, f0 } of whole.slice(16, 40)) expect(Math.abs(centsBetween(f0, phrase(time)))).toBeLessThan(50);
      expect(whole.slice(52).map(({ f0 }) => f0)).toEqual(Array(8).fill(0));
    });

    it('gives identical frames for any block sizes', async () => {
      expect(trackInBlocks(options, [1])).toEqual(whole);
      const sizes = fc.array(fc.integer({ min: 0, max: 3000 }), { maxLength: 5 });
      const property = fc.property(sizes, (some) => void expect(trackInBlocks(options, [...some, 128])).toEqual(whole));
      await fc.assert(property, { seed: 1, numRuns: 6 });
    });

    for (const gain of [1 / 64, 32768]) {
      const scaled = trackSamples(
        voice.map((sample) => gain * sample),
        RATE,
        options,
      );

      // Known fault: wacf-net knows the level, to tell hum from a note. The next test has its true bound.
      (options.method === 'wacf' ? it : it.fails)(`does not depend on a gain of ${gain}`, () => {
        for (const [index, { f0 }] of scaled.entries()) expect(f0).toBeCloseTo(whole[index].f0, 1);
        for (let index = 12; index < scaled.length; index++)
          expect(scaled[index].confidence).toBeCloseTo(whole[index].confidence, 1);
      });

      it(`moves at most two frames by 3 cents or more, at a gain of ${gain}`, () => {
        const differing = scaled.filter(
          ({ f0 }, index) => f0 !== whole[index].f0 && !(Math.abs(centsBetween(f0, whole[index].f0)) < 3),
        );
        expect(differing.length).toBeLessThanOrEqual(2);
      });
    }

    it('gives the same pitch without SIMD', () => {
      for (const [index, { f0, confidence }] of trackInBlocks({ ...options, simd: false }, [128]).entries()) {
        expect(f0).toBeCloseTo(whole[index].f0, 1);
        expect(confidence).toBeCloseTo(whole[index].confidence, 1);
      }
    });

    it('guesses in every frame without voicing', () => {
      expect(trackSamples(voice, RATE, { ...options, voicing: false }).filter(({ f0 }) => !(f0 > 0))).toEqual([]);
    });
  },
);

it.each([8000, 16000, 44100, 48000, 192000])('reports within 50 ms at %d Hz, and says how soon', (sampleRate) => {
  for (const preset of ['voice', 'speech', 'instrument']) {
    let pushed = 0;
    const delays = [];
    const tracker = new PitchTracker({
      sampleRate,
      preset,
      onFrame: ({ time }) => delays.push(pushed / sampleRate - time),
    });
    while (pushed++ < 0.2 * sampleRate) tracker.push(Float32Array.of(0.1));
    expect(Math.max(...delays)).toBeLessThanOrEqual(0.05);
    expect(Math.max(...delays)).toBeCloseTo(tracker.delaySeconds, 3);
  }
});

function expectBothMarks(hz) {
  const samples = Float32Array.from({ length: RATE }, (_, n) => {
    const phase = (2 * Math.PI * hz * n) / RATE;
    return 0.1 * Math.sin(phase) + 0.4 * Math.sin(2 * phase);
  });
  const curves = [];
  const tracker = new PitchTracker({
    sampleRate: RATE,
    onFrame: () => curves.push(tracker.curves().find(({ id }) => id === 'eta')),
  });
  tracker.push(samples);
  expect(curves[50].chosen).toBeCloseTo(1 / hz, 4);
  expect(curves[50].peak).toBeCloseTo(1 / (2 * hz), 3);
}

it('marks both the highest peak of η and the chosen period when they differ', () => expectBothMarks(65));

// Known fault: the network takes the louder of these two sines, 160 Hz.
it.fails('marks both at 80 Hz too', () => expectBothMarks(80));

it.each([
  [{ sampleRate: 0 }, 'The sample rate must be from 1000 to 384000 Hz, not 0.'],
  [{ sampleRate: Number.NaN }, 'not NaN'],
  [{ method: 'toString' }, 'Unknown method "toString". Choose from wacf-net, wacf,'],
  [{ preset: 'bat' }, 'Unknown preset "bat". Choose from speech, voice, instrument.'],
  [{ onFrame: undefined }, 'onFrame must be a function'],
])('refuses %o', (options, message) => {
  expect(() => new PitchTracker({ sampleRate: RATE, onFrame() {}, ...options })).toThrow(message);
});

it('reports nothing for no audio, and refuses audio after the end', () => {
  const frames = [];
  const tracker = new PitchTracker({ sampleRate: RATE, onFrame: (frame) => frames.push(frame) });
  tracker.flush();
  tracker.flush();
  expect(frames).toEqual([]);
  expect(() => tracker.push(voice)).toThrow('Make a new PitchTracker');
});
