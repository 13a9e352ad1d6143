import type { Interval } from '../../../contour/contour.ts';
import { joinRanges, type Layer } from '../sheet.ts';

export interface NoteBar extends Interval {
  /** The middle of the bar. */
  hz: number;
  /** A colour token. The default is `target`. */
  color?: string;
  /** Written above the bar, where there is room. */
  text?: string;
  /** The text stays above this pitch too, such as the crest of a vibrato. */
  clearHz?: number;
}

interface NoteStyle {
  opacity?: number;
  /** Half the height of a bar. */
  reachCents?: number;
  movesAxis?: boolean;
}

const within = (notes: readonly NoteBar[], { start, end }: Interval) =>
  notes.filter((note) => note.end >= start && note.start <= end);

/** Notes as bars, as on a piano roll. */
export function notesLayer(notes: () => readonly NoteBar[], style: NoteStyle = {}): Layer {
  const { opacity = 0.2, reachCents = 50, movesAxis = true } = style;
  const reach = 2 ** (reachCents / 1200);
  return {
    extentHz: (shown) => (movesAxis ? joinRanges(within(notes(), shown).map(({ hz }) => [hz, hz])) : undefined),
    draw(sheet) {
      const { ctx, look, em, x, y } = sheet;
      Object.assign(ctx, { font: `600 ${em}px ${look.fontFamily}`, textAlign: 'left', textBaseline: 'bottom' });
      for (const { start, end, hz, color = 'target', text, clearHz = hz } of within(notes(), sheet)) {
        const [left, width, top] = [x(start), x(end) - x(start), y(hz * reach)];
        ctx.fillStyle = look.color(color);
        ctx.globalAlpha = opacity;
        // A hairline parts repeated notes.
        ctx.fillRect(left, top, Math.max(1, width - 1), y(hz / reach) - top);
        ctx.globalAlpha = 1;
        if (text && ctx.measureText(text).width < width + em / 4)
          ctx.fillText(text, left + 2, Math.min(top, y(clearHz)) - 2);
      }
    },
  };
}

/** A band of pitch across the whole plot, such as a range to stay in. */
export function bandLayer(rangeHz: () => [number, number] | undefined, color = 'good'): Layer {
  return {
    extentHz: rangeHz,
    draw({ ctx, look, width, y }) {
      const range = rangeHz();
      if (!range) return;
      Object.assign(ctx, { fillStyle: look.color(color), globalAlpha: 0.14 });
      ctx.fillRect(0, y(range[1]), width, y(range[0]) - y(range[1]));
    },
  };
}
