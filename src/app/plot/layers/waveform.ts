import type { Interval } from '../../../contour/contour.ts';
import { readSamples, type Take } from '../../storage/take.ts';
import type { Layer } from '../sheet.ts';
import { slowPicture } from './slow-picture.ts';

type Recording = Pick<Take, 'audio' | 'sampleRate'>;

/** Up to this many samples are all read. Of a longer stretch, each column reads its share of them. */
const MAX_READ_SAMPLES = 1 << 22;
/** Silence is not raised to look like sound. */
const LEAST_PEAK = 0.02;

/** The lowest and the highest sample under each column. */
export async function readEnvelope({ audio, sampleRate }: Recording, { start, end }: Interval, columns: number) {
  const sampleOf = (column: number) => Math.floor((start + (column * (end - start)) / columns) * sampleRate);
  const [first, last] = [sampleOf(0), sampleOf(columns) + 1];
  const all = last - first <= MAX_READ_SAMPLES ? await readSamples(audio, first, last) : undefined;
  const readColumn = async (_: unknown, column: number) => {
    // Each column takes in the next one's first sample, which joins them up.
    const [from, to] = [sampleOf(column), sampleOf(column + 1) + 1];
    const samples =
      all?.subarray(from - first, to - first) ??
      (await readSamples(audio, from, from + Math.floor(MAX_READ_SAMPLES / columns)));
    return [samples.reduce((a, b) => Math.min(a, b)), samples.reduce((a, b) => Math.max(a, b))];
  };
  return Promise.all(Array.from({ length: columns }, readColumn));
}

/** A lane with a recording's waveform, scaled to what is in view. For a timeline at rest. */
export function waveformLayer(recording: Recording, onError: (error: Error) => void): Layer {
  const latest = slowPicture(
    (request: Interval & { columns: number }) => readEnvelope(recording, request, request.columns),
    onError,
  );
  return {
    laneEms: 4.5,
    draw({ ctx, look, start, end, width, height, pixelRatio, x }) {
      const made = latest({ start, end, columns: Math.ceil(width / pixelRatio) });
      if (!made) return;
      const peak = made.picture.reduce((most, [low, high]) => Math.max(most, -low, high), LEAST_PEAK);
      const [left, scale] = [x(made.start), (0.45 * height) / peak];
      const step = (x(made.end) - left) / made.columns;
      ctx.fillStyle = look.color('line-strong');
      made.picture.forEach(([low, high], column) => {
        ctx.fillRect(left + column * step, height / 2 - scale * high, step, Math.max(pixelRatio, scale * (high - low)));
      });
    },
  };
}
