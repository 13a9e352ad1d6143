// The later lessons: what a detector needs beside its curve, and other kinds of detector.
import { type Lesson, STEADY } from './lesson.ts';

export const FURTHER_LESSONS = {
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
    ownNotice:
      'The nearest sample can be half a step off. The parabola finds the top with nothing to tune, and the Keys curve needs the right α. A real voice also moves within the frame, which no interpolation mends.',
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
    ownNotice:
      'Clipping leaves little but the snaps, so the peaks that the ringing made sink. It has a price: in noise, it throws away most of the evidence.',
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
    ownNotice:
      'The harmonics that are left are still evenly spaced, so the wave repeats as before. Pitch is the rate of repetition, not the lowest frequency present.',
  },
  cepstrum: {
    title: 'The cepstrum',
    setup: { ...STEADY, panel: 'compare', pitch: 125, noise: 'white', snr: 30, methods: ['wacf', 'cepstrum'] },
    idea: 'Evenly spaced harmonics make a ripple in the log spectrum. Transform that spectrum as if it were a wave, and the ripple becomes one peak. The result is the cepstrum.',
    prediction: {
      question: 'A higher voice spreads its harmonics. Where will the cepstrum’s peak go?',
      choices: ['To the left', 'To the right', 'It will stay'],
      right: 'To the left',
    },
    task: 'Raise the pitch to 250 Hz. Then add noise, down to 0 dB.',
    controls: ['pitch', 'snr'],
    notice:
      'The peak lies at the period, so it moves from 8.0 to 4.0 ms. Noise fills the valleys between the harmonics and flattens the ripple: at 0 dB the cepstrum is wrong in 32% of the frames, and η in 1%.',
    ownNotice:
      'The peak lies at the period, which a higher voice shortens. Noise fills the valleys between the harmonics and flattens the ripple, so the cepstrum tends to fail before η does.',
  },
  yin: {
    title: 'From the AMDF to YIN',
    setup: { pitch: 200, noise: 'white', snr: 10, dip: 0, stages: 'yin' },
    idea: 'YIN squares the difference, and divides it by its own mean so far. Every period then makes a dip near 0, so YIN takes the first dip under a threshold, or else the deepest.',
    prediction: {
      question: 'The deepest dip is often not the first. What will raising the threshold do?',
      choices: ['Only help', 'Help, then harm', 'Only harm'],
      right: 'Help, then harm',
    },
    task: 'Raise the threshold, step by step, and read YIN’s error rate.',
    controls: ['dip'],
    offers: ['own-voice'],
    notice:
      'By the deepest dip, YIN is wrong in 27% of the frames, because noise decides between T₀ and its multiples. At 0.2 it is never wrong. At 0.5 the ringing of the throat dips far enough, and it is wrong in 44%.',
    ownNotice:
      'By the deepest dip, chance decides between T₀ and its multiples. A threshold gives the first good dip its due. Set too high, it can let in a dip that the ringing of the throat makes.',
  },
  frame: {
    title: 'How long a frame?',
    setup: { ...STEADY, pitch: 70, frameSamples: 128, lag: 70 },
    idea: 'A frame can show a repetition only if the repetition fits in it. This deep voice is at 70 Hz, so its period is 14.3 ms. The frame is shorter than that.',
    prediction: {
      question: 'How many periods must the frame hold before η is always right?',
      choices: ['Just over one', 'About two', 'About five'],
      right: 'About two',
    },
    task: 'Lengthen the frame until η is never wrong. Then try other pitches.',
    controls: ['frameSamples', 'pitch'],
    notice:
      'With the paper’s 25.6 ms, η is still wrong in 20% of the frames: they hold only one snap. With 32.0 ms it is never wrong. So the lowest pitch is about 2 / length. A longer frame answers later, and blurs a quick change.',
    ownNotice:
      'A frame must hold two snaps wherever it falls, so its length sets the lowest pitch that can be found. A longer frame answers later, and blurs a quick change.',
  },
  voicing: {
    title: 'Voiced or unvoiced?',
    setup: { syllables: true, noise: 'white', snr: 30, threshold: 0.3, frame: 120 },
    idea: 'η has a highest peak even in a whisper. So ask how alike the frame and its copy are at that peak, from 0 to 1, and call the frame voiced if that passes a threshold.',
    prediction: {
      question: 'Find a threshold that makes no mistake. What will it do in heavy noise?',
      choices: ['Still make none', 'Miss the voice', 'Call the noise voiced'],
      right: 'Miss the voice',
    },
    task: 'Raise the threshold past the whispers. Then add noise, down to 0 dB.',
    controls: ['threshold', 'snr'],
    offers: ['listen', 'own-voice'],
    notice:
      'A threshold of 0.8 makes no mistake at first. But noise makes a vowel less like its copy, and at 0 dB the same threshold misses 86% of the voice. There 0.4 does far better. No one threshold suits every room.',
    ownNotice:
      'Noise makes a vowel less like its copy, so a threshold that suits a quiet room misses the voice in a loud one. A lower one lets whispers in. The two rates above the contour are those of your own sound.',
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
    ownNotice:
      'The network does not choose among the peaks of η. It also sees the harmonics in the spectrum, and remembers earlier frames. Your reference is the network’s own reading of the clean sound, which favours it.',
  },
} satisfies Record<string, Lesson>;
