// The scale factor bands of ISO/IEC 14496-3, section 4.5.4, for each sampling frequency index.

export const SAMPLE_RATES = [96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000, 7350];

export interface Bands {
  /** Band b covers the spectral lines from `edges[b]` up to `edges[b + 1]`. */
  edges: number[];
  /** Noise shaping stops at this band. */
  maxShapedBand: number;
}

/** Band widths, from the lowest sample rate that uses them. "3×8" is three bands of eight lines. */
const LONG_WIDTHS: [number, string][] = [
  [88200, '14×4 5×8 5×12 2×16 24 28 36 44 11×64'],
  [64000, '14×4 4×8 3×12 3×16 20 2×24 28 36 18×40'],
  [44100, '10×4 7×8 4×12 2×16 2×20 2×24 2×28 19×32 96'],
  [32000, '10×4 7×8 4×12 2×16 2×20 2×24 2×28 22×32'],
  [22050, '11×4 10×8 4×12 3×16 2×20 2×24 2×28 32 2×36 40 44 48 2×52 5×64'],
  [11025, '11×8 9×12 4×16 3×20 2×24 2×28 32 36 2×40 44 48 52 56 60 3×64'],
  [0, '13×12 7×16 4×20 3×24 2×28 32 2×36 40 44 48 52 56 60 64 80'],
];
const SHORT_WIDTHS: [number, string][] = [
  [64000, '6×4 3×8 16 28 36'],
  [32000, '5×4 3×8 3×12 3×16'],
  [22050, '7×4 3×8 2×12 2×16 20'],
  [11025, '8×4 2×8 2×12 16 2×20'],
  [0, '7×4 4×8 12 16 2×20'],
];
const MAX_SHAPED_LONG = [31, 31, 34, 40, 42, 51, 46, 46, 42, 42, 42, 39, 39];
const MAX_SHAPED_SHORT = [9, 9, 10, 14, 14, 14, 14, 14, 14, 14, 14, 14, 14];

function edgesOf(table: [number, string][], sampleRate: number): number[] {
  const [, widths] = table.find(([lowestRate]) => sampleRate >= lowestRate) as [number, string];
  const edges = [0];
  for (const run of widths.split(' ')) {
    const [width, count = 1] = run.split('×').map(Number).reverse();
    for (let i = 0; i < count; i++) edges.push(edges[edges.length - 1] + width);
  }
  return edges;
}

export type BandTables = Record<'long' | 'short', Bands>;

export function bandTables(sampleRate: number): BandTables {
  const distances = SAMPLE_RATES.map((rate) => Math.abs(Math.log(rate / sampleRate)));
  const index = distances.indexOf(Math.min(...distances));
  return {
    long: { edges: edgesOf(LONG_WIDTHS, SAMPLE_RATES[index]), maxShapedBand: MAX_SHAPED_LONG[index] },
    short: { edges: edgesOf(SHORT_WIDTHS, SAMPLE_RATES[index]), maxShapedBand: MAX_SHAPED_SHORT[index] },
  };
}
