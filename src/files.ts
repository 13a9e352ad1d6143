// The whole public surface of `etapitch/files`. What is exported here keeps working in every later release.
import { blobSource, bytesSource } from './formats/audio/byte-source.ts';
import { openAudio } from './formats/audio/decode.ts';
import type { ReadSongOptions, Song, SongPart } from './formats/songs/song.ts';
import { ANALYSIS_OPTIONS, checkOptionNames } from './tracker/mistakes.ts';
import { resolveAnalysisOptions, type TrackingOptions } from './tracker/options.ts';
import { collectTrack, type PitchTrack } from './tracker/pitch-track.ts';
import { PitchTracker } from './tracker/pitch-tracker.ts';

export type { PitchTrack, ReadSongOptions, Song, SongPart };

type FileContent = Blob | ArrayBuffer | ArrayBufferView;

export interface TrackFileOptions extends TrackingOptions {
  /** The channel to use, counted from 1. By default all are mixed. */
  channel?: number;
  /** Lets what comes later revise each frame, as `etapitch track --smooth` does. */
  smooth?: boolean;
  /** Told of a file that is cut short or damaged, but can be used. By default that goes to `console.warn`. */
  onWarning?: (message: string) => void;
  /** Aborting it rejects with its reason. */
  signal?: AbortSignal;
}

/** Blocks that are already in memory would otherwise never let a page draw, or a signal abort. */
const BREATH_MS = 50;

function contentOf(file: FileContent, caller: string): Blob | Uint8Array<ArrayBuffer> {
  if (file instanceof Blob) return file;
  if (file instanceof ArrayBuffer) return new Uint8Array(file);
  if (ArrayBuffer.isView(file) && !(file instanceof Float32Array || file instanceof Float64Array))
    return new Uint8Array(file.buffer as ArrayBuffer, file.byteOffset, file.byteLength);
  throw new TypeError(
    `${caller} takes a file’s content: a Blob, File, Uint8Array or ArrayBuffer. For a path, pass await readFile(path); ` +
      'for a URL, await (await fetch(url)).blob(); and for samples, use trackSamples.',
  );
}

/** The contour of an audio file. Rejects with a one-line message, fit to show, if the file cannot be used. */
export async function trackFile(file: FileContent, options: TrackFileOptions = {}): Promise<PitchTrack> {
  checkOptionNames('trackFile', options, [...ANALYSIS_OPTIONS, 'channel', 'smooth', 'onWarning', 'signal']);
  const { channel, smooth, onWarning = console.warn, signal } = options;
  const analysis = resolveAnalysisOptions(options);
  const content = contentOf(file, 'trackFile');
  const stream = await openAudio(content instanceof Blob ? blobSource(content) : bytesSource(content), { channel });
  const Tracker = smooth ? (await import('./tracker/recording-tracker.ts')).RecordingTracker : PitchTracker;
  const { track, onFrame } = collectTrack();
  const tracker = new Tracker({ ...analysis, sampleRate: stream.sampleRate, onFrame });
  let breathedAt = performance.now();
  for await (const block of stream.blocks()) {
    signal?.throwIfAborted();
    tracker.push(block);
    if (performance.now() - breathedAt < BREATH_MS) continue;
    await new Promise((resolve) => setTimeout(resolve));
    breathedAt = performance.now();
  }
  tracker.flush();
  for (const warning of stream.warnings) onWarning(warning);
  return track;
}

/**
 * The parts and words of a MIDI or karaoke file, an UltraStar chart or a MusicXML score, which may be in a zip.
 * Rejects with a one-line message, fit to show, if the file cannot be used.
 */
export async function readSong(file: FileContent, options: ReadSongOptions = {}): Promise<Song> {
  checkOptionNames('readSong', options, ['encoding', 'verse']);
  const blob = new Blob([contentOf(file, 'readSong')]);
  const { entryOf, readSongAmong } = await import('./formats/songs/open-song.ts');
  return readSongAmong([entryOf(blob)], options);
}
