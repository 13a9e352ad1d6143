// The first lessons: the ACF, the AMDF and η.
import { type Lesson, STEADY } from './lesson.ts';

export const LAG_LESSONS = {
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
    ownNotice:
      'They match after one period, and again after two: whatever repeats every T₀ also repeats every 2T₀. A real voice never repeats exactly, so the second match is the poorer.',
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
    ownTask: 'Hold a vowel, and freeze it. Then move τ up to T₀, and watch the shaded product.',
    controls: ['lag'],
    offers: ['own-voice'],
    notice:
      'φ is 0.70 at T₀ but only 0.40 at 2T₀, because less of the frame overlaps. That slope is what makes T₀ the highest peak. The small peak at 1.3 ms is the ringing of the throat, not the pitch.',
    ownNotice:
      'A real voice never repeats exactly, so a little may stay negative. φ is lower at 2T₀ than at T₀ while less of the frame overlaps, and small peaks between are the ringing of your throat.',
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
    ownTask: 'Hold a vowel, and freeze it. Then set τ to T₀, and watch the shaded difference.',
    controls: ['lag'],
    offers: ['own-voice'],
    notice:
      'ψ has a notch where φ has a peak. It stops at 0.23, not 0, because the last 8 ms of the frame have no copy to cancel them. Dividing by the notch lifts the peak: T₀ is 1.7 times as high as 2T₀ in φ, and 3.5 times in η.',
    ownNotice:
      'A real voice also leaves a little everywhere, since no two periods are alike. ψ has a notch where φ has a peak, and dividing by the notch lifts the peak.',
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
    ownNotice:
      'When each half of a period looks like the other, the ACF takes T₀/2: a double-pitch error. The AMDF tells the halves apart for longer. Whether this sound does that depends on its vowel and pitch.',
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
    ownNotice:
      'Noise fills the notches of ψ until they are about level, so the AMDF tends to halve the pitch. The slope of φ guards against that, but it favours T₀/2. The counts above the contour are those of your own sound.',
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
    ownNotice:
      'Weighting tends to help a low voice, and can hurt a high one. The contour shows where each function leaves the reference in this sound.',
  },
} satisfies Record<string, Lesson>;
