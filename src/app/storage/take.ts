// A take is a contour and, usually, the sound that it came from.
import { corrected } from '../../contour/corrections.ts';
import { FrameColumns } from '../../contour/frame-list.ts';
import type { Analysis } from '../../formats/analysis.ts';
import { wavHeader } from '../../formats/audio/wav-writer.ts';
import type { AnalysisOptions, PitchFrame } from '../../tracker/options.ts';
import { newId } from './ids.ts';
import type { TakeEdits } from './take-edits.ts';

/** Version 2 adds `editedAt` and `edits`. A take of version 1 is read as it is, and becomes version 2 when it is edited. */
export const TAKE_VERSION = 2;
export const MAX_NAME_LENGTH = 200;

/** A file name can have 255 bytes, and a letter up to four. */
const MAX_FILE_NAME_LETTERS = 60;
const MAX_SECONDS = 2 * 3600;
const MAX_SAMPLES = MAX_SECONDS * 96_000;

/** Two hours; less above 96 kHz. */
export const maxTakeSeconds = (sampleRate: number): number => Math.min(MAX_SECONDS, MAX_SAMPLES / sampleRate);

/** What the list shows. This is stored, so later releases must go on reading it. */
export interface TakeInfo {
  version: number;
  id: string;
  name: string;
  /** Milliseconds since 1970. */
  createdAt: number;
  /** 0 for a take without sound. */
  sampleRate: number;
  durationSeconds: number;
  options?: AnalysisOptions;
  /** False while it is being recorded, and for ever if the page closed meanwhile. */
  isFinished: boolean;
  /** When its `edits` last changed, in milliseconds since 1970. */
  editedAt?: number;
}

/** A take is stored as a run of these, so that a recording can grow without being rewritten. */
export interface Piece {
  /** Mono, little-endian, 16-bit. A Blob stays on disk until part of it is read. */
  audio: Blob;
  /** A value for each 10 ms, carrying on from the previous piece. */
  f0: Float64Array;
  confidence: Float64Array;
  /** Empty if the loudness is not known. */
  levelsDb: Float64Array;
  /** Those of an imported analysis, which cannot be found again without the sound. */
  labels?: Pick<Analysis, 'a4Hz' | 'notes' | 'syllables' | 'intensityDb'>;
  /** Only in a take's first piece, and for the whole take. The columns above stay as they were analysed. */
  edits?: TakeEdits;
}

export interface Take extends TakeInfo {
  /** With any corrections. Frame n is at n × 10 ms. */
  frames: PitchFrame[];
  levelsDb?: Float64Array;
  audio: Blob;
  /** The whole take again, in the form that is cheap to post to a worker. */
  whole: Piece;
}

export const newTakeInfo = (fields: Omit<TakeInfo, 'version' | 'id' | 'createdAt'>): TakeInfo => ({
  ...fields,
  version: TAKE_VERSION,
  id: newId(),
  createdAt: Date.now(),
  name: fields.name.trim().slice(0, MAX_NAME_LENGTH) || 'Untitled',
});

/** Copies each column. */
export const makePiece = (
  audio: Blob,
  { f0, confidence }: Pick<FrameColumns, 'f0' | 'confidence'>,
  levelsDb: readonly number[],
): Piece => ({
  audio,
  f0: Float64Array.from(f0),
  confidence: Float64Array.from(confidence),
  levelsDb: Float64Array.from(levelsDb),
});

export function joinPieces(pieces: readonly Piece[]): Piece {
  const column = (name: 'f0' | 'confidence' | 'levelsDb') => {
    const joined = new Float64Array(pieces.reduce((sum, piece) => sum + piece[name].length, 0));
    let at = 0;
    for (const piece of pieces) {
      joined.set(piece[name], at);
      at += piece[name].length;
    }
    return joined;
  };
  return {
    audio: new Blob(pieces.map(({ audio }) => audio)),
    f0: column('f0'),
    confidence: column('confidence'),
    levelsDb: column('levelsDb'),
    labels: pieces[0]?.labels,
    ...(pieces[0]?.edits && { edits: pieces[0].edits }),
  };
}

/** With any corrections. */
export function contourOf(piece: Piece) {
  const { levelsDb, edits } = piece;
  const { f0, confidence } = corrected(piece, edits?.corrections);
  return { frames: new FrameColumns(f0, confidence), levelsDb: levelsDb.length > 0 ? levelsDb : undefined };
}

export function assembleTake(info: TakeInfo, pieces: readonly Piece[]): Take {
  const whole = joinPieces(pieces);
  const { frames, levelsDb } = contourOf(whole);
  return { ...info, frames: frames.slice(), levelsDb, audio: whole.audio, whole };
}

export const hasIntensity = ({ audio, labels }: Piece): boolean => audio.size > 0 || labels?.intensityDb !== undefined;

export const wavOf = ({ audio, sampleRate }: Pick<Take, 'audio' | 'sampleRate'>): Blob =>
  new Blob([wavHeader(audio.size / 2, sampleRate), audio], { type: 'audio/wav' });

/** A browser that had no room for a Blob, or has lost its file, says so only when it is read. */
export const isReadable = (blob: Blob): Promise<boolean> =>
  blob
    .slice(-2)
    .arrayBuffer()
    .then(
      () => true,
      () => false,
    );

/** Samples `from` up to `to`, with silence where that is outside the take. */
export async function readSamples(audio: Blob, from: number, to: number): Promise<Float32Array<ArrayBuffer>> {
  const first = Math.max(0, from);
  const view = new DataView(await audio.slice(2 * first, 2 * Math.max(first, to)).arrayBuffer());
  const samples = new Float32Array(to - from);
  for (let n = 0; 2 * n < view.byteLength; n++) samples[first - from + n] = view.getInt16(2 * n, true) / 32768;
  return samples;
}

/** "1:05", "1:02:03", or with decimals "0:01.25". */
export function formatTime(seconds: number, decimals = 0): string {
  const rounded = Number(seconds.toFixed(decimals));
  const [hours, minutes] = [Math.floor(rounded / 3600), Math.floor(rounded / 60) % 60];
  const rest = (rounded % 60).toFixed(decimals).padStart(decimals > 0 ? decimals + 3 : 2, '0');
  return hours > 0 ? `${hours}:${String(minutes).padStart(2, '0')}:${rest}` : `${minutes}:${rest}`;
}

/** A take's name, without what a disk would refuse or hide. */
export function fileNameFor(name: string, extension: string): string {
  const safe = name.replace(/[\\/:*?"<>|\p{Cc}\p{Bidi_Control}]+/gu, '_').replace(/^[\s.]+|[\s.]+$/g, '');
  return `${[...safe].slice(0, MAX_FILE_NAME_LETTERS).join('') || 'take'}.${extension}`;
}

const markOf = ({ edits }: Piece): string => (edits?.corrections.length ? ' (corrected)' : '');

export const markedName = (name: string, piece: Piece): string => name + markOf(piece);

/** For a file made from the contour. However long the name, it says if that was corrected. */
export const exportName = (name: string, piece: Piece, extension: string): string =>
  `${fileNameFor(name, '').slice(0, -1)}${markOf(piece)}.${extension}`;
