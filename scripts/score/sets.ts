// The recordings that trackers are scored on, and what is done to them first.
import { existsSync, readdirSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { resampleAll } from '../../src/dsp/resampler.ts';
import { telephoneFilter } from '../../src/dsp/telephone-band.ts';
import { decibelsToGain, rootMeanSquare } from '../../src/dsp/units.ts';
import { mixAtSnr, synthesiseNoise } from '../../src/synthesis/noise.ts';
import { normal, pick, type Random, seededRandom } from '../../src/synthesis/random.ts';
import { makeConvolver } from '../convolver.ts';
import { CORPUS, type LabelledClip, readLabelledClip, readRecording, recordingNames } from '../corpus.ts';

/** Every tracker hears the same samples, at a rate that all of them take. */
export const SCORING_RATE_HZ = 16_000;
/** What arrives in the first 2.5 ms is the direct sound. */
const DIRECT_SAMPLES = 40;

type Condition = (samples: Float32Array, random: Random) => Float32Array;

export interface ScoringSet {
  /** Each row of its table, with the folder that holds the row's recordings. */
  groups: Record<string, string>;
  conditions: Record<string, Condition>;
}

const convolve = makeConvolver(2 ** 16);

function atPeak(samples: Float32Array, peak: number): Float32Array {
  const gain = peak / samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 1e-12);
  return samples.map((sample) => gain * sample);
}

/** With the echoes `echoDb` over the direct sound. */
function inRoom(samples: Float32Array, response: Float32Array, echoDb = 0): Float32Array {
  const size = (part: Float32Array) => rootMeanSquare(part) * Math.sqrt(part.length);
  const gain =
    (decibelsToGain(echoDb) * size(response.subarray(0, DIRECT_SAMPLES))) / size(response.subarray(DIRECT_SAMPLES));
  return convolve(
    samples,
    response.map((value, n) => (n < DIRECT_SAMPLES ? value : gain * value)),
  );
}

/** One of the sounds, from a random point on. */
const under =
  (sounds: Float32Array[], snrDb: number): Condition =>
  (samples, random) => {
    const sound = pick(random, sounds);
    const start = Math.floor(random() * sound.length);
    return mixAtSnr(
      samples,
      samples.map((_, n) => sound[(start + n) % sound.length]),
      snrDb,
    );
  };

const soundsIn = (folder: string) => recordingNames(folder).map((name) => readRecording(folder, `${name}.wav`).samples);

function field(): ScoringSet {
  const of = (kind: string) => soundsIn(`field/backgrounds/${kind}`);
  const [[room], [hall], home, music] = ['room', 'hall', 'home', 'music'].map(of);
  return {
    groups: { speech: 'field/speech', singing: 'field/singing', instruments: 'field/instruments' },
    conditions: {
      clean: (samples) => samples,
      far: (samples, random) => under(home, 15)(inRoom(samples, room), random),
      hall: (samples) => inRoom(samples, hall),
      home: under(home, 0),
      crowd: under(of('crowd'), 0),
      music: under(music, 3),
      talker: under(of('talker'), 6),
      lesson: (samples, random) => inRoom(under(music, 10)(samples, random), room),
    },
  };
}

function laboratory(): ScoringSet {
  const white =
    (snrDb: number): Condition =>
    (samples, random) =>
      mixAtSnr(samples, synthesiseNoise('white', samples.length, SCORING_RATE_HZ, random), snrDb);
  /** Its echoes fall by 60 dB in half a second. */
  const madeUpRoom = (random: Random) =>
    new Float32Array(SCORING_RATE_HZ / 2).map((_, n) =>
      n < DIRECT_SAMPLES ? Number(n === 0) : normal(random) * decibelsToGain((-120 * n) / SCORING_RATE_HZ),
    );
  const noises = soundsIn('noise');
  return {
    groups: { speech: 'speech', singing: 'singing' },
    conditions: {
      clean: (samples) => samples,
      quiet: (samples) => samples,
      phone: (samples) => telephoneFilter(SCORING_RATE_HZ)(samples.slice()),
      room: (samples, random) => inRoom(samples, madeUpRoom(random), -3),
      'white 10': white(10),
      'white 0': white(0),
      'white −5': white(-5),
      ...Object.fromEntries(recordingNames('noise').map((name, index) => [name, under([noises[index]], 0)])),
    },
  };
}

export const STANDARD_SETS = { field, laboratory };

const labelledIn = (folder: string): string[] =>
  recordingNames(folder).filter((name) => existsSync(join(folder, `${name}.csv`)));

/** Someone's own recordings, as they are. The folder is a row, and so is each folder in it. */
export function ownSet(path: string): ScoringSet {
  const folder = resolve(path);
  const inner = existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : undefined;
  const folders = inner
    ? [folder, ...inner.filter((each) => each.isDirectory()).map(({ name }) => join(folder, name))]
    : [];
  const groups = folders.filter((each) => labelledIn(each).length > 0).map((each) => [basename(each), each]);
  if (groups.length === 0)
    throw new Error(`${folder} has no recording to score. Put a name.csv of time,f0 beside each name.wav.`);
  return { groups: Object.fromEntries(groups), conditions: { clean: (samples) => samples } };
}

/** One cell of a table: a group's clips in one condition, which are the same at every call. */
export function renderCell({ groups, conditions }: ScoringSet, group: string, condition: string): LabelledClip[] {
  const random = seededRandom(Object.keys(conditions).indexOf(condition) + 1);
  const peak = condition === 'quiet' || condition === 'far' ? 0.01 : 0.5;
  const folder = resolve(CORPUS, groups[group]);
  return labelledIn(folder).map((name) => {
    const { samples, sampleRate, reference } = readLabelledClip(folder, name);
    const clean = sampleRate === SCORING_RATE_HZ ? samples : resampleAll(samples, sampleRate, SCORING_RATE_HZ);
    return {
      name,
      reference,
      sampleRate: SCORING_RATE_HZ,
      samples: atPeak(conditions[condition](clean, random), peak),
    };
  });
}
