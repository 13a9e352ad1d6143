// What a file that the user opens becomes. Runs in the worker.
import { CORRECTION_KINDS, type CorrectedInterval, type Correction } from '../../contour/corrections.ts';
import { clamp } from '../../dsp/units.ts';
import type { ContourPoint } from '../../evaluation/align.ts';
import { analyseStream } from '../../formats/audio/analyse-stream.ts';
import { type ChannelChoice, joinBlocks } from '../../formats/audio/audio-stream.ts';
import { blobSource } from '../../formats/audio/byte-source.ts';
import { type MonoStream, openAudio } from '../../formats/audio/decode.ts';
import { type FoundMelody, findMelody } from '../../formats/audio/find-melody.ts';
import { encodePcm16 } from '../../formats/audio/wav-writer.ts';
import { type ContourChoices, ContourQuestion, type Remark } from '../../formats/contours/reading.ts';
import { looksLikeJson, readAnalysisJson } from '../../formats/json.ts';
import { checkContourSize, openContour } from '../../formats/read-contour.ts';
import { readText } from '../../formats/text.ts';
import { FRAMES_PER_SECOND } from '../../methods/method.ts';
import type { AnalysisOptions } from '../../tracker/options.ts';
import { formatTime, isReadable, makePiece, maxTakeSeconds, type Piece, type TakeInfo } from '../storage/take.ts';

export interface OpenedFile extends Pick<TakeInfo, 'name' | 'sampleRate' | 'durationSeconds' | 'options'> {
  piece: Piece;
  warnings: string[];
}

const HEAD_BYTES = 256;
const BLOB_SAMPLES = 1 << 21;
const PROGRESS_STEP = 0.002;
/** Encoders pad a file, so one of just the limit runs a little over it. */
const LIMIT_SLACK_SECONDS = 0.5;

function checkDuration(seconds: number, sampleRate: number): void {
  const limit = maxTakeSeconds(sampleRate);
  if (seconds <= limit + LIMIT_SLACK_SECONDS) return;
  throw new Error(
    `It lasts ${formatTime(seconds)}, and a take can last ${formatTime(limit)} at most. Cut it into parts, or use the command line.`,
  );
}

/** Checks the stated length. Call the result with each block: it checks the true length, and reports progress. */
function follower({ sampleRate, durationSeconds = 0 }: MonoStream, onProgress: (share: number) => void) {
  checkDuration(durationSeconds, sampleRate);
  let [seconds, reported] = [0, 0];
  return (block: Float32Array): void => {
    seconds += block.length / sampleRate;
    checkDuration(seconds, sampleRate);
    const share = Math.min(1, seconds / durationSeconds);
    if (share < reported + PROGRESS_STEP) return;
    reported = share;
    onProgress(share);
  };
}

/** Gathers sound in 16 bits, in Blobs that the browser can move to disk. */
function soundGatherer() {
  const blobs: Blob[] = [];
  const pending: Float32Array[] = [];
  let sampleCount = 0;
  const setAside = () => blobs.push(new Blob([encodePcm16(joinBlocks(pending.splice(0)))]));
  return {
    add(block: Float32Array): void {
      pending.push(block);
      sampleCount += block.length;
      if (sampleCount > (blobs.length + 1) * BLOB_SAMPLES) setAside();
    },
    async finish(): Promise<Blob> {
      setAside();
      const audio = new Blob(blobs);
      if (await isReadable(audio)) return audio;
      throw new Error('This browser has no room for so much sound. Cut it into parts, or use the command line.');
    },
  };
}

/** An export holds only the corrected frames. Marking them again lets later exports say so too. */
function correctionIn({ f0, confidence }: Piece, { start, end, kind, options }: CorrectedInterval): Correction {
  const [from, to] = [start, end].map((seconds) => clamp(Math.round(seconds * FRAMES_PER_SECOND), 0, f0.length));
  const known = CORRECTION_KINDS.includes(kind) ? kind : 'analysis';
  return {
    kind: known,
    from,
    f0: f0.slice(from, to),
    confidence: confidence.slice(from, to),
    ...(options && { options }),
  };
}

async function readAnalysis(file: Blob): Promise<OpenedFile> {
  checkContourSize(file.size);
  const {
    name,
    durationSeconds: stated,
    options,
    frames,
    corrections = [],
    tiers = [],
    ...labels
  } = readAnalysisJson(await readText(file));
  const lastSeconds = frames.reduce((latest, { time }) => Math.max(latest, time), 0);
  const durationSeconds = Math.max(stated, lastSeconds, 1 / FRAMES_PER_SECOND);
  checkDuration(durationSeconds, 0);
  const length = Math.round(lastSeconds * FRAMES_PER_SECOND) + 1;
  const unvoiced = new Float64Array(length);
  const piece: Piece = { ...makePiece(new Blob(), { f0: unvoiced, confidence: unvoiced }, []), labels };
  for (const { time, f0, confidence } of frames) {
    piece.f0[Math.round(time * FRAMES_PER_SECOND)] = Math.max(0, f0);
    piece.confidence[Math.round(time * FRAMES_PER_SECOND)] = confidence;
  }
  if (corrections.length + tiers.length > 0)
    piece.edits = { corrections: corrections.map((each) => correctionIn(piece, each)), tiers };
  return { name, sampleRate: 0, durationSeconds, options, piece, warnings: [] };
}

/** Audio is analysed; an exported analysis is taken as it is. `onProgress` is given shares from 0 to 1. */
export async function readTakeFile(
  file: File,
  { channel, ...options }: AnalysisOptions & ChannelChoice,
  onProgress: (share: number) => void,
): Promise<OpenedFile> {
  if (looksLikeJson(await readText(file.slice(0, HEAD_BYTES)))) return readAnalysis(file);
  const stream = await openAudio(blobSource(file), { channel });
  const { sampleRate, warnings } = stream;
  const follow = follower(stream, onProgress);
  const sound = soundGatherer();

  async function* blocks() {
    for await (const block of stream.blocks()) {
      yield block;
      follow(block);
      sound.add(block);
    }
  }

  const { frames, levelsDb, durationSeconds } = await analyseStream({ sampleRate, blocks }, options);
  const audio = await sound.finish();
  const name = file.name.replace(/(?<=.)\.\w{1,5}$/, '') + (channel ? ` (channel ${channel})` : '');
  return { name, sampleRate, durationSeconds, options, piece: makePiece(audio, frames, levelsDb), warnings };
}

/** `onProgress` is given shares from 0 to 1. */
export async function readMelody(
  file: Blob,
  onProgress: (share: number) => void,
): Promise<FoundMelody & { warnings: string[] }> {
  const stream = await openAudio(blobSource(file));
  const follow = follower(stream, onProgress);
  async function* midAndSide() {
    for await (const blocks of stream.midAndSide()) {
      yield blocks;
      follow(blocks[0]);
    }
  }
  return { ...(await findMelody({ sampleRate: stream.sampleRate, midAndSide })), warnings: stream.warnings };
}

/** A recording as the player reads it: mono, in 16 bits. `onProgress` is given shares from 0 to 1. */
export async function decodeRecording(file: Blob, onProgress: (share: number) => void) {
  const stream = await openAudio(blobSource(file));
  const follow = follower(stream, onProgress);
  const sound = soundGatherer();
  let energy = 0;
  for await (const block of stream.blocks()) {
    follow(block);
    sound.add(block);
    for (let n = 0; n < block.length; n++) energy += block[n] ** 2;
  }
  const audio = await sound.finish();
  return { audio, sampleRate: stream.sampleRate, rms: Math.sqrt(energy / (audio.size / 2)), warnings: stream.warnings };
}

/** The sound itself, up to `maxSeconds`. The rest is not read. */
export async function readOpening(file: Blob, maxSeconds: number) {
  const stream = await openAudio(blobSource(file));
  const { sampleRate, warnings } = stream;
  const maxSamples = Math.round(maxSeconds * sampleRate);
  const blocks: Float32Array[] = [];
  let sampleCount = 0;
  for await (const block of stream.blocks()) {
    blocks.push(block.subarray(0, maxSamples - sampleCount));
    sampleCount += block.length;
    if (sampleCount > maxSamples) break;
  }
  return { samples: joinBlocks(blocks), sampleRate, warnings, isWhole: sampleCount <= maxSamples };
}

interface ReadReference {
  /** Undefined until the one remark, a question, is answered. Columns cross to the page much faster than objects do. */
  points?: Record<keyof ContourPoint, Float64Array>;
  remarks: Remark[];
  columns: string[];
}

/** Any contour file. */
export async function readReference(file: Blob, choices: ContourChoices): Promise<ReadReference> {
  checkContourSize(file.size);
  try {
    const { points, remarks, columns = [] } = openContour(new Uint8Array(await file.arrayBuffer()), choices);
    const column = (key: keyof ContourPoint) => Float64Array.from(points, (point) => point[key]);
    return { points: { time: column('time'), f0: column('f0') }, remarks, columns };
  } catch (error) {
    if (!(error instanceof ContourQuestion)) throw error;
    return { remarks: [{ about: error.about, text: error.message }], columns: error.columns };
  }
}
