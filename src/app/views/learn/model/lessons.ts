// Every figure in these texts is checked on the lesson's own settings by tests/unit/app/learn/lessons.test.ts.
import { DEFAULTS, type FieldName, type LabState, type LESSON_NAMES } from './state.ts';

export interface Lesson {
  title: string;
  setup: Partial<LabState>;
  idea: string;
  task: string;
  /** The controls that the task needs, shown beside it. */
  controls: FieldName[];
  notice: string;
}

const STEADY = { glide: 0, vibrato: 0, jitter: 0 };

export const LESSONS: Record<(typeof LESSON_NAMES)[number], Lesson> = {
  periodicity: {
    title: 'Pitch is repetition',
    setup: { ...STEADY, pitch: 125, lag: 30 },
    idea: 'The vocal folds snap shut again and again, and each snap makes the throat ring. The time between snaps is the period, T₀, and the pitch is 1 / T₀.',
    task: 'Drag the coloured copy of the frame to the left until it lies on the original.',
    controls: ['lag'],
    notice:
      'They match at τ = 8.0 ms, and 1 / 8.0 ms is 125 Hz. They match again at 16.0 ms: whatever repeats every T₀ also repeats every 2T₀.',
  },
  acf: {
    title: 'The ACF multiplies',
    setup: { ...STEADY, pitch: 125, lag: 7 },
    idea: 'To score a match, multiply the frame by its copy and take the mean. Where they agree, the products are positive. That mean is the autocorrelation, φ(τ).',
    task: 'Move τ slowly up to 8.0 ms, and watch the shaded product turn all positive.',
    controls: ['lag'],
    notice:
      'φ is 0.70 at T₀ but only 0.40 at 2T₀, because less of the frame overlaps. That slope is what makes T₀ the highest peak. The small peak at 1.3 ms is the ringing of the throat, not the pitch.',
  },
  amdf: {
    title: 'The AMDF subtracts',
    setup: { ...STEADY, pitch: 125, lag: 73 },
    idea: 'Or score the mismatch: subtract the copy and take the mean size of what is left. That is the average magnitude difference, ψ(τ), and it needs no multiplication.',
    task: 'Set τ to 8.0 ms, and watch the shaded difference vanish.',
    controls: ['lag'],
    notice:
      'ψ has a notch where φ has a peak. It stops at 0.23, not 0, because the last 8 ms of the frame have no copy to cancel them. Dividing by the notch lifts the peak: T₀ is 1.7 times as high as 2T₀ in φ, and 3.5 times in η.',
  },
  octaves: {
    title: 'Octave errors',
    setup: { ...STEADY, vowel: 'u', pitch: 150, lag: 33 },
    idea: 'Choosing the peak at 2T₀ halves the pitch. Choosing the one at T₀/2 doubles it. This vowel rings at 300 Hz, just where its second harmonic lies.',
    task: 'Remove the fundamental, as a small loudspeaker would, and see who is still right.',
    controls: ['noFundamental'],
    notice:
      'Each half of a period now looks like the other, and the ACF takes T₀/2: a double-pitch error. The AMDF still tells the halves apart, so it and η stay at 150 Hz.',
  },
  weighting: {
    title: 'What weighting buys',
    setup: { pitch: 100, noise: 'white', snr: 20, lag: 98 },
    idea: 'Noise disturbs φ and ψ in different ways, so a false peak in one is seldom a notch in the other. So η divides one by the other.',
    task: 'Lower the signal-to-noise ratio to 0 dB, and read the error rates above the contour. Then raise the pitch to 340 Hz.',
    controls: ['snr', 'pitch'],
    notice:
      'At 0 dB the ACF is wrong in 8% of the frames and η in 2%. But at 340 Hz the ACF is wrong in 6% and η in 13%. Weighting helps a low voice and can hurt a high one. The AMDF alone is the worst at both.',
  },
  interpolation: {
    title: 'Between the samples',
    setup: { ...STEADY, panel: 'peak', pitch: 310, window: 'hann', alpha: -1 },
    idea: 'At 10 kHz, one period of 310 Hz is 32.26 samples, but φ exists only at whole lags. A curve through the nearest samples finds the peak between them.',
    task: 'Move α until the top of the Keys curve meets the true period.',
    controls: ['alpha'],
    notice:
      'The nearest sample is 14 cents sharp. The parabola is within half a cent, with nothing to tune. Keys is 9 cents flat at α = −1, and within half a cent at α = −0.55.',
  },
  clipping: {
    title: 'Clip the ringing away',
    setup: { ...STEADY, pitch: 90, lag: 111 },
    idea: 'The ringing after each snap puts false peaks in φ. Centre clipping keeps only what rises above 68% of the frame’s peak.',
    task: 'Turn centre clipping on, and compare the peaks of φ.',
    controls: ['centreClip'],
    notice:
      'Before, a false peak of 0.48 nearly matched the true one of 0.53. After, only the snaps are left, and between 2.5 and 9 ms φ is flat. It has a price: for a voice at 250 Hz in noise at 0 dB, clipping more than doubles the ACF’s errors.',
  },
  fundamental: {
    title: 'The missing fundamental',
    setup: { ...STEADY, panel: 'compare', vowel: 'e', pitch: 150, methods: ['wacf', 'cepstrum'], stages: 'cepstrum' },
    idea: 'A telephone passes little under 300 Hz, yet a voice keeps its pitch on the line. The harmonics are still evenly spaced, so the wave still repeats.',
    task: 'Remove the fundamental, and watch the first peak of the log spectrum. Listen, too.',
    controls: ['noFundamental'],
    notice:
      'The spectrum at 150 Hz falls by more than 20 dB, and both methods still say 150 Hz. Pitch is the rate of repetition, not the lowest frequency present.',
  },
};

export const lessonState = (lesson: LabState['lesson']): LabState =>
  lesson === 'none' ? DEFAULTS : { ...DEFAULTS, ...LESSONS[lesson].setup, lesson };
