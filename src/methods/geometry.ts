export interface PitchRange {
  readonly minHz: number;
  readonly maxHz: number;
}

/** A method's analysis rate and frame, and the lags that cover the pitch range at that rate. */
export interface Geometry {
  readonly rateHz: number;
  readonly frameSamples: number;
  readonly minLag: number;
  readonly maxLag: number;
  /** A raised rate is needed only for finer lags, so sums over the frame may take every so many samples. */
  readonly stride?: number;
}

const PAPERS_LOWEST_HZ = 50;
const MIN_PERIOD_SAMPLES = 8;
const LOW_NOTE_PERIODS = 2.8;

/** A paper's rate and frame, enlarged only for a range that they cannot hold. */
export function fitGeometry(range: PitchRange, paperRateHz: number, paperFrameSamples: number): Geometry {
  const rateFactor = Math.ceil((MIN_PERIOD_SAMPLES * range.maxHz) / paperRateHz);
  const rateHz = paperRateHz * rateFactor;
  const lowNoteSamples =
    range.minHz < PAPERS_LOWEST_HZ ? 8 * Math.ceil((LOW_NOTE_PERIODS * rateHz) / range.minHz / 8) : 0;
  return {
    rateHz,
    frameSamples: Math.max(paperFrameSamples * rateFactor, lowNoteSamples),
    minLag: Math.floor(rateHz / range.maxHz),
    maxLag: Math.ceil(rateHz / range.minHz),
    stride: rateFactor,
  };
}

/** Shimamura and Kobayashi's frame, and the pitches that it can hold. */
export const PAPERS_RANGE: PitchRange = { minHz: PAPERS_LOWEST_HZ, maxHz: 1100 };
export const PAPERS_GEOMETRY = fitGeometry(PAPERS_RANGE, 10_000, 256);

/** For a method that gains nothing from more samples in a period: only the frame is enlarged. */
export function fitGeometryAtRate(range: PitchRange, rateHz: number, paperFrameSamples: number): Geometry {
  const lowNotesOnly = fitGeometry({ minHz: range.minHz, maxHz: range.minHz }, rateHz, paperFrameSamples);
  return { ...lowNotesOnly, minLag: Math.floor(rateHz / range.maxHz) };
}
