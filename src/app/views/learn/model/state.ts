// Everything that can be set in the lab. Links hold these names and rely on these defaults, so neither may change.
import { WINDOW_NAMES } from '../../../../dsp/windows.ts';
import { EXPERIMENT_NAMES } from '../../../../evaluation/experiments/table.ts';
import { METHOD_NAMES } from '../../../../methods/table.ts';
import { NOISE_KINDS } from '../../../../synthesis/noise.ts';
import { VOWELS, type Vowel } from '../../../../synthesis/voice.ts';
import { PRESET_NAMES } from '../../../../tracker/presets.ts';

const choice = <const Value extends string>(label: string, choices: readonly Value[], value: NoInfer<Value>) =>
  ({ kind: 'choice', label, choices, default: value }) as const;
const several = <Value extends string>(label: string, choices: readonly Value[], value: readonly NoInfer<Value>[]) =>
  ({ kind: 'several', label, choices, default: value }) as const;
const number = (label: string, value: number, min: number, max: number, step: number, unit = '') =>
  ({ kind: 'number', label, default: value, min, max, step, unit }) as const;
const toggle = (label: string) => ({ kind: 'switch', label, default: false as boolean }) as const;

export const LESSON_NAMES = [
  'periodicity',
  'acf',
  'amdf',
  'octaves',
  'halving',
  'weighting',
  'interpolation',
  'clipping',
  'fundamental',
  'cepstrum',
  'yin',
  'frame',
  'voicing',
  'network',
] as const;

export type LessonName = (typeof LESSON_NAMES)[number];

export const FIELDS = {
  lesson: choice('Lesson', ['none', ...LESSON_NAMES], 'none'),
  panel: choice('Tool', ['lag', 'peak', 'compare', 'experiments', 'code', 'homework'], 'lag'),
  source: choice('Sound', ['voice', 'microphone', 'recording'], 'voice'),
  vowel: choice('Vowel', Object.keys(VOWELS) as Vowel[], 'a'),
  pitch: number('Pitch', 140, 60, 380, 1, ' Hz'),
  glide: number('Rise and fall', 4, 0, 12, 1, ' semitones'),
  vibrato: number('Vibrato', 25, 0, 150, 5, ' cents'),
  jitter: number('Jitter', 0.2, 0, 5, 0.1, '%'),
  syllables: toggle('Whisper between vowels'),
  noise: choice('Noise', ['none', ...NOISE_KINDS], 'none'),
  snr: number('Signal-to-noise ratio', 5, -10, 30, 1, ' dB'),
  noFundamental: toggle('Remove the fundamental'),
  telephone: toggle('Telephone band'),
  preset: choice('Pitch range', PRESET_NAMES, 'speech'),
  k: number('k', 1, 1, 65536, 1),
  /** At the paper's 10 kHz. */
  frameSamples: number('Frame length', 256, 128, 640, 8),
  window: choice('Window', WINDOW_NAMES, 'rectangular'),
  lowPass: toggle('900 Hz low-pass'),
  centreClip: toggle('Centre clipping'),
  infiniteClip: toggle('Infinite clipping'),
  frame: number('Frame', 100, 0, 100_000_000, 1),
  /** In samples. */
  lag: number('Lag τ', 52, 0, 1500, 1),
  alpha: number('Keys α', -0.56, -1, -0.1, 0.01),
  keepTaper: toggle('Leave the window’s taper in'),
  methods: several('Methods', METHOD_NAMES, ['wacf', 'cepstrum', 'yin']),
  voicing: toggle('Let each method decide voicing'),
  stages: choice('Stages of', METHOD_NAMES, 'cepstrum'),
  /** These three act only in the lessons that have their controls. */
  threshold: number('Voicing threshold', 0.6, 0, 1, 0.05),
  dip: number('Dip threshold', 0.1, 0, 0.5, 0.05),
  hideLags: toggle('Hide φ, ψ and η'),
  experiment: choice('Experiment', EXPERIMENT_NAMES, 'noise'),
  projector: toggle('Projector'),
};

export type FieldName = keyof typeof FIELDS;

export const FIELD_NAMES = Object.keys(FIELDS) as FieldName[];

export type LabState = { readonly [Name in FieldName]: (typeof FIELDS)[Name]['default'] };

export const DEFAULTS = Object.fromEntries(FIELD_NAMES.map((name) => [name, FIELDS[name].default])) as LabState;
