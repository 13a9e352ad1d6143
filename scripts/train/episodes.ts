// An episode is a few seconds of one source in one set of conditions.
import { clamp, decibelsToGain, rootMeanSquare } from '../../src/dsp/units.ts';
import { RATE_HZ } from '../../src/methods/wacf-net/layout.ts';
import { between, logBetween, type Random } from '../../src/synthesis/random.ts';
import type { LabelledClip } from '../corpus.ts';
import { generatedInstrument, generatedSinger, generatedTalker } from './generated.ts';
import { createNoiseMaker } from './noises.ts';
import { drawClip, drawSpeed, isSinging, recordedSource, type Source } from './recorded.ts';
import {
  addScaled,
  chance,
  equalise,
  limitBand,
  modulate,
  normalise,
  reverberate,
  wander,
  whiteNoise,
} from './signal.ts';
import { generatedString } from './strings.ts';

/** The share of episodes that each kind of source has. */
const SOURCE_SHARES = {
  speech: 0.4,
  singing: 0.265,
  talker: 0.075,
  singer: 0.066,
  instrument: 0.113,
  string: 0.053,
  nothing: 0.028,
};

export type SourceKind = keyof typeof SOURCE_SHARES;

export function drawSourceKind(random: Random): SourceKind {
  let remaining = random();
  for (const [kind, share] of Object.entries(SOURCE_SHARES)) {
    remaining -= share;
    if (remaining < 0) return kind as SourceKind;
  }
  return 'speech';
}

const isPlayed = (kind: SourceKind): boolean => kind === 'instrument' || kind === 'string';

export type EpisodeMaker = (kind: SourceKind, length: number, random: Random) => Source;

/** The voices come from `clips`, and the babble behind them from `babbleClips`. */
export function createEpisodeMaker(clips: LabelledClip[], babbleClips: LabelledClip[], setUp: Random): EpisodeMaker {
  const drawNoise = createNoiseMaker(babbleClips, setUp);

  function drawSource(kind: SourceKind, length: number, random: Random): Source {
    if (kind === 'talker') return generatedTalker(length, random);
    if (kind === 'singer') return generatedSinger(length, random);
    if (kind === 'instrument') return generatedInstrument(length, random);
    if (kind === 'string') return generatedString(length, random);
    if (kind === 'nothing') return { samples: new Float32Array(length), pitchAt: () => 0 };
    const first = drawClip(
      clips.filter((clip) => isSinging(clip) === (kind === 'singing')),
      random,
    );
    const source = recordedSource(clips, first, length, drawSpeed(first, random), random);
    if (chance(random, 0.6)) equalise(source.samples, random, 10);
    return source;
  }

  function addNoise(samples: Float32Array, kind: SourceKind, random: Random, easedDb: number): void {
    const noise = drawNoise(samples.length, random);
    // A steady tone deep in noise is just what a machine sounds like, so instruments stay above it.
    const lowestDb = easedDb + (isPlayed(kind) ? Math.max(noise.lowestSnrDb + 8, 0) : noise.lowestSnrDb);
    const snrDb = lowestDb + (chance(random, 0.75) ? between(random, 0, 13) : between(random, 13, 40));
    if (chance(random, 0.05)) {
      const changeSeconds = (random() * samples.length) / RATE_HZ;
      const stepDb = between(random, -30, 30);
      modulate(noise.samples, (time) => (time < changeSeconds ? 0 : stepDb));
    }
    addScaled(samples, normalise(noise.samples), decibelsToGain(-snrDb));
  }

  return (kind, length, random) => {
    const source = drawSource(kind, length, random);
    let { samples } = source;
    const noisy = kind === 'nothing' || chance(random, isPlayed(kind) ? 0.45 : 0.64);
    if (chance(random, noisy ? 0.1 : isPlayed(kind) ? 0.1 : 0.33)) samples = reverberate(samples, random);
    const narrow = !isPlayed(kind) && chance(random, noisy ? 0.08 : 0.33);
    if (narrow) limitBand(samples, random);
    if (!noisy && chance(random, 0.15)) {
      const distance = wander(random, length / RATE_HZ, 0.5);
      modulate(samples, (time) => 10 * distance(time));
    }
    normalise(samples);
    if (noisy) addNoise(samples, kind, random, 0);
    if (noisy && chance(random, 0.12)) addNoise(samples, kind, random, 8);
    if (chance(random, 0.05)) {
      const limit = rootMeanSquare(samples) * logBetween(random, 0.4, 3);
      samples = samples.map((sample) => clamp(sample, -limit, limit));
    }
    if (chance(random, 0.6)) addScaled(samples, whiteNoise(length, random), decibelsToGain(between(random, -85, -35)));
    return { samples, pitchAt: source.pitchAt };
  };
}
