import { expect, test } from 'vitest';
import { Stretcher } from '../../../../src/app/playback/stretch/stretcher.ts';
import { median } from '../../../../src/contour/statistics.ts';
import { centsBetween } from '../../../../src/dsp/units.ts';
import { encodePcm16 } from '../../../../src/formats/audio/wav-writer.ts';
import { synthesiseVoice } from '../../../../src/synthesis/voice.ts';
import { trackSamples } from '../../../../src/tracker/track-samples.ts';

const sampleRate = 16000;
const { samples } = synthesiseVoice({ sampleRate, seconds: 3, pitch: (time) => (time < 2 ? 200 : 300) });
const stretcher = new Stretcher({ audio: new Blob([encodePcm16(samples)]), sampleRate });

/** From the recording's first second on, in reads that overlap as the player's do. */
async function heard(change) {
  const first = Math.round(sampleRate / change.tempo);
  const out = new Float32Array(2 * first);
  for (let at = 0; at < out.length; at += 3000) {
    const part = await stretcher.read(change, first + at, first + at + 3002);
    out.set(part.subarray(0, out.length - at), at);
  }
  return out;
}

test.each([
  [-3, 1],
  [0, 0.5],
  [5, 1.5],
])(
  'a recording moved by %i semitones, at tempo %f, has its notes at their pitch and time',
  async (semitones, tempo) => {
    const frames = trackSamples(await heard({ semitones, tempo }), sampleRate, { method: 'yin' });
    const cents = frames.map(({ f0 }) => centsBetween(f0, 200) - 100 * semitones);
    const change = 100 / tempo;
    expect(Math.abs(median(cents.slice(5, change - 15)))).toBeLessThan(5);
    expect(Math.abs(median(cents.slice(change + 15, -15)) - 702)).toBeLessThan(5);
    const [lastLow, firstHigh] = [
      cents.findLastIndex((each) => Math.abs(each) < 50),
      cents.findIndex((each) => Math.abs(each - 702) < 50),
    ];
    expect(Math.abs((lastLow + firstHigh) / 2 - change)).toBeLessThan(5);
  },
);

test('reads join without a seam', async () => {
  const change = { semitones: 2, tempo: 0.8 };
  const [first, second] = await Promise.all([
    stretcher.read(change, 9000, 12010),
    stretcher.read(change, 12000, 15000),
  ]);
  expect(second.subarray(0, 10)).toEqual(first.subarray(3000));
  expect(Math.max(...first.subarray(0, 200))).toBeGreaterThan(0.5 * Math.max(...first));
});
