// Opens whatever a singer brings. It carries on while another view is shown.
import { signal } from '@preact/signals';
import { proxy } from 'comlink';
import { AUDIO_EXTENSIONS } from '../../../../../formats/audio/sniff.ts';
import { isSongFile, SONG_EXTENSIONS } from '../../../../../formats/songs/kinds.ts';
import type { ReadSongOptions } from '../../../../../formats/songs/song.ts';
import type { FileMessage } from '../../../../files/importer.ts';
import { inWorker } from '../../../../files/in-worker.ts';
import type { Recorded } from '../../../../playback/stretch/stretcher.ts';
import { type KeptSong, readingOf, songByEar } from './kept-song.ts';
import type { NamedFile, Shelf } from './shelf.ts';

export interface DecodedRecording extends Recorded {
  rms?: number;
}

/** One piece of work, as its steps see it. */
interface Job {
  signal: AbortSignal;
  /** Says what is being done. Returns the function that takes its progress, from 0 to 1. */
  step(doing: string): (share: number) => void;
  warn(warnings: readonly string[]): void;
}

const extensionOf = ({ name }: File) => name.toLowerCase().split('.').at(-1) ?? '';

/** The file to find a melody in, if there is no song file to take one from. */
async function loneRecording(files: readonly File[]): Promise<File | undefined> {
  const recordings = files.filter(
    (file) => AUDIO_EXTENSIONS.includes(extensionOf(file)) && !/(^|\/)\._/.test(file.name),
  );
  const others = files.length === 1 ? files : files.filter((file) => !recordings.includes(file));
  for (const file of others) if (await isSongFile(file)) return undefined;
  // A damaged song file is best explained by the readers of songs.
  if (files.length === 1) return SONG_EXTENSIONS.includes(extensionOf(files[0])) ? undefined : files[0];
  if (recordings.length > 1) throw new Error('There are several recordings here, and no chart. Open one at a time.');
  return recordings[0];
}

const describe = ({ name, message }: Error) =>
  ['NotFoundError', 'NotReadableError'].includes(name) ? 'It could not be read. Choose it again.' : message;

export function createOpener({ songs, keepSong, addRecording, fileOf, isRead }: Shelf) {
  /** `share` is undefined until it is known. */
  const opening = signal<{ doing: string; share?: number } | undefined>(undefined);
  const songMessages = signal<FileMessage[]>([]);
  let work: AbortController | undefined;
  /** Only the last, since each is some megabytes a minute. */
  let decoded: { id: string; recording: DecodedRecording } | undefined;

  function cancelOpening(): void {
    work?.abort();
    opening.value = undefined;
  }

  /** Ends any earlier work. Undefined if this is cancelled, or fails, which it reports. */
  async function run<Result>(name: string, task: (job: Job) => Promise<Result>): Promise<Result | undefined> {
    cancelOpening();
    const own = new AbortController();
    const { signal } = own;
    const say = (tone: FileMessage['tone'], texts: readonly string[]) => {
      const messages = [...new Set(texts)].map((text) => ({ tone, text: `${name}: ${text}` }));
      if (!signal.aborted) songMessages.value = [...songMessages.peek(), ...messages];
    };
    const step = (doing: string) => {
      const show = (share?: number) => {
        if (!signal.aborted) opening.value = { doing, share };
      };
      show();
      return show;
    };
    work = own;
    songMessages.value = [];
    step(`Reading ${name}`);
    try {
      await isRead;
      return await task({ signal, step, warn: (warnings) => say('warning', warnings) });
    } catch (error) {
      say('error', [describe(error as Error)]);
      return undefined;
    } finally {
      // Progress comes by another channel than the result, and may come after it.
      if (work === own) cancelOpening();
    }
  }

  const named = async (file: File, { signal }: Job): Promise<NamedFile> => ({
    id: await inWorker((tasks) => tasks.fileIdOf(file), signal),
    content: file,
  });

  async function decode({ id, content }: NamedFile, signal: AbortSignal, onProgress: (share: number) => void) {
    if (decoded?.id === id) return { recording: decoded.recording, warnings: [] };
    const { warnings, ...recording } = await inWorker(
      (tasks) => tasks.decodeRecording(content, proxy(onProgress)),
      signal,
    );
    decoded = { id, recording };
    return { recording, warnings };
  }

  /** Rejects if it cannot be played, so that it is not kept. */
  async function playable(file: File, job: Job): Promise<NamedFile> {
    const onProgress = job.step(`Reading ${file.name}`);
    const audio = await named(file, job);
    job.warn((await decode(audio, job.signal, onProgress)).warnings);
    return audio;
  }

  async function openRecording(file: File, job: Job): Promise<string> {
    const audio = await playable(file, job);
    const known = songs.items.peek().find(({ format, files }) => format === 'recording' && files.audio === audio.id);
    if (known) {
      await addRecording(known, audio);
      return known.id;
    }
    const onProgress = job.step(`Finding the melody in ${file.name}`);
    const { melody, hasBand } = await inWorker((tasks) => tasks.findMelody(file, proxy(onProgress)), job.signal);
    if (melody.notes.length === 0 && !melody.line?.some(Boolean)) {
      throw new Error('No melody was found in it. Choose a recording in which someone sings or plays a tune.');
    }
    return keepSong(songByEar(melody, hasBand, file.name), { audio });
  }

  async function openWritten(files: File[], job: Job): Promise<string> {
    const { song, source, audio } = await inWorker((tasks) => tasks.openSong(files), job.signal);
    job.warn(song.warnings);
    const leaveOut = (error: Error) => job.warn([`Its recording cannot be played. ${describe(error)}`]);
    const recording = audio && (await playable(audio, job).catch(leaveOut));
    const readable = song.encoding || song.verseCount ? await named(source, job) : undefined;
    job.signal.throwIfAborted();
    const added = { ...(recording && { audio: recording }), ...(readable && { source: readable }) };
    return keepSong(readingOf(song, source.name), added);
  }

  return {
    opening,
    songMessages,
    cancelOpening,

    /** One song: its file, its zip, or the files of its folder, each named by its path. Resolves to its id. */
    openSong: (name: string, gather: () => File[] | Promise<File[]>) =>
      run(name, async (job) => {
        const files = await gather();
        const recording = await loneRecording(files);
        return recording ? openRecording(recording, job) : openWritten(files, job);
      }),

    /** For a song that came without it. */
    openRecordingOf: (song: KeptSong, file: File) =>
      run(file.name, async (job) => addRecording(song, await playable(file, job))),

    /** Reads the words again from the song's own file. */
    readWordsAgain: (song: KeptSong, choice: ReadSongOptions) =>
      run(song.name, async ({ signal }) => {
        const source = fileOf(song.files.source);
        if (!source) throw new Error('Its file is not in this browser. Open the song again.');
        const options = { encoding: song.encoding, verse: song.verse, ...choice };
        const read = await inWorker((tasks) => tasks.readSongAgain(source, options), signal);
        const { name, parts, ...reading } = readingOf(read, '');
        void songs.update(song.id, (now) => ({
          ...now,
          ...reading,
          ...choice,
          name: read.title ? name : now.name,
          parts,
          part: Math.min(now.part, parts.length - 1),
        }));
      }),

    /** Undefined if the song has none here. */
    async recordingOf({ files }: KeptSong, signal: AbortSignal, onProgress: (share: number) => void) {
      const content = fileOf(files.audio);
      return files.audio && content
        ? (await decode({ id: files.audio, content }, signal, onProgress)).recording
        : undefined;
    },
  };
}
