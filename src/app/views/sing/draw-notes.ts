import uPlot from 'uplot';
import type { Note } from '../../../contour/notes.ts';
import { intonationOf, signedCents } from '../../session/wording.ts';
import type { Look } from '../../ui/appearance.ts';

const HALF_SEMITONE = 2 ** (1 / 24);

/** In a draw hook: each note as a bar on the row of its nearest key, under its error in cents. */
export function drawNotes(plot: uPlot, look: Look, notes: readonly Note[]): void {
  const { ctx, bbox } = plot;
  const firstSeconds = plot.scales.x.min ?? 0;
  const fontPixels = look.fontSize * uPlot.pxRatio;
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  ctx.font = `600 ${fontPixels}px ${look.fontFamily}`;
  ctx.textAlign = 'left';
  ctx.textBaseline = 'bottom';
  for (const { start, end, hz, cents, vibrato } of notes.slice(
    notes.findLastIndex(({ end }) => end < firstSeconds) + 1,
  )) {
    const keyHz = hz / 2 ** (cents / 1200);
    const [left, right] = [start, end].map((seconds) => plot.valToPos(seconds, 'x', true));
    const [top, bottom] = [keyHz * HALF_SEMITONE, keyHz / HALF_SEMITONE].map((edge) => plot.valToPos(edge, 'y', true));
    const crest = plot.valToPos(hz * 2 ** ((vibrato?.extentCents ?? 0) / 1200), 'y', true);
    ctx.fillStyle = look.color(intonationOf(cents) === 'in tune' ? 'good' : 'warning');
    ctx.globalAlpha = 0.2;
    ctx.fillRect(left, top, right - left, bottom - top);
    ctx.globalAlpha = 1;
    if (right - left > 2 * fontPixels) ctx.fillText(signedCents(cents), left + 2, Math.min(top, crest) - 2);
  }
  ctx.restore();
}
