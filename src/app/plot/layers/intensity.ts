import { clamp } from '../../../dsp/units.ts';
import { FRAMES_PER_SECOND } from '../../../methods/method.ts';
import type { Layer } from '../sheet.ts';

const RANGE_DB = 50;
const STEP_DB = 10;
/** Silence is not raised to look like sound. */
const LEAST_TOP_DB = -50;
const TICKS_BELOW_TOP_DB = [0, 20, 40];
/** Above the highest level, as a share of the lane, so that its label clears what lies over it. */
const HEADROOM = 0.14;

/** A lane with the intensity contour, on one scale for the whole take. It is blank until the contour is known. */
export function intensityLayer(intensityDb: readonly number[] = []): Layer {
  const topDb = STEP_DB * Math.ceil(intensityDb.reduce((most, db) => Math.max(most, db), LEAST_TOP_DB) / STEP_DB);
  const shareOf = (db: number) => HEADROOM + (1 - HEADROOM) * clamp((topDb - db) / RANGE_DB, 0, 1);
  const ticksDb = intensityDb.length > 0 ? TICKS_BELOW_TOP_DB.map((below) => topDb - below) : [];
  return {
    laneEms: 6,
    laneTicks: ticksDb.map((db) => ({ share: shareOf(db), words: `${db} dB`.replace('-', '−') })),
    legend: { name: 'Intensity', color: 'series-2' },
    draw({ ctx, look, start, end, width, height, pixelRatio, pixelsPerSecond, x }) {
      ctx.fillStyle = look.color('grid');
      for (const db of ticksDb) ctx.fillRect(0, Math.round(shareOf(db) * height), width, Math.round(pixelRatio));
      // Where many frames fall on one pixel, the line follows the loudest.
      const stride = Math.max(1, Math.floor((pixelRatio * FRAMES_PER_SECOND) / pixelsPerSecond));
      const first = stride * Math.max(0, Math.floor((start * FRAMES_PER_SECOND) / stride));
      const last = Math.min(intensityDb.length, end * FRAMES_PER_SECOND + stride);
      ctx.beginPath();
      for (let frame = first; frame < last; frame += stride) {
        const point = [
          x(frame / FRAMES_PER_SECOND),
          height * shareOf(Math.max(...intensityDb.slice(frame, frame + stride))),
        ] as const;
        if (frame === first) ctx.moveTo(...point);
        else ctx.lineTo(...point);
      }
      Object.assign(ctx, {
        strokeStyle: look.color('series-2'),
        lineWidth: 0.8 * look.lineWidth * pixelRatio,
        lineJoin: 'round',
      });
      ctx.stroke();
    },
  };
}
