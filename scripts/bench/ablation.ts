// What each group of the network's features, the refiner and each part of the voicing decision are worth: the tracker without each.
import { textTable } from '../../src/cli/text-table.ts';
import { mean, median } from '../../src/contour/statistics.ts';
import { centsBetween } from '../../src/dsp/units.ts';
import { alignContours, type PitchPair } from '../../src/evaluation/align.ts';
import { f1Score, octaveErrors } from '../../src/evaluation/metrics.ts';
import type { Method } from '../../src/methods/method.ts';
import { NetDetector, type NetParts } from '../../src/methods/wacf-net/detector.ts';
import { withoutFeatures } from '../../src/methods/wacf-net/scorer/ablated.ts';
import { mixAtSnr, synthesiseNoise } from '../../src/synthesis/noise.ts';
import { seededRandom } from '../../src/synthesis/random.ts';
import { synthesiseVoice, VOWELS, type Vowel } from '../../src/synthesis/voice.ts';
import type { PitchFrame } from '../../src/tracker/options.ts';
import { PitchTracker } from '../../src/tracker/pitch-tracker.ts';
import { CORPUS, hasCorpus, type LabelledClip, readLabelledClips, readRecording, recordingNames } from '../corpus.ts';

const RATE_HZ = 16_000;
const SECONDS = 3;
const BACKGROUND_SNRS_DB = { home: 0, crowd: 0, music: 3, talker: 6 };

const VARIANTS: Record<string, NetParts> = {
  nothing: {},
  lags: { scorer: withoutFeatures('lags') },
  combs: { scorer: withoutFeatures('combs') },
  harmonics: { scorer: withoutFeatures('harmonics') },
  refiner: { without: 'refiner' },
  'far chance': { without: 'far chance' },
  'silence rule': { without: 'silence rule' },
};

function pairsOf({ samples, sampleRate, reference }: LabelledClip, createDetector: Method['createDetector']) {
  const frames: PitchFrame[] = [];
  const onFrame = (frame: PitchFrame) => frames.push({ ...frame });
  const tracker = new PitchTracker({ sampleRate, preset: 'instrument', onFrame }, true, createDetector);
  tracker.push(samples);
  tracker.flush();
  return alignContours(reference, frames);
}

/** Ten generated voices. `pitchOf` is given a share from 0 to 1 that differs between them. */
function voices(snrDb: number, pitchOf: (share: number) => (time: number) => number): LabelledClip[] {
  return Array.from({ length: 10 }, (_, seed) => {
    const pitch = pitchOf(seed / 9);
    const vowel = Object.keys(VOWELS)[seed % 5] as Vowel;
    const { samples } = synthesiseVoice({ sampleRate: RATE_HZ, seconds: SECONDS, pitch, vowel, seed });
    const noise = synthesiseNoise('pink', samples.length, RATE_HZ, seededRandom(seed));
    const reference = Array.from({ length: 100 * SECONDS }, (_, frame) => ({
      time: frame / 100,
      f0: pitch(frame / 100),
    }));
    return { name: vowel, samples: mixAtSnr(samples, noise, snrDb), sampleRate: RATE_HZ, reference };
  });
}

/** Each column's cells, whose F1s are averaged. */
function columns(): Record<string, LabelledClip[][]> {
  const field = ['speech', 'singing', 'instruments'].map((group) => readLabelledClips(`field/${group}`));
  const noisy = Object.entries(BACKGROUND_SNRS_DB).flatMap(([kind, snrDb]) => {
    const folder = `field/backgrounds/${kind}`;
    const noises = recordingNames(folder).map((name) => readRecording(folder, `${name}.wav`).samples);
    return field.map((clips) =>
      clips.map((clip, index) => ({ ...clip, samples: mixAtSnr(clip.samples, noises[index % noises.length], snrDb) })),
    );
  });
  const zigzag = (time: number) => Math.abs((time % 2) - 1);
  const shortNotes = (share: number) => (time: number) =>
    time % 0.16 > 0.085 ? 90 * 2 ** (2 * share + (Math.floor(time / 0.16) % 5) / 6) : 0;
  return {
    clean: field,
    noisy,
    'low notes': [voices(10, (share) => (time) => (time % 1 > 0.3 ? (29 + 31 * share) * (1 + 0.03 * (time % 1)) : 0))],
    'fast glides': [voices(10, (share) => (time) => 70 * 2 ** (2 * share + zigzag(5 * time)))],
    onsets: [voices(10, shortNotes)],
    'digital gaps': [voices(Number.POSITIVE_INFINITY, shortNotes)],
  };
}

const errorCents = (pairs: PitchPair[]) =>
  median(
    pairs
      .filter((pair) => pair.referenceHz > 0 && pair.estimateHz > 0)
      .map((pair) => Math.abs(centsBetween(pair.estimateHz, pair.referenceHz))),
  );

export default async function ablation(): Promise<void> {
  if (!hasCorpus) return console.log(`Skipped: no recordings at ${CORPUS}. Set ETAPITCH_CORPUS to their folder.`);
  const sets = columns();
  const held = voices(40, (share) => () => 83 * 2 ** (3 * share));
  const rows = Object.entries(VARIANTS).map(([name, parts]) => {
    const track = (clips: LabelledClip[]) =>
      clips.flatMap((clip) => pairsOf(clip, (context) => new NetDetector(context, parts)));
    const pairs = Object.fromEntries(Object.entries(sets).map(([column, cells]) => [column, cells.map(track)]));
    const scores = Object.values(pairs).map((cells) => mean(cells.map((cell) => f1Score(cell))).toFixed(3));
    const octavePercent = (100 * mean(pairs.noisy.map(octaveErrors))).toFixed(1);
    return [name, ...scores, `${octavePercent}%`, errorCents(track(held)).toFixed(2)];
  });
  console.log('F1, the octave errors in noise, and the median error on held vowels');
  console.log(textTable([['without', ...Object.keys(sets), 'octave', 'cents'], ...rows]));
}
