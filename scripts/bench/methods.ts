// Every method's speed, and its accuracy on clean speech.
import { textTable } from '../../src/cli/text-table.ts';
import { trackClips } from '../../src/evaluation/experiments/experiment.ts';
import { pitchAccuracy } from '../../src/evaluation/metrics.ts';
import { METHOD_NAMES, type MethodName } from '../../src/methods/table.ts';
import { synthesiseVoice } from '../../src/synthesis/voice.ts';
import { PRESET_NAMES, type PresetName } from '../../src/tracker/presets.ts';
import { trackSamples } from '../../src/tracker/track-samples.ts';
import { hasCorpus, readLabelledClips } from '../corpus.ts';

const SAMPLE_RATE = 48_000;
const SECONDS = 4;
const RUNS = 3;
const FEMALE = /^(fda-sb|keele-f)/;

export default async function benchMethods(): Promise<void> {
  const { samples } = synthesiseVoice({ sampleRate: SAMPLE_RATE, seconds: SECONDS, pitch: 180, breathiness: 0.1 });
  const timesRealTime = (method: MethodName, preset: PresetName) => {
    const runs = Array.from({ length: RUNS }, () => {
      const start = process.cpuUsage();
      trackSamples(samples, SAMPLE_RATE, { method, preset });
      return (1e6 * SECONDS) / process.cpuUsage(start).user;
    });
    return `${Math.round(Math.max(...runs))}×`;
  };
  const clips = hasCorpus ? readLabelledClips('speech') : [];
  const accuracy = (method: MethodName, isFemale: boolean) => {
    const chosen = clips.filter(({ name }) => FEMALE.test(name) === isFemale);
    return hasCorpus ? `${(100 * pitchAccuracy(trackClips(chosen, { method }), 100)).toFixed(1)}%` : 'n/a';
  };
  const rows = METHOD_NAMES.map((method) => [
    method,
    accuracy(method, true),
    accuracy(method, false),
    ...PRESET_NAMES.map((preset) => timesRealTime(method, preset)),
  ]);
  console.log('Voiced frames of clean speech within 100 cents, and speed against real time at 48 kHz for each preset');
  console.log(textTable([['method', 'female', 'male', ...PRESET_NAMES], ...rows]));
}
