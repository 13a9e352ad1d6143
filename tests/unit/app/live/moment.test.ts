import { describe, expect, it } from 'vitest';
import { captionFor } from '../../../../src/app/plot/curve-marks.ts';
import { History } from '../../../../src/app/session/history.ts';
import { PaperCurves } from '../../../../src/app/views/live/paper-curves.ts';
import { Replay } from '../../../../src/app/views/live/replay.ts';
import { curvesFor, verdictOn } from '../../../../src/app/views/live/verdict.ts';
import { PaperDetector } from '../../../../src/methods/paper-detector.ts';
import { synthesiseTone } from '../../../../src/synthesis/tone.ts';

const trueHz = (time) => 150 + 50 * time;

function heard(sampleRate) {
  const samples = synthesiseTone({ sampleRate, seconds: 3, pitch: trueHz, harmonics: [1, 0.6, 0.4, 0.2] });
  const history = new History();
  history.begin(sampleRate);
  history.addSamples(samples);
  return { samples, history };
}

const frameWith = (fields) => ({ f0: 0, confidence: 0.2, outside: 0, voicedRivals: 0, eta: 110, ...fields });

describe('a frame of the past', () => {
  it.each([22050, 48000])('has the curves whose peaks the audio thread reported, in any order, at %d Hz', (rate) => {
    const { samples, history } = heard(rate);
    const rows = [];
    new PaperDetector(rate, true, (row) => rows.push([row[0], row[2], row[4]])).push(samples);
    const paper = new PaperCurves(history, rate);
    for (const frame of [250, 3, 100, 101, 100]) {
      const [waveform, ...lagCurves] = paper.at(frame / 100);
      expect([waveform.values.length, waveform.step]).toEqual([256, 1e-4]);
      lagCurves.forEach(({ peak }, i) => {
        expect(1 / peak).toBeCloseTo(rows[frame][i], 1);
      });
    }
  });

  it('has the network’s belief for that moment, forwards and backwards', () => {
    const replay = new Replay(heard(16000).history, 16000, { preset: 'instrument' });
    for (const time of [2.5, 2.51, 0.4, 1.5]) {
      const { values, step } = replay.at(time).find(({ id }) => id === 'belief');
      expect(1 / (step * values.indexOf(Math.max(...values))) / trueHz(time)).toBeCloseTo(1, 1);
    }
  });
});

describe('what is said of a frame', () => {
  it.each([
    [
      { f0: 220, confidence: 0.9, voicedRivals: 4 },
      -20,
      'The pitch is 220.0 Hz (90% sure). The η curve alone would give 110.0 Hz.',
    ],
    [
      { f0: 220, confidence: 0.9, voicedRivals: 3 },
      -20,
      'The pitch is 220.0 Hz (90% sure). The η curve alone would give no pitch.',
    ],
    [{ f0: 1500 }, -20, 'The pitch is 1500.0 Hz, but these curves cover only 50–1100 Hz.'],
    [{ f0: 41.2 }, -20, 'The pitch is 41.2 Hz, but these curves cover only 50–1100 Hz.'],
    [{ outside: 1 }, -20, 'The pitch is above the range. You can widen the pitch range in Settings.'],
    [{ outside: -1 }, -20, 'The pitch is below the range. You can widen the pitch range in Settings.'],
    [{}, Number.NEGATIVE_INFINITY, 'It is too quiet to hear a pitch.'],
    [{ voicedRivals: 0 }, -20, 'The sound does not clearly repeat, so it has no pitch.'],
    [{ voicedRivals: 7 }, -20, 'The sound has no clear pitch, though ACF, AMDF and η would give it one.'],
  ])('%j at %d dB', (fields, levelDb, words) => {
    expect(verdictOn(frameWith(fields), levelDb)).toBe(words);
  });

  const curve = (id, peak) => ({ id, axis: 'lag', start: 0, step: 1e-4, values: new Float32Array(208), peak });

  it.each([
    [200, ['10.00 ms · 100.0 Hz', '5.00 ms · 200.0 Hz']],
    [2000, ['out of reach', '0.50 ms · 2000.0 Hz']],
    [41, ['out of reach', 'beyond this axis']],
    [0, ['no pitch', 'no pitch']],
  ])('with a pitch of %d Hz, η and the belief are captioned %j', (f0, captions) => {
    const curves = curvesFor(frameWith({ f0 }), [curve('eta', 0.01)], [curve('eta', 0.002), curve('belief')]);
    expect(curves.map((each) => captionFor(each))).toEqual(captions);
    expect(curves[0].peak).toBe(f0 === 200 ? 0.01 : undefined);
  });
});
