import { describe, expect, it } from 'vitest';
import { History } from '../../../../src/app/session/history.ts';
import { Contest, choose, disagree, pitchesOf } from '../../../../src/app/views/demo/contest.ts';
import { embedCode, readLink, writeLink } from '../../../../src/app/views/demo/link.ts';
import { synthesiseTone } from '../../../../src/synthesis/tone.ts';

const SAMPLE_RATE = 44_100;

/** Four seconds of a tone, with the frames that a tracker would give: `heardHz` by default the truth. */
function contestOf(pitch, heardHz = pitch) {
  const history = new History();
  history.begin(SAMPLE_RATE);
  history.addSamples(synthesiseTone({ sampleRate: SAMPLE_RATE, seconds: 4, pitch, harmonics: [1, 0.6, 0.4, 0.2] }));
  for (let frame = 0; frame < 395; frame++) history.add({ time: frame / 100, f0: heardHz(frame / 100), outside: 0 });
  return new Contest(history, SAMPLE_RATE);
}

describe('a curve’s choice', () => {
  const scoresWith = (peaks) => Float32Array.from({ length: 208 }, (_, lag) => peaks[lag] ?? 0);

  it.each([
    ['a longer lag', { 50: 1, 100: 0.8, 25: 0.5 }, { best: 50, runnerUp: 100 }],
    ['a shorter lag', { 50: 0.9, 100: 1, 150: 0.5 }, { best: 100, runnerUp: 50 }],
    ['no ripple on the winner', { 100: 1, 103: 0.99, 150: 0.2 }, { best: 100, runnerUp: 150 }],
    ['nothing above 1100 Hz', { 5: 2, 40: 1 }, { best: 40 }],
    ['nothing on a flat curve', {}, {}],
  ])('has as its runner-up %s', (_, peaks, choice) => {
    expect(choose(scoresWith(peaks))).toEqual(choice);
  });

  it('disagrees with another only beyond a semitone', () => {
    // 211 Hz is 93 cents above 200 Hz, and 213 Hz is 109.
    const verdicts = [211, 213, 100].map((amdf) => disagree({ acf: 200, amdf, eta: 200 }));
    expect([...verdicts, disagree({ acf: 0, amdf: 0, eta: 0 })]).toEqual([false, true, true, false]);
  });
});

describe('a frame', () => {
  it('of 200 Hz peaks at 50 samples, and next at 100, where 206 and 156 of its 256 samples overlap', () => {
    const { choices, curves, samples } = contestOf(() => 200).analyse(100, undefined);
    expect(samples).toHaveLength(256);
    for (const rival of ['acf', 'eta']) {
      expect([choices[rival].best, choices[rival].runnerUp].map(Math.round)).toEqual([50, 100]);
    }
    expect(curves.acf[50]).toBeCloseTo(206 / 256, 1);
    expect(curves.acf[100]).toBeCloseTo(156 / 256, 1);
    expect([curves.eta[50], Math.max(...curves.amdf)]).toEqual([1, 1]);
  });

  it.each([
    [10, 10 / 11],
    [0, 1 / 2],
    [-10, 1 / 11],
  ])('with noise at %d dB keeps %f of its ACF’s peak, and looks the same at each visit', (snrDb, share) => {
    const contest = contestOf(() => 200);
    const peakSum = (noise) =>
      Array.from({ length: 200 }, (_, i) => contest.analyse(50 + i, noise).curves.acf[50]).reduce((a, b) => a + b);
    const first = contest.analyse(77, snrDb).samples;
    expect(Math.abs(peakSum(snrDb) / peakSum(undefined) - share)).toBeLessThan(0.03);
    const again = contest.analyse(77, snrDb).samples;
    expect(Math.max(...again.map((sample, n) => Math.abs(sample - first[n])))).toBeLessThan(0.01);
  });

  it.each([
    [0, 'no pitch'],
    [1500, 'too high'],
    [41, 'too low'],
  ])('heard as %d Hz has no choice, because it is "%s"', (hz, excuse) => {
    const analysis = contestOf(
      () => 200,
      () => hz,
    ).analyse(100, undefined);
    expect([analysis.excuse, pitchesOf(analysis.choices)]).toEqual([excuse, { acf: 0, amdf: 0, eta: 0 }]);
  });
});

it('finds each stretch of disagreement by its last frame, backwards and forwards', () => {
  // At 392 Hz the period is 25.5 samples, and η takes its double. At 200 Hz all agree. The changes are unvoiced.
  const pitch = (time) => (time < 1 || (time >= 2 && time < 2.5) ? 392 : 200);
  const isSteady = (time) => time > 0.1 && pitch(time - 0.045) === pitch(time + 0.045);
  const contest = contestOf(pitch, (time) => (isSteady(time) ? pitch(time) : 0));
  const find = (from, direction) => contest.findDisagreement(from, direction, undefined);
  expect([find(Number.POSITIVE_INFINITY, -1), find(2.45, -1), find(0.95, -1)]).toEqual([2.45, 0.95, undefined]);
  expect([find(0.5, 1), find(0.95, 1), find(2.45, 1)]).toEqual([0.95, 2.45, undefined]);
  expect(contest.findDisagreement(Number.POSITIVE_INFINITY, -1, -10)).toBeGreaterThan(3.8);
});

describe('the address', () => {
  it.each(['', 'embed=1&show=overlaid&snr=0&lag=0&source=synthetic&at=1.25'])('keeps "%s"', (text) => {
    const { link, problem } = readLink(`${text}&utm_source=x`);
    expect([writeLink(link), problem]).toEqual([text, '']);
  });

  it('names a bad value, and keeps the rest', () => {
    const { link, problem } = readLink('snr=loud&show=acf&lag=');
    expect(writeLink(link)).toBe('show=acf');
    expect(problem).toMatch(/“snr”.*from -10 to 30.*“lag”/);
  });

  it('is embedded without its frozen frame', () => {
    expect(embedCode(readLink('snr=5&at=2').link, 'https://example.org/pitch/#demo?at=2')).toMatch(
      /^<iframe src="https:\/\/example.org\/pitch\/#demo\?embed=1&amp;snr=5" .*allow="microphone".*><\/iframe>$/,
    );
  });
});
