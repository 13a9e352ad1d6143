import { toShape } from '../../../contour/tones/languages.ts';

const WIDTH = 60;
const REACH_SEMITONES = 8;
const MAX_CONTOURS = 12;

const points = (shape: readonly number[]) =>
  shape.map((pitch, i) => `${(WIDTH * i) / (shape.length - 1)},${(-2.5 * pitch).toFixed(1)}`).join(' ');

interface ShapeGlyphProps {
  shape?: readonly number[];
  /** Examples, drawn thin, each about its own mean. */
  contours?: readonly (readonly number[])[];
}

/** Decoration: the words beside it name the tone. */
export function ShapeGlyph({ shape, contours = [] }: ShapeGlyphProps) {
  const top = -2.5 * REACH_SEMITONES;
  return (
    <svg class="tones-glyph" viewBox={`-4 ${top} ${WIDTH + 8} ${-2 * top}`} aria-hidden="true">
      {shape && <polyline class="tones-glyph-target" points={points(shape)} />}
      {contours.slice(-MAX_CONTOURS).map((pitches) => (
        <polyline key={pitches} points={points(toShape(pitches))} />
      ))}
    </svg>
  );
}
