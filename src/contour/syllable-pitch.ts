// Cleans one syllable's contour before it is fitted: Tan and Karnjanadecha (2003), sections 2.3 and 4.4.
import { medianFilter } from '../dsp/smoothing.ts';
import { bridgeGaps, type Span, spanLength } from './contour.ts';

/** No voice moves this far in 10 ms. */
const JUMP_SEMITONES = 2;
/** How far a piece may lie from the one before it, and how much further for each frame between them. */
const REACH = { semitones: 2.5, perFrame: 0.5, most: 7 };
/** A piece this long is real even after a jump, which an echo of the pitch before it can cause. */
const LONG_PIECE_FRAMES = 5;
const MIN_PIECE_FRAMES = 2;

export interface CleanPitch extends Span {
  /** One for each frame of the span. */
  pitches: number[];
}

/**
 * Takes pitches in semitones, with NaN where unvoiced. Trusts the longest smooth piece and works outwards, moving each
 * other piece by an octave or dropping it if it does not join on. Then bridges the gaps and takes a 5-point median.
 */
export function cleanPitch(heard: readonly number[]): CleanPitch {
  const pieces = smoothPieces(heard);
  if (pieces.length === 0) return { from: 0, to: 0, pitches: [] };
  const anchor = pieces.reduce((a, b) => (spanLength(b) > spanLength(a) ? b : a));
  const kept = heard.map((pitch, i) => (i >= anchor.from && i < anchor.to ? pitch : Number.NaN));
  const join = (step: 1 | -1) => {
    const nearEnd = (piece: Span) => (step > 0 ? piece.from : piece.to - 1);
    const farEnd = (piece: Span) => (step > 0 ? piece.to - 1 : piece.from);
    let edge = farEnd(anchor);
    for (let k = pieces.indexOf(anchor) + step; k >= 0 && k < pieces.length; k += step) {
      const piece = pieces[k];
      const leap = heard[nearEnd(piece)] - kept[edge];
      const usual = Math.min(REACH.most, REACH.semitones + REACH.perFrame * Math.abs(nearEnd(piece) - edge));
      const reach = spanLength(piece) >= LONG_PIECE_FRAMES ? REACH.most : usual;
      const shift = [0, 12, -12].find(
        (octave) => Math.abs(leap + octave) <= (octave ? Math.min(reach, 12 - REACH.most) : reach),
      );
      if (shift === undefined) continue;
      for (let i = piece.from; i < piece.to; i++) kept[i] = heard[i] + shift;
      edge = farEnd(piece);
    }
    return edge;
  };
  const from = join(-1);
  const to = join(1) + 1;
  const smoothed = new Float64Array(to - from);
  medianFilter(Float64Array.from(bridgeGaps(kept.slice(from, to))), smoothed);
  return { from, to, pitches: [...smoothed] };
}

function smoothPieces(heard: readonly number[]): Span[] {
  const pieces: Span[] = [];
  heard.forEach((pitch, i) => {
    if (Math.abs(pitch - heard[i - 1]) <= JUMP_SEMITONES) pieces[pieces.length - 1].to = i + 1;
    else if (!Number.isNaN(pitch)) pieces.push({ from: i, to: i + 1 });
  });
  return pieces.filter((piece) => spanLength(piece) >= MIN_PIECE_FRAMES);
}
