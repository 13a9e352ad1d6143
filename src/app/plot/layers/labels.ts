import type { Interval } from '../../../contour/contour.ts';
import type { Layer } from '../sheet.ts';

export interface Label extends Interval {
  text: string;
}

/** A word is narrowed this far to fit its interval, and cut off after that. */
const MOST_NARROWING = 0.65;

/** A lane of labelled intervals, such as a TextGrid's tier or a song's words. */
export function labelsLayer(labels: () => readonly Label[], color = 'text'): Layer {
  return {
    laneEms: 2,
    draw({ ctx, look, em, x, height, start, end }) {
      Object.assign(ctx, { font: `${em}px ${look.fontFamily}`, textAlign: 'left', textBaseline: 'middle' });
      for (const label of labels()) {
        if (label.end < start || label.start > end) continue;
        const [left, width] = [x(label.start), x(label.end) - x(label.start)];
        ctx.fillStyle = look.color('sunken');
        ctx.fillRect(left, em / 4, Math.max(1, width - 1), height - em / 4);
        if (width < em) continue;
        ctx.save();
        ctx.beginPath();
        ctx.rect(left, 0, width - 1, height);
        ctx.clip();
        ctx.fillStyle = look.color(color);
        const room = Math.max(width - em / 2, MOST_NARROWING * ctx.measureText(label.text).width);
        ctx.fillText(label.text, left + em / 4, (height + em / 4) / 2, room);
        ctx.restore();
      }
    },
  };
}
