// Every figure in these texts is checked on the lesson's own settings by tests/unit/app/learn/lessons.test.ts.
import { DEFAULTS, FIELD_NAMES, type FieldName, type LabState, type LessonName } from './state.ts';

export interface Lesson {
  title: string;
  setup: Partial<LabState>;
  idea: string;
  /** Asked before `notice` is shown. `right` is one of the choices. */
  prediction: { question: string; choices: string[]; right: string };
  task: string;
  /** The controls that the task needs, shown beside it. */
  controls: FieldName[];
  /** What the task offers beside its controls. */
  offers?: ('listen' | 'own-voice')[];
  notice: string;
}

const STEADY = { glide: 0, vibrato: 0, jitter: 0 };

export const LESSONS: Record<LessonName, Lesson> = {
  periodicity: {
    title: 'Pitch is repetition',
    setup: { ...STEADY, pitch: 125, lag: 30 },
    idea: 'The vocal folds snap shut again and again, and each snap makes the throat ring. The time between snaps is the period, T₀, and the pitch is 1 / T₀.',
    prediction: {
      question: 'The copy matches after one period. What happens after two?',
      choices: ['They cancel', 'They match again', 'They never match again'],
      right: 'They match again',
    },
    task: 'Drag the coloured copy to the left until it lies on the frame. Then drag it as far again.',
    controls: ['lag'],
    offers: ['listen'],
    notice:
      'They match at τ = 8.0 ms, and 1 / 8.0 ms is 125 Hz. They match again at 16.0 ms: whatever repeats every T₀ also repeats every 2T₀.',
  },
  acf: {
    title: 'The ACF multiplies',
    setup: { ...STEADY, pitch: 125, lag: 7 },
    idea: 'To score a match, multiply the frame by its copy and take the mean. Where they agree, the products are positive. That mean is the autocorrelation, φ(τ).',
    prediction: {
      question: 'At τ = T₀, what will the shaded product be?',
      choices: ['All positive', 'Half positive, half negative', 'Zero'],
      right: 'All positive',
    },
    task: 'Move τ slowly up to 8.0 ms, and watch the shaded product.',
    controls: ['lag'],
    notice:
      'φ is 0.70 at T₀ but only 0.40 at 2T₀, because less of the frame overlaps. That slope is what makes T₀ the highest peak. The small peak at 1.3 ms is the ringing of the throat, not the pitch.',
  },
  amdf: {
    title: 'The AMDF subtracts',
    setup: { ...STEADY, pitch: 125, lag: 73 },
    idea: 'Or score the mismatch: subtract the copy and take the mean size of what is left. That is the average magnitude difference, ψ(τ), and it needs no multiplication.',
    prediction: {
      question: 'At τ = T₀, how much of the shaded difference will be left?',
      choices: ['None at all', 'Only the frame’s end', 'A little everywhere'],
      right: 'Only the frame’s end',
    },
    task: 'Set τ to 8.0 ms, and watch the shaded difference.',
    controls: ['lag'],
    notice:
      'ψ has a notch where φ has a peak. It stops at 0.23, not 0, because the last 8 ms of the frame have no copy to cancel them. Dividing by the notch lifts the peak: T₀ is 1.7 times as high as 2T₀ in φ, and 3.5 times in η.',
  },
  octaves: {
    title: 'Octave errors',
    setup: { ...STEADY, vowel: 'u', pitch: 150, lag: 33 },
    idea: 'Choosing the peak at 2T₀ halves the pitch. Choosing the one at T₀/2 doubles it. This vowel rings at 300 Hz, just where its second harmonic lies.',
    prediction: {
      question: 'Without the fundamental, who will pick the wrong octave?',
      choices: ['Only the ACF', 'Only the AMDF', 'All three'],
      right: 'Only the ACF',
    },
    task: 'Remove the fundamental, as a small loudspeaker would, and see who is still right.',
    controls: ['noFundamental'],
    offers: ['listen'],
    notice:
      'Each half of a period now looks like the other, and the ACF takes T₀/2: a double-pitch error. The AMDF still tells the halves apart, so it and η stay at 150 Hz.',
  },
  halving: {
    title: 'Halved or doubled?',
    setup: { vowel: 'u', pitch: 165, noise: 'white', snr: 30 },
    idea: 'The ACF and the AMDF both make octave errors, but not the same ones. Test them on your own voice: hold a long “oo”, then freeze it.',
    prediction: {
      question: 'In heavy noise, which way will the AMDF mostly err?',
      choices: ['Too high', 'Too low', 'Both ways alike'],
      right: 'Too low',
    },
    task: 'Add noise, down to 0 dB. Then remove the fundamental.',
    controls: ['snr', 'noFundamental'],
    offers: ['own-voice'],
    notice:
      'Noise fills the notches of ψ until those at T₀, 2T₀ and 3T₀ are about level, so the AMDF halves the pitch, or worse. The slope of φ guards against that, but it favours T₀/2: once the halves of a period look alike, the ACF doubles.',
  },
  weighting: {
    title: 'What weighting buys',
    setup: { pitch: 100, noise: 'white', snr: 20, lag: 98 },
    idea: 'Noise disturbs φ and ψ in different ways, so a false peak in one is seldom a notch in the other. So η divides one by the other.',
    prediction: {
      question: 'η beats the ACF on this low voice. Who will win on a high one?',
      choices: ['η again', 'The ACF', 'The AMDF'],
      right: 'The ACF',
    },
    task: 'Add noise, down to 0 dB, and read the error rates. Then raise the pitch to 340 Hz.',
    controls: ['snr', 'pitch'],
    offers: ['listen'],
    notice:
      'At 0 dB the ACF is wrong in 8% of the frames and η in 2%. But at 340 Hz the ACF is wrong in 6% and η in 13%. Weighting helps a low voice and can hurt a high one. The AMDF alone is the worst at both.',
  },
  interpolation: {
    title: 'Between the samples',
    setup: { ...STEADY, panel: 'peak', pitch: 310, window: 'hann', alpha: -1 },
    idea: 'At 10 kHz, one period of 310 Hz is 32.26 samples, but φ exists only at whole lags. A curve through the nearest samples finds the peak between them.',
    prediction: {
      question: 'Which α will put the top of the Keys curve on the period?',
      choices: ['About −0.8', 'About −0.55', 'About −0.3'],
      right: 'About −0.55',
    },
    task: 'Move α until the top of the Keys curve meets the true period.',
    controls: ['alpha'],
    notice:
      'The nearest sample is 14 cents sharp. The parabola is within half a cent, with nothing to tune. Keys is 9 cents flat at α = −1, and within half a cent at α = −0.55.',
  },
  clipping: {
    title: 'Clip the ringing away',
    setup: { ...STEADY, pitch: 90, lag: 111 },
    idea: 'The ringing after each snap puts false peaks in φ. Centre clipping keeps only what rises above 68% of the frame’s peak.',
    prediction: {
      question: 'What will clipping do to the false peaks of φ?',
      choices: ['Raise them', 'Move them', 'Flatten them'],
      right: 'Flatten them',
    },
    task: 'Turn centre clipping on, and compare the peaks of φ.',
    controls: ['centreClip'],
    notice:
      'Before, a false peak of 0.48 nearly matched the true one of 0.53. After, only the snaps are left, and between 2.5 and 9 ms φ is flat. It has a price: for a voice at 250 Hz in noise at 0 dB, clipping more than doubles the ACF’s errors.',
  },
  fundamental: {
    title: 'The missing fundamental',
    setup: { ...STEADY, panel: 'compare', vowel: 'e', pitch: 150, methods: ['wacf', 'cepstrum'], stages: 'cepstrum' },
    idea: 'A telephone passes little under 300 Hz, yet a voice keeps its pitch on the line. The harmonics are still evenly spaced, so the wave still repeats.',
    prediction: {
      question: 'This voice is at 150 Hz. What will the methods say without that harmonic?',
      choices: ['150 Hz', '300 Hz', 'No pitch at all'],
      right: '150 Hz',
    },
    task: 'Remove the fundamental, and watch the first peak of the log spectrum. Listen, too.',
    controls: ['noFundamental'],
    offers: ['listen'],
    notice:
      'The spectrum at 150 Hz falls by more than 20 dB, and both methods still say 150 Hz. Pitch is the rate of repetition, not the lowest frequency present.',
  },
  network: {
    title: 'What the network adds',
    setup: { noise: 'white', snr: 10 },
    idea: 'η sees one short frame, and takes its highest peak. The default method is a small network, which gives every pitch a score: its belief.',
    prediction: {
      question: 'In noise the network beats η. What if φ, ψ and η are hidden from it?',
      choices: ['It finds no pitch', 'It is no better than η', 'It still beats η'],
      right: 'It still beats η',
    },
    task: 'Add noise, down to −8 dB. Then hide φ, ψ and η from the network.',
    controls: ['snr', 'hideLags'],
    offers: ['own-voice'],
    notice:
      'The network does not choose among the peaks of η. It also sees the harmonics in the spectrum, and remembers earlier frames, and here that is enough: φ, ψ and η help it mostly on very low notes and fast glides. It knows synthetic voices, so try your own.',
  },
};

/** The lab with no lesson open. */
export const WELCOME: Pick<Lesson, 'title' | 'idea' | 'task' | 'controls' | 'offers'> = {
  title: 'How does a machine hear pitch?',
  idea: 'It slides a short frame of sound over a copy of itself, and looks for the shift at which the two match. Ten short lessons show how, and where it goes wrong.',
  task: 'Drag the coloured copy, and watch the match being scored.',
  controls: ['lag'],
};

export const lessonState = (lesson: LabState['lesson']): LabState =>
  lesson === 'none' ? DEFAULTS : { ...DEFAULTS, ...LESSONS[lesson].setup, lesson };

/** The settings that a lesson's own view shows, and so may change. */
function shownFields(lesson: LabState['lesson']): FieldName[] {
  const { controls, offers } = lesson === 'none' ? WELCOME : LESSONS[lesson];
  const always: FieldName[] = ['frame', 'lag', 'projector', ...controls];
  return offers?.includes('own-voice') ? [...always, 'source', 'preset'] : always;
}

/** The lesson's own settings, but for those that its view shows. */
export function withinLesson(state: LabState): LabState {
  const kept = shownFields(state.lesson).map((name) => [name, state[name]]);
  const within: LabState = { ...lessonState(state.lesson), ...Object.fromEntries(kept) };
  return within.source === 'recording'
    ? { ...within, source: 'voice', frame: DEFAULTS.frame, preset: DEFAULTS.preset }
    : within;
}

export function fitsLesson(state: LabState): boolean {
  const within = withinLesson(state);
  return FIELD_NAMES.every((name) => String(state[name]) === String(within[name]));
}
