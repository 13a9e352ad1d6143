// What `compare` reads: a contour from audio or from a table, and a model from those or from a song file.
import { stat } from 'node:fs/promises';
import type { Contour } from '../contour/contour.ts';
import { FrameColumns, f0At } from '../contour/frame-list.ts';
import { medianStepSeconds, pitchReader } from '../evaluation/align.ts';
import { parseSource } from '../formats/audio/byte-source.ts';
import { sniff } from '../formats/audio/sniff.ts';
import { type ContourChoices, checkContourExtent } from '../formats/contours/reading.ts';
import { PRAAT_HEAD_BYTES, praatKindOf } from '../formats/praat-values.ts';
import { checkContourSize } from '../formats/read-contour.ts';
import { SONG_HEAD_BYTES, songKindOf } from '../formats/songs/kinds.ts';
import { decodeText } from '../formats/text.ts';
import { type Melody, melodyOfContour, toFrame } from '../practice/melody.ts';
import type { TrackingOptions } from '../tracker/options.ts';
import { openInput } from './audio-input.ts';
import { openContourFile } from './contour-file.ts';
import { onDisk } from './file-names.ts';
import { openFileSource, STANDARD_INPUT } from './file-source.ts';
import { isFolder } from './plan-files.ts';
import { readSongPart, refuseSongFlags, type SongFlags } from './song-file.ts';

/** As long as a take or a MIDI file may be. */
const MAX_COMPARED_HOURS = 2;
/** Enough to tell text from other bytes. */
const TEXT_HEAD_BYTES = 132;

/** A pipe can be read only once, so it is taken to be audio. So is anything unknown, for audio's errors say most. */
export async function kindOf(path: string): Promise<'audio' | 'song' | 'table'> {
  if (path === STANDARD_INPUT || !(await stat(onDisk(path))).isFile()) return 'audio';
  const source = await openFileSource(path);
  try {
    if (songKindOf(await source.read(0, SONG_HEAD_BYTES))) return 'song';
    const head = await source.read(0, Math.max(TEXT_HEAD_BYTES, PRAAT_HEAD_BYTES));
    // A binary file of Praat's or REAPER's is no audio.
    const isContour = /^Pitch/.test(praatKindOf(head) ?? '') || decodeText(head).startsWith('EST_File');
    const isText = head.length > 0 && !decodeText(head).includes('\0');
    if (!isContour && (!isText || (await parseSource(sniff(), source)))) return 'audio';
    checkContourSize(source.size);
    return 'table';
  } finally {
    await source.close();
  }
}

/** A table may have any step, and may leave out unvoiced frames. */
export async function readTable(
  path: string,
  choices: ContourChoices,
  onRemark?: (text: string) => void,
): Promise<Contour & { endSeconds: number }> {
  const { points, durationSeconds } = await openContourFile(path, choices, onRemark);
  const end = points.at(-1)?.time ?? 0;
  checkContourExtent(end, medianStepSeconds(points));
  const pitchAt = pitchReader(points);
  const f0 = new Float64Array(Math.max(0, toFrame(end) + 1)).map((_, i) => pitchAt(i / toFrame(1)));
  return { frames: new FrameColumns(f0, f0.map(Math.sign)), endSeconds: durationSeconds ?? end };
}

function checkComparedLength({ frames }: Contour): void {
  let voiced = 0;
  for (let i = 0; i < frames.length; i++) if (f0At(frames, i) > 0) voiced++;
  if (voiced <= toFrame(MAX_COMPARED_HOURS * 3600)) return;
  throw new Error(`A contour to compare may have up to ${MAX_COMPARED_HOURS} hours of pitch. Cut it into parts.`);
}

export async function readAttempt(path: string, analysis: TrackingOptions, choices: ContourChoices): Promise<Contour> {
  const kind = await kindOf(path);
  if (kind === 'song')
    throw new Error(
      'An attempt is audio or a contour. Give the MIDI file first, as the model; so too a chart or a score.',
    );
  if (kind === 'audio') return (await openInput(path)).contour(analysis);
  const contour = await readTable(path, choices);
  checkComparedLength(contour);
  return contour;
}

/** A song's part, or else the melody of a recording or a contour. */
export async function readModel(
  path: string,
  analysis: TrackingOptions,
  choices: ContourChoices,
  flags: SongFlags,
): Promise<Melody> {
  if ((await isFolder(path)) || (await kindOf(path)) === 'song') return (await readSongPart(path, flags)).part;
  refuseSongFlags(flags);
  const melody = melodyOfContour(await readAttempt(path, analysis, choices));
  if (!melody.line?.some(Boolean)) throw new Error('There is no pitch in this model. Choose another.');
  return melody;
}
