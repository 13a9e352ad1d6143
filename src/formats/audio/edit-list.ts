// An MP4's edit list says which parts of a track are played, and in what order (ISO 14496-12, section 8.6.6).
// Editors cut without encoding again by writing one. The demuxer follows only the start of the first edit.
import { type Parser, textAt, viewOf } from './byte-source.ts';
import { mp4BoxBytes } from './container-walk.ts';

const MAX_EDITS = 10_000;
const EMPTY = -1;
const NORMAL_SPEED = 0x10000;

export interface Edit {
  /** In the track's own time. Undefined for a pause. */
  startSeconds?: number;
  /** Infinity for a last edit that runs to the end of the track. */
  seconds: number;
}

export interface EditList {
  edits: Edit[];
  /** The track's own time 0, on the demuxer's clock. */
  zeroSeconds: number;
  /** Of the whole track, or 0 if that is not stated. */
  trackSeconds: number;
  changesSpeed: boolean;
}

/** The bytes of a box's content. */
type Box = [start: number, end: number];

function* boxesIn([start, end]: Box, type: string): Parser<Box[]> {
  const boxes: Box[] = [];
  for (let at = start; at + 8 <= end;) {
    const head = yield [at, 16];
    const length = mp4BoxBytes(head) || end - at;
    const isLong = head.length === 16 && viewOf(head).getUint32(0) === 1;
    if (textAt(head, 4) === type) boxes.push([at + (isLong ? 16 : 8), Math.min(end, at + length)]);
    // A long file's thousands of fragments follow its one index.
    if (boxes.length > 0 && type !== 'trak') break;
    at += length;
  }
  return boxes;
}

/** The fields of the box at a path, in turn. A `long` one has 64 bits in version 1 of a box, and otherwise 32. */
function* fieldsOf(parent: Box, path: string[]) {
  let box: Box | undefined = parent;
  for (const type of path) if (box) [box] = yield* boxesIn(box, type);
  if (!box) return undefined;
  const bytes: Uint8Array = yield [box[0], Math.min(box[1] - box[0], 8 + 20 * MAX_EDITS)] as [number, number];
  const view = viewOf(bytes);
  let at = 4;
  const word = () => {
    at += 4;
    return view.getInt32(at - 4);
  };
  const long = () => (bytes[0] === 1 ? word() * 2 ** 32 + (word() >>> 0) : word());
  return { word, long };
}

/** The fields that follow a header's times of creation and change. */
function* headerOf(parent: Box, ...path: string[]) {
  const fields = yield* fieldsOf(parent, path);
  fields?.long();
  fields?.long();
  return fields;
}

/** In version 0, a length over 2³¹ is read as negative. */
const unsigned = (value: number): number => (value < 0 ? value >>> 0 : value);

/** Undefined if the track has no edit that plays it. Throws a RangeError if a box is cut short. */
export function* readEditList(fileBytes: number, trackId: number): Parser<EditList | undefined> {
  const [movie] = yield* boxesIn([0, fileBytes], 'moov');
  if (!movie) return undefined;
  const movieScale = (yield* headerOf(movie, 'mvhd'))?.word() ?? 0;
  const isFragmented = (yield* boxesIn(movie, 'mvex')).length > 0;
  for (const track of yield* boxesIn(movie, 'trak')) {
    if ((yield* headerOf(track, 'tkhd'))?.word() !== trackId) continue;
    const media = yield* headerOf(track, 'mdia', 'mdhd');
    const list = yield* fieldsOf(track, ['edts', 'elst']);
    const trackScale = media?.word() ?? 0;
    if (!media || !list || movieScale <= 0 || trackScale <= 0) return undefined;
    const entries = Array.from({ length: Math.min(list.word(), MAX_EDITS + 1) }, () => ({
      seconds: unsigned(list.long()) / movieScale,
      time: list.long(),
      speed: list.word(),
    }));
    const first = entries.findIndex(({ time }) => time !== EMPTY);
    if (first < 0) return undefined;
    const pauseSeconds = entries.slice(0, first).reduce((sum, { seconds }) => sum + seconds, 0);
    const trackSeconds = isFragmented ? 0 : unsigned(media.long()) / trackScale;
    const edits = entries.map(({ seconds, time, speed }, i): Edit => {
      if (time === EMPTY || speed === 0) return { seconds };
      const startSeconds = Math.max(0, time / trackScale);
      // Its length is rounded to the movie's coarse clock, and is written before any fragment is known.
      const reachesEnd = seconds === 0 || startSeconds + seconds + 1 / movieScale >= trackSeconds;
      return { startSeconds, seconds: i === entries.length - 1 && reachesEnd ? Number.POSITIVE_INFINITY : seconds };
    });
    return {
      edits,
      zeroSeconds: entries[first].speed === NORMAL_SPEED ? pauseSeconds - entries[first].time / trackScale : 0,
      trackSeconds,
      changesSpeed: entries.some(({ time, speed }) => time !== EMPTY && speed !== 0 && speed !== NORMAL_SPEED),
    };
  }
  return undefined;
}
