// Where a frame's features lie, which the features, the network and the training script agree on.

export const RATE_HZ = 10_000;
export const HOP_SAMPLES = 100;
/** The network has seen two frames more than the one it reports. */
export const LOOKAHEAD_FRAMES = 2;
/** The newest frame is centred this far before the last sample. Longer windows take the rest from the past. */
export const NEWEST_REACH_SAMPLES = 256;
/** The samples that the method is given after and before the instant that it reports. */
export const SAMPLES_AFTER = LOOKAHEAD_FRAMES * HOP_SAMPLES + NEWEST_REACH_SAMPLES;
export const SAMPLES_BEFORE = 1100;

/** The network works on the 88 keys of a piano, and scores four candidate pitches at each, 25 cents apart. */
export const POSITIONS = 88;
export const POSITIONS_PER_OCTAVE = 12;
export const CANDIDATES_PER_POSITION = 4;
export const CANDIDATES = POSITIONS * CANDIDATES_PER_POSITION;
export const CANDIDATES_PER_OCTAVE = POSITIONS_PER_OCTAVE * CANDIDATES_PER_POSITION;
export const LOWEST_KEY_HZ = 27.5;
export const LOWEST_CANDIDATE_HZ = LOWEST_KEY_HZ * 2 ** (-1.5 / CANDIDATES_PER_OCTAVE);

export const candidateHz = (candidate: number): number =>
  LOWEST_CANDIDATE_HZ * 2 ** (candidate / CANDIDATES_PER_OCTAVE);

export const hzToCandidate = (hz: number): number => CANDIDATES_PER_OCTAVE * Math.log2(hz / LOWEST_CANDIDATE_HZ);

/** Features and activations are 16-bit integers, in which this is 1. Features lie within ±2. */
export const UNIT = 512;

/**
 * A logarithmic axis of frequency. A plane holds two features along it, interleaved. It has a row for each of a
 * position's points, so that one step along a row is one position.
 */
export class Axis {
  readonly planeValues: number;

  constructor(
    readonly pointsPerPosition: number,
    /** The position of the first point; 0 is the lowest key. */
    readonly firstPosition: number,
    private readonly rowPositions: number,
    /** The rest of each row stays 0. */
    readonly filledPositions: number,
  ) {
    this.planeValues = 2 * pointsPerPosition * rowPositions;
  }

  hz(point: number): number {
    const position = this.firstPosition + (point + 0.5) / this.pointsPerPosition - 0.5;
    return LOWEST_KEY_HZ * 2 ** (position / POSITIONS_PER_OCTAVE);
  }

  offset(point: number): number {
    return 2 * ((point % this.pointsPerPosition) * this.rowPositions + Math.floor(point / this.pointsPerPosition));
  }
}

/** The candidates up to 1.7 kHz. Above that a period is under six samples, and a note has only two harmonics. */
export const PERIOD_AXIS = new Axis(CANDIDATES_PER_POSITION, 0, POSITIONS, 72);
/** From an octave below the lowest key to the highest key's sixth harmonic; filled to 4.6 kHz. */
export const SPECTRUM_AXIS = new Axis(2, -POSITIONS_PER_OCTAVE, 132, 101);

let nextValue = 0;
function reserve(values: number): number {
  nextValue += values;
  return nextValue - values;
}

/** Where each plane starts among a frame's features. */
export const PLANES = {
  acfAndEta: reserve(PERIOD_AXIS.planeValues),
  amdfAndDip: reserve(PERIOD_AXIS.planeValues),
  /** Four planes. */
  combs: reserve(4 * PERIOD_AXIS.planeValues),
  contrastAndSnr: reserve(SPECTRUM_AXIS.planeValues),
  longContrastAndOnset: reserve(SPECTRUM_AXIS.planeValues),
  shareAndLevel: reserve(SPECTRUM_AXIS.planeValues),
  longShareAndChange: reserve(SPECTRUM_AXIS.planeValues),
  /** Two rows that say where a position is. */
  place: reserve(4 * POSITIONS),
} as const;

export const SUMMARY_FEATURES = 32;
/** After the planes come the features of the frame as a whole. */
export const SUMMARY_START = reserve(SUMMARY_FEATURES);
/** Of those, the present level. */
export const SUMMARY_LEVEL = SUMMARY_START + 29;
export const FEATURES = nextValue;

const periodRows = (plane: number, points = [0, 1, 2, 3]): number[] =>
  points.map((point) => plane + PERIOD_AXIS.offset(point));

/** On a logarithmic axis a harmonic is a shift, so one row serves every position. Some get both of its points. */
function harmonicRows(plane: number, withBothPoints: number[], withOne: number[]): number[] {
  const shift = (harmonic: number) => 2 * POSITIONS_PER_OCTAVE * (1 + Math.log2(harmonic));
  return [
    ...withBothPoints.flatMap((harmonic) => [shift(harmonic), shift(harmonic) + 1]),
    ...withOne.map((harmonic) => shift(harmonic) + 0.49),
  ].map((point) => plane + SPECTRUM_AXIS.offset(Math.round(point)));
}

/** The rows of features that the first layer reads, in the groups that an ablation takes away. */
export const FEATURE_GROUPS = {
  lags: [...periodRows(PLANES.acfAndEta), ...periodRows(PLANES.amdfAndDip, [1, 2])],
  combs: [0, 1, 2, 3].flatMap((plane) => periodRows(PLANES.combs + plane * PERIOD_AXIS.planeValues)),
  harmonics: [
    ...harmonicRows(PLANES.contrastAndSnr, [1, 2, 3, 4, 5], [0.5, 2 / 3, 1.5, 2.5, 6]),
    ...harmonicRows(PLANES.longContrastAndOnset, [1, 2, 3, 4], []),
    ...harmonicRows(PLANES.shareAndLevel, [1, 2], [0.5, 1.5, 3, 4, 5]),
    ...harmonicRows(PLANES.longShareAndChange, [1], [0.5, 1.5, 2, 3]),
  ],
  place: [PLANES.place, PLANES.place + 2 * POSITIONS],
};
