// Cuts decoded sound as an edit list says. It works on samples, so it is exact for every codec.
import type { Edit } from './edit-list.ts';
import { silentBlocks } from './packets/placement.ts';

type Blocks = AsyncGenerator<Float32Array[]>;

/** So much is remembered, since edits that meet may overlap by the rounding of their lengths. */
const KEPT_SECONDS = 0.05;

/** How often the edits go back in the track. Each time, it is decoded again from its start. */
export function countReturns(edits: readonly Edit[]): number {
  const played = edits.filter(({ startSeconds }) => startSeconds !== undefined) as Required<Edit>[];
  return played.filter(
    ({ startSeconds }, i) => startSeconds < played[i - 1]?.startSeconds + played[i - 1]?.seconds - KEPT_SECONDS,
  ).length;
}

/** Up to the end of the last sound. */
export const editedSeconds = (edits: readonly Edit[], trackSeconds: number): number =>
  edits
    .slice(0, edits.findLastIndex(({ startSeconds }) => startSeconds !== undefined) + 1)
    .reduce(
      (sum, { startSeconds = 0, seconds }) =>
        sum + (Number.isFinite(seconds) ? seconds : Math.max(0, trackSeconds - startSeconds)),
      0,
    );

/** When a time of the track is first played. If it was cut out, when the next part is. */
export function playedAt(edits: readonly Edit[], trackTime: number): number {
  let at = 0;
  const times = edits.flatMap(({ startSeconds, seconds }) => {
    const began = at;
    at += seconds;
    if (startSeconds === undefined || trackTime > startSeconds + seconds) return [];
    return { wait: Math.max(0, startSeconds - trackTime), time: began + Math.max(0, trackTime - startSeconds) };
  });
  return times.reduce((best, each) => (each.wait < best.wait ? each : best), times[0])?.time ?? at;
}

/** `decode` gives the track from its own time 0. If the track ends before an edit does, the rest is silent or left out. */
export async function* followEdits(
  edits: readonly Edit[],
  decode: () => Blocks,
  { sampleRate, channelCount }: { sampleRate: number; channelCount: number },
): Blocks {
  let track = decode();
  // The latest blocks, which end at `decoded`.
  let held: { start: number; channels: Float32Array[] }[] = [];
  let decoded = 0;

  async function* part(from: number, to: number): Blocks {
    if (from < (held[0]?.start ?? decoded)) {
      await track.return(undefined);
      [track, held, decoded] = [decode(), [], 0];
    }
    for (let at = from; at < to;) {
      const block = held.find(({ start, channels }) => at < start + channels[0].length);
      if (block) {
        const channels = block.channels.map((samples) => samples.subarray(at - block.start, to - block.start));
        at += channels[0].length;
        yield channels;
        continue;
      }
      const next = await track.next();
      if (next.done) return;
      while (held[1]?.start <= decoded - 2 * KEPT_SECONDS * sampleRate) held.shift();
      // A decoder may use its arrays again.
      held.push({ start: decoded, channels: next.value.map((samples) => samples.slice()) });
      decoded += next.value[0].length;
    }
  }

  let [endSeconds, given] = [0, 0];
  for (const { startSeconds, seconds } of edits) {
    const start = Math.round(endSeconds * sampleRate);
    endSeconds += seconds;
    if (startSeconds === undefined) continue;
    const from = Math.round(startSeconds * sampleRate);
    for await (const channels of part(from, from + Math.round(endSeconds * sampleRate) - start)) {
      yield* silentBlocks(start - given, channelCount);
      given = Math.max(given, start) + channels[0].length;
      yield channels;
    }
  }
  await track.return(undefined);
}
