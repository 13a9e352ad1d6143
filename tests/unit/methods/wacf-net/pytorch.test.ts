// The network that is trained is the network that ships.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { findPython } from '../../../../scripts/python.mjs';
import { Workspace } from '../../../../src/dsp/kernels/workspace.ts';
import { FEATURES, RATE_HZ, UNIT } from '../../../../src/methods/wacf-net/layout.ts';
import { withHindsight } from '../../../../src/methods/wacf-net/scorer/hindsight.ts';
import { LiveScorer } from '../../../../src/methods/wacf-net/scorer/scorer.ts';
import { HINDSIGHT_SHAPE, SINGER_SHAPE } from '../../../../src/methods/wacf-net/scorer/shapes.ts';
import { singerScorer } from '../../../../src/methods/wacf-net/scorer/singer.ts';
import { Weights } from '../../../../src/methods/wacf-net/scorer/weights.ts';
import { mixAtSnr, synthesiseNoise } from '../../../../src/synthesis/noise.ts';
import { seededRandom } from '../../../../src/synthesis/random.ts';
import { synthesiseVoice } from '../../../../src/synthesis/voice.ts';
import { describeLayout, writeShard } from '../../../../training/data/dataset.ts';

const WEIGHTS = 'src/methods/wacf-net/weights';
const FRAMES = 128;
/** A chunk must hold all the past that a layer keeps. */
const CHUNK_FRAMES = 64;
const python = process.env.ETAPITCH_QUICK ? undefined : findPython();

const readWeights = (name) => JSON.parse(readFileSync(`${WEIGHTS}/${name}.weights.json`, 'utf8'));

function chancesOf(scores) {
  const highest = Math.max(...scores);
  const weights = Array.from(scores, (score) => Math.exp(score - highest));
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
}

describe.skipIf(!python && (process.env.ETAPITCH_QUICK || !process.env.CI))('given the same features', () => {
  let folder = '';
  let features = new Int16Array();
  const byPytorch = {};

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'etapitch-'));
    const [layout, shard] = [join(folder, 'layout.json'), join(folder, 'shard')];
    const pitchAt = (time) => (time % 0.5 > 0.15 ? 110 * 2 ** time : 0);
    const voice = synthesiseVoice({ sampleRate: RATE_HZ, seconds: 1.5, pitch: pitchAt, jitter: 0.005 }).samples;
    const samples = mixAtSnr(voice, synthesiseNoise('pink', voice.length, RATE_HZ, seededRandom(1)), 3);
    writeShard(shard, [{ kind: 'singer', condition: 'coloured', frames: FRAMES, samples, pitchAt }], {
      chunkFrames: CHUNK_FRAMES,
    });
    const gain = UNIT / JSON.parse(describeLayout()).stored_unit;
    features = Int16Array.from(new Int8Array(readFileSync(`${shard}.features`)), (byte) => gain * byte);
    const replay = (secondShape, ...networks) => {
      const weights = join(folder, 'weights.json');
      writeFileSync(layout, describeLayout(CHUNK_FRAMES, secondShape));
      writeFileSync(weights, JSON.stringify(networks));
      return JSON.parse(
        execFileSync(python, ['-B', 'training/replay.py', layout, shard, weights], { maxBuffer: 2 ** 26 }),
      );
    };
    const { first, second } = replay(HINDSIGHT_SHAPE, readWeights('live'), readWeights('hindsight'));
    const singer = replay(SINGER_SHAPE, readWeights('singer').first, readWeights('singer').second).second;
    Object.assign(byPytorch, { live: first, hindsight: second, singer });
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  it.each([
    ['live', 'plain'],
    ['live', 'SIMD'],
    ['hindsight', 'plain'],
    ['hindsight', 'SIMD'],
    ['singer', 'plain'],
    ['singer', 'SIMD'],
  ])('the %s scorer on the %s kernels has PyTorch’s chances', (name, kernels) => {
    const workspace = new Workspace(kernels === 'SIMD');
    const live = new LiveScorer(workspace);
    const scorer = { live: () => live, hindsight: withHindsight, singer: singerScorer(readWeights('singer')) }[name](
      live,
      workspace,
    );
    const frame = workspace.shorts(FEATURES);
    // The share of the chance that the two put in different places.
    const distances = byPytorch[name].map((theirs, index) => {
      frame.set(features.subarray(index * FEATURES, (index + 1) * FEATURES));
      scorer.step(frame);
      const ours = chancesOf(scorer.scores);
      return chancesOf(theirs).reduce((sum, chance, i) => sum + Math.abs(chance - ours[i]) / 2, 0);
    });
    expect(distances).toHaveLength(FRAMES);
    expect(Math.max(...distances)).toBeLessThan(0.03);
  });
});

it.each(['live', 'hindsight', 'singer'])('the %s weights name their seed, and the manifest beside them', (name) => {
  const manifestSha256 = createHash('sha256')
    .update(readFileSync(`${WEIGHTS}/manifest.sha256`))
    .digest('hex');
  expect(readWeights(name)).toMatchObject({ version: 2, seed: 1, manifestSha256 });
});

it('the singer’s weights name their songs, and today’s default method as their start', () => {
  const hashOf = (...files) =>
    files.reduce((hash, file) => hash.update(readFileSync(`${WEIGHTS}/${file}`)), createHash('sha256')).digest('hex');
  expect(readWeights('singer')).toMatchObject({
    songsSha256: hashOf('singer-manifest.sha256'),
    startSha256: hashOf('live.weights.json', 'hindsight.weights.json'),
  });
});

it('weights are read by name, and refused for a network of another shape', () => {
  // Scales of 2^0 and 2^−1.
  const weights = new Weights({ shapes: { a: [1, 2], b: [1, 1] }, weights: btoa('\x00\x03\xff\x08\x05') });
  expect([...weights.matrix('b', 1, 1)[0], ...weights.matrix('a', 1, 2)[0]]).toEqual([2.5, 3, -1]);
  expect(() => weights.matrix('a', 2, 2)).toThrow('no 2×2 matrix "a"');
});
