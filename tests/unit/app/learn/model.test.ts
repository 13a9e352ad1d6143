import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DamagedSound } from '../../../../src/app/views/learn/model/damage.ts';
import { lessonState } from '../../../../src/app/views/learn/model/lessons.ts';
import { readLink, writeLink } from '../../../../src/app/views/learn/model/link.ts';
import { HeardSound, pageOf, recordedSound, syntheticSound } from '../../../../src/app/views/learn/model/sound.ts';
import { DEFAULTS, FIELDS } from '../../../../src/app/views/learn/model/state.ts';
import { choiceHz, lagTrack, Track } from '../../../../src/app/views/learn/model/tracks.ts';
import { changeForUpset, judge, upsets } from '../../../../src/app/views/learn/model/verdicts.ts';
import { rootMeanSquare } from '../../../../src/dsp/units.ts';
import { mixAtSnr, synthesiseNoise } from '../../../../src/synthesis/noise.ts';
import { seededRandom } from '../../../../src/synthesis/random.ts';
import { synthesiseTone } from '../../../../src/synthesis/tone.ts';
import { synthesiseVoice } from '../../../../src/synthesis/voice.ts';
import { trackSamples } from '../../../../src/tracker/track-samples.ts';

function anyValue(field) {
  if (field.kind === 'switch') return fc.boolean();
  if (field.kind === 'choice') return fc.constantFrom(...field.choices);
  if (field.kind === 'several') return fc.subarray([...field.choices]);
  const steps = fc.integer({ min: 0, max: Math.floor((field.max - field.min) / field.step) });
  return steps.map((count) => Math.min(field.max, field.min + count * field.step));
}
const anyState = fc.record(Object.fromEntries(Object.entries(FIELDS).map(([name, field]) => [name, anyValue(field)])));

const damage = (state) => new DamagedSound(syntheticSound(state), state);
const joined = ({ blocks }) => Float32Array.from(blocks.items.flatMap((block) => [...block]));

describe('links', () => {
  test('hold any state', async () => {
    const property = fc.property(anyState, (state) => void expect(readLink(writeLink(state))).toEqual({ state }));
    await fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test('of version 1 keep their meaning', () => {
    expect(readLink('v=1&vowel=u&noise=pink&snr=-3&telephone=true&methods=acf,yin').state).toEqual({
      ...{ lesson: 'none', panel: 'lag', source: 'voice', vowel: 'u', pitch: 140, glide: 4, vibrato: 25, jitter: 0.2 },
      ...{ noise: 'pink', snr: -3, noFundamental: false, telephone: true, preset: 'speech', k: 1, frame: 100, lag: 52 },
      ...{ window: 'rectangular', lowPass: false, centreClip: false, infiniteClip: false, alpha: -0.56 },
      ...{ keepTaper: false, methods: ['acf', 'yin'], voicing: false, stages: 'cepstrum', experiment: 'noise' },
      ...{ projector: false, hideLags: false, syllables: false, frameSamples: 256, threshold: 0.6, dip: 0.1 },
    });
    expect(readLink('lesson=octaves').state).toEqual(lessonState('octaves'));
  });

  test.each([
    'pitch=9999',
    'pitch=',
    'lag=1.5',
    'frameSamples=131',
    'vowel=y',
    'methods=acf,x',
    'telephone=1',
    'vo',
    '%E0%A4',
    '__proto__=1',
  ])('fall back to the defaults at %s', (part) =>
    expect(readLink(`v=1&snr=0&${part}`)).toEqual({ state: DEFAULTS, problem: expect.stringMatching(/damaged/) }),
  );

  test.each(['&utm_source=x', '&fbclid=IwAR_a-b', '?utm_source=x&utm_medium=', '&_ga=2.1', '&code=alert(1)', '&'])(
    'survive %s at their end, and do not pass it on',
    (tail) => {
      const link = readLink(`v=1&lesson=acf&lag=80${tail}`);
      expect(link).toEqual({ state: { ...lessonState('acf'), lag: 80 } });
      expect(writeLink(link.state)).toBe(writeLink({ ...lessonState('acf'), lag: 80 }));
    },
  );

  test('of a later version are refused', () => {
    expect(readLink('v=2&pitch=200')).toEqual({ state: DEFAULTS, problem: expect.stringMatching(/newer/) });
  });
});

describe('the lab’s analysis', () => {
  test('chooses as the tracker’s own methods do', () => {
    const state = { ...DEFAULTS, noise: 'babble', snr: 0, window: 'hamming' };
    const damaged = damage(state);
    const frames = lagTrack(damaged, state).catchUp().items;
    for (const [id, method] of Object.entries({ acf: 'acf', amdf: 'amdf', eta: 'wacf' })) {
      const options = { method, preset: 'speech', voicing: false, settings: { window: 'hamming' } };
      const own = trackSamples(joined(damaged), 16_000, options).slice(0, frames.length);
      expect(frames.map((frame) => choiceHz(frame, id))).toEqual(own.map(({ f0 }) => expect.closeTo(f0, 6)));
    }
  });

  test('shows a handed frame as the paper’s detector saw it, even in noise', () => {
    const voice = synthesiseVoice({ sampleRate: 48_000, seconds: 2, pitch: (time) => 150 + 60 * time }).samples;
    const samples = mixAtSnr(voice, synthesiseNoise('white', voice.length, 48_000, seededRandom(1)), -5);
    const state = { ...DEFAULTS, preset: 'voice' };
    const frames = lagTrack(new DamagedSound(recordedSound(samples, 48_000, 0, 'voice'), state), state).catchUp().items;
    for (const [id, method] of Object.entries({ acf: 'acf', amdf: 'amdf', eta: 'wacf' })) {
      const live = trackSamples(samples, 48_000, { method, voicing: false, settings: { window: 'rectangular' } });
      expect(live.filter(({ f0, time }) => judge(f0, 150 + 60 * time) !== 'right').length).toBeGreaterThan(0);
      expect(live.filter(({ f0 }, i) => Math.abs(choiceHz(frames[i], id) / f0 - 1) > 0.001)).toEqual([]);
    }
  });

  test('tells a note outside its range from no note', () => {
    const samples = synthesiseTone({ sampleRate: 48_000, seconds: 1, pitch: 1500, harmonics: [1, 0.5] });
    const at = (preset) => {
      const { referenceHz, outsideHz } = recordedSound(samples, 48_000, 0, preset);
      return [referenceHz.at(50), outsideHz.at(50)];
    };
    expect(at('voice')).toEqual([0, expect.closeTo(1500, -1)]);
    expect(at('instrument')).toEqual([expect.closeTo(1500, -1), 0]);
  });

  test.each(['white', 'pink', 'babble'])('adds %s noise at the SNR', (noise) => {
    const clean = joined(syntheticSound(DEFAULTS));
    const added = joined(damage({ ...DEFAULTS, noise, snr: 6 }).catchUp()).map((sample, n) => sample - clean[n]);
    expect(20 * Math.log10(rootMeanSquare(clean) / rootMeanSquare(added))).toBeCloseTo(6, 0);
  });

  test('passes only the telephone band', () => {
    const gain = (pitch) => {
      const sound = new HeardSound(16_000, 'voice');
      sound.push(synthesiseTone({ sampleRate: 16_000, seconds: 1, pitch, amplitude: Math.SQRT2 }));
      return rootMeanSquare(new DamagedSound(sound, { ...DEFAULTS, telephone: true }).catchUp().blocks.at(50));
    };
    expect([150, 300, 1000, 3400, 5000].map(gain)).toEqual(
      [0, 0.71, 1, 0.71, 0].map((each) => expect.closeTo(each, 1)),
    );
  });

  test('has a true pitch for every judged frame of any voice', async () => {
    const property = fc.property(anyState, (state) => {
      const voiced = syntheticSound(state).referenceHz.items.filter((hz) => hz !== 0);
      expect(voiced).toHaveLength(state.syllables ? 107 : 200);
      for (const hz of voiced) expect(Math.abs(Math.log2(hz / state.pitch))).toBeLessThan(0.9);
    });
    await fc.assert(property, { seed: 1, numRuns: 10, examples: [[{ ...DEFAULTS, pitch: 60, glide: 12, jitter: 5 }]] });
  });

  test('keeps a recording’s own clock on every page', () => {
    const samples = synthesiseTone({
      sampleRate: 44_100,
      seconds: 9,
      pitch: (time) => 150 + 20 * time,
      harmonics: [1, 1],
    });
    for (const number of [399, 400, 890]) {
      const sound = recordedSound(samples, 44_100, pageOf(number), 'voice');
      const frame = lagTrack(new DamagedSound(sound, DEFAULTS), DEFAULTS).catchUp().at(number);
      expect(frame.time).toBe(number / 100);
      expect(Math.abs(frame.referenceHz - (150 + 0.2 * number))).toBeLessThan(1.5);
    }
  });

  test('follows live sound in bounded memory, even after falling behind', () => {
    const sound = new HeardSound(16_000, 'voice');
    const track = new Track(new DamagedSound(sound, DEFAULTS), { method: 'yin' }, false);
    for (const [pitch, seconds] of [
      [200, 1],
      [300, 7],
      [250, 1],
    ]) {
      sound.push(synthesiseTone({ sampleRate: 16_000, seconds, pitch }));
      expect(track.catchUp().items.at(-1).f0).toBeCloseTo(pitch, 0);
    }
    expect(track.frames.items).toHaveLength(500);
    expect(track.frames.items.at(-1).time).toBeCloseTo(8.9, 1);
  });
});

describe('verdicts', () => {
  test('name the kind of error', () => {
    expect([209, 101, 398, 150, 210, 0].map((hz) => judge(hz, 200))).toEqual([
      'right',
      'half',
      'double',
      'low',
      'high',
      undefined,
    ]);
  });

  test.each(['eta', 'acf'])('a frame where only %s is right can be found for any vowel and pitch', (winner) => {
    for (const voice of [
      {},
      { vowel: 'i', pitch: 300 },
      { vowel: 'u', pitch: 70 },
      { vowel: 'e' },
      { vowel: 'o', pitch: 380 },
    ]) {
      const start = { ...DEFAULTS, ...voice };
      const state = { ...start, ...changeForUpset(syntheticSound(start), start, winner) };
      expect(
        upsets(lagTrack(damage(state), state).catchUp().items, winner).length,
        JSON.stringify(voice),
      ).toBeGreaterThan(0);
    }
  });
});
