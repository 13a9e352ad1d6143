// The live tracker and the path search beside pitchy, on the scoring recordings.

import { PitchDetector } from 'pitchy';
import { textTable } from '../../src/cli/text-table.ts';
import { mean } from '../../src/contour/statistics.ts';
import { telephoneFilter } from '../../src/dsp/telephone-band.ts';
import { alignContours, type ContourPoint, type PitchPair } from '../../src/evaluation/align.ts';
import { withNoise } from '../../src/evaluation/experiments/experiment.ts';
import { f1Score, octaveErrors } from '../../src/evaluation/metrics.ts';
import type { Recording } from '../../src/formats/audio/wav.ts';
import { mixAtSnr } from '../../src/synthesis/noise.ts';
import type { PitchFrame } from '../../src/tracker/options.ts';
import { PRESETS } from '../../src/tracker/presets.ts';
import { RecordingTracker } from '../../src/tracker/recording-tracker.ts';
import { trackSamples } from '../../src/tracker/track-samples.ts';
import { CORPUS, hasCorpus, type LabelledClip, readLabelledClips, readRecording, recordingNames } from '../corpus.ts';
import { cut, PITCHY_SAMPLES, SAMPLE_RATE } from './shared/race.ts';

const GROUPS = ['speech', 'singing'];
/** pitchy leaves voicing to its caller, so it gets whichever of these suits it best on these very clips. */
const CLARITY_THRESHOLDS = [0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9];

type Condition = (clips: LabelledClip[]) => readonly LabelledClip[];

function conditions(): Record<string, Condition> {
  const altered =
    (alter: (clip: LabelledClip) => Float32Array): Condition =>
    (clips) =>
      clips.map((clip) => ({ ...clip, samples: alter(clip) }));
  const recordedNoises = recordingNames('noise').map((name) => {
    const noise = readRecording('noise', `${name}.wav`).samples;
    return [`${name} 0`, altered(({ samples }) => mixAtSnr(samples, noise, 0))];
  });
  return {
    clean: (clips) => clips,
    phone: altered(({ samples, sampleRate }) => telephoneFilter(sampleRate)(samples.slice())),
    ...Object.fromEntries(
      [10, 0, -5].map((snrDb) => [`white ${snrDb}`, (clips: LabelledClip[]) => withNoise(clips, snrDb, 1)]),
    ),
    ...Object.fromEntries(recordedNoises),
  };
}

/** With the 43 ms window of the speed benchmark, timed at its centre, and limited to the `voice` range. */
function trackWithPitchy({ samples, sampleRate }: Recording): PitchFrame[] {
  const length = Math.round((PITCHY_SAMPLES * sampleRate) / SAMPLE_RATE);
  const detector = PitchDetector.forFloat32Array(length);
  return cut(samples, length, sampleRate / 100).map((window, index) => {
    const [hz, confidence] = detector.findPitch(window, sampleRate);
    const inRange = hz >= PRESETS.voice.minHz && hz <= PRESETS.voice.maxHz;
    return { time: index / 100 + length / 2 / sampleRate, f0: inRange ? hz : 0, confidence };
  });
}

export default async function accuracy(): Promise<void> {
  if (!hasCorpus) throw new Error(`No recordings at ${CORPUS}. Set ETAPITCH_CORPUS to their folder.`);
  const allConditions = conditions();
  /** For each tracker, the frames of every group in every condition. */
  const cells = new Map<string, PitchPair[][]>();
  for (const clean of GROUPS.map(readLabelledClips)) {
    for (const condition of Object.values(allConditions)) {
      const clips = condition(clean);
      const score = (name: string, contours: ContourPoint[][]) => {
        const pairs = clips.flatMap((clip, index) => alignContours(clip.reference, contours[index]));
        cells.set(name, [...(cells.get(name) ?? []), pairs]);
      };
      score(
        'wacf-net',
        clips.map(({ samples, sampleRate }) => trackSamples(samples, sampleRate)),
      );
      score(
        '--smooth',
        clips.map(({ samples, sampleRate }) => trackSamples(samples, sampleRate, {}, RecordingTracker)),
      );
      score(
        'wacf',
        clips.map(({ samples, sampleRate }) => trackSamples(samples, sampleRate, { method: 'wacf' })),
      );
      const ungated = clips.map(trackWithPitchy);
      for (const clarity of CLARITY_THRESHOLDS) {
        const gate = ({ time, f0, confidence }: PitchFrame) => ({ time, f0: confidence >= clarity ? f0 : 0 });
        score(
          `pitchy ≥ ${clarity}`,
          ungated.map((frames) => frames.map(gate)),
        );
      }
    }
  }
  const results = [...cells].map(([name, pairs]) => ({
    name,
    f1: pairs.map((cell) => f1Score(cell)),
    octave: mean(pairs.map((cell) => octaveErrors(cell) || 0)),
  }));
  const isPitchy = ({ name }: { name: string }) => name.startsWith('pitchy');
  const [bestPitchy] = results.filter(isPitchy).sort((a, b) => mean(b.f1) - mean(a.f1));
  const columns = Object.keys(allConditions);
  const rows = [...results.filter((result) => !isPitchy(result)), bestPitchy].flatMap(({ name, f1, octave }) =>
    GROUPS.map((group, index) => [
      ...(index === 0 ? [name, mean(f1).toFixed(3), `${(100 * octave).toFixed(2)}%`] : ['', '', '']),
      group,
      ...f1.slice(index * columns.length, (index + 1) * columns.length).map((value) => value.toFixed(3)),
    ]),
  );
  console.log(textTable([['F1', 'mean', 'octave', '', ...columns], ...rows]));
}
