// The shapes that the features, the network and the training script agree on.

export const RATE_HZ = 10_000;
export const FRAME_SAMPLES = 256;
export const LONG_FRAME_SAMPLES = 512;
/** The network has seen two frames more than the one it reports. */
export const LOOKAHEAD_SAMPLES = 200;
/** The samples that it is given on each side of the instant that it reports. */
export const REACH_SAMPLES = LOOKAHEAD_SAMPLES + LONG_FRAME_SAMPLES / 2;

/** Candidate pitches lie 25 cents apart. */
export const CANDIDATES_PER_OCTAVE = 48;
export const LOWEST_CANDIDATE_HZ = 49.6;
/** The network works on positions of three candidates each, at a third of the cost. */
export const CANDIDATES_PER_POSITION = 3;
export const POSITIONS = 72;
export const CANDIDATES = POSITIONS * CANDIDATES_PER_POSITION;

export const candidateHz = (candidate: number): number =>
  LOWEST_CANDIDATE_HZ * 2 ** (candidate / CANDIDATES_PER_OCTAVE);

export const hzToCandidate = (hz: number): number => CANDIDATES_PER_OCTAVE * Math.log2(hz / LOWEST_CANDIDATE_HZ);

/** Features and activations are 16-bit integers, in which this is 1. Features lie within ±2. */
export const UNIT = 512;

/** The spectra go on the candidates' axis too, from an octave below the lowest to the highest's sixth harmonic. */
export const SPECTRUM_POINTS = 396;

/** Where a point's pair of values lies in a plane. Every third point is adjacent, so that a position is one step. */
export const pairOffset = (point: number, points: number): number =>
  2 *
  ((point % CANDIDATES_PER_POSITION) * (points / CANDIDATES_PER_POSITION) +
    Math.floor(point / CANDIDATES_PER_POSITION));

/** Where each plane starts among a frame's features. A plane holds two features, interleaved. */
export const PLANES = {
  acfAndAmdf: 0,
  etaAndPosition: 2 * CANDIDATES,
  /** Two planes. */
  combs: 4 * CANDIDATES,
  contrastAndSnr: 8 * CANDIDATES,
  shareAndLevel: 8 * CANDIDATES + 2 * SPECTRUM_POINTS,
} as const;

/** After the planes come the features of the frame as a whole. */
export const SUMMARY_START = 8 * CANDIDATES + 4 * SPECTRUM_POINTS;
export const SUMMARY_FEATURES = 24;
export const FEATURES = SUMMARY_START + SUMMARY_FEATURES;

const EACH_CANDIDATE = [0, 1, 2];
const MIDDLE_CANDIDATE = [1];

/** On a logarithmic axis a harmonic is a shift, so one row serves every position. */
function harmonicRows(plane: number, harmonics: number[], candidates: number[]): number[] {
  return harmonics.flatMap((harmonic) => {
    const shift = Math.round(CANDIDATES_PER_OCTAVE * (1 + Math.log2(harmonic)));
    return candidates.map((candidate) => plane + pairOffset(shift + candidate, SPECTRUM_POINTS));
  });
}

/** The rows of features that the first layer reads. */
export const INPUT_ROWS = [
  ...[PLANES.acfAndAmdf, PLANES.etaAndPosition, PLANES.combs, PLANES.combs + 2 * CANDIDATES].flatMap((plane) =>
    EACH_CANDIDATE.map((candidate) => plane + pairOffset(candidate, CANDIDATES)),
  ),
  ...harmonicRows(PLANES.contrastAndSnr, [1, 2, 3, 4, 5, 6], EACH_CANDIDATE),
  ...harmonicRows(PLANES.contrastAndSnr, [0.5, 1.5, 2.5], MIDDLE_CANDIDATE),
  ...harmonicRows(PLANES.shareAndLevel, [0.5, 1, 1.5, 2, 3, 4, 5], MIDDLE_CANDIDATE),
];

export const CHANNELS = 24;

/**
 * The hidden layers. Each sees a position and its neighbours `reach` away, now and `framesBack` ago, and adds its
 * result to its input. The one that `looksAhead` adds to the older input, which makes the newer one its future.
 */
export const LAYERS = [
  { framesBack: 1, reach: 1, looksAhead: false },
  { framesBack: 2, reach: 1, looksAhead: true },
  { framesBack: 0, reach: CANDIDATES_PER_OCTAVE / CANDIDATES_PER_POSITION, looksAhead: false },
  { framesBack: 2, reach: 1, looksAhead: false },
  { framesBack: 4, reach: 1, looksAhead: false },
] as const;

/** From this layer on, a recurrent summary of all positions sets the biases. This one also reads the memory. */
export const CONTEXT_LAYER = 3;
export const RECURRENT_UNITS = 24;
export const VOICING_UNITS = 16;

/** Running means of the first channels remember where the voice has been, over a syllable and over a phrase. */
export const MEMORY = { channels: 8, timeConstantsFrames: [15, 150], reach: 3 } as const;
