import { Command } from 'commander';
import { type ByteSource, seekable } from '../../formats/audio/byte-source.ts';
import { openAudio } from '../../formats/audio/decode.ts';
import { SONG_HEAD_BYTES, songKindOf } from '../../formats/songs/kinds.ts';
import { MAX_VERSES } from '../../formats/songs/limits.ts';
import { melodyCsv } from '../../formats/songs/melody-csv.ts';
import { displayName } from '../audio-input.ts';
import { openFileSource } from '../file-source.ts';
import { addExamples, rawOption, wholeNumber } from '../help.ts';
import { kindOf } from '../model-file.ts';
import { isFolder } from '../plan-files.ts';
import { partOption, readSongPart, refuseSongFlags, type SongFlags } from '../song-file.ts';
import { describeError, print, warn } from '../terminal.ts';

interface MelodyFlags extends SongFlags {
  raw?: boolean;
}

async function songCsv(path: string, flags: MelodyFlags, piped?: Blob): Promise<string> {
  const { song, part } = await readSongPart(path, flags, piped);
  if (song.encoding && song.encoding !== 'utf-8' && !flags.encoding) {
    warn(`${displayName(path)}: The words were read as ${song.encoding}. If they look wrong, give --encoding.`);
  }
  return melodyCsv(part, song.format, flags.raw);
}

async function recordingCsv(path: string, source: ByteSource): Promise<string> {
  const stream = await openAudio(source);
  const { findMelody } = await import('../../formats/audio/find-melody.ts');
  const { melody, hasBand } = await findMelody(stream);
  const byEar = hasBand ? ['The singer was picked out of the band by ear, so some notes may be wrong.'] : [];
  const silence = melody.notes.length === 0 ? ['No singing was heard.'] : [];
  for (const warning of [...stream.warnings, ...byEar, ...silence]) warn(`${displayName(path)}: ${warning}`);
  return melodyCsv(melody);
}

async function csvOf(path: string, flags: MelodyFlags): Promise<string> {
  const kind = (await isFolder(path)) ? 'song' : await kindOf(path);
  // Text that is no song gets the song reader's message, which says what a song is.
  if (kind !== 'audio') return songCsv(path, flags);
  const source = await openFileSource(path);
  try {
    if (songKindOf(await source.read(0, SONG_HEAD_BYTES))) {
      const whole = await seekable(source);
      return await songCsv(path, flags, new Blob([new Uint8Array(await whole.read(0, whole.size))]));
    }
    refuseSongFlags(flags);
    return await recordingCsv(path, source);
  } finally {
    await source.close();
  }
}

const command = new Command('melody')
  .description('list the notes and words of a song file, or of the singer in a recording')
  .argument(
    '<file>',
    'MIDI, karaoke, UltraStar, MusicXML, a folder or zip with one, or audio; "-" reads standard input',
  )
  .addOption(partOption())
  .option('--verse <number>', 'the verse of a score to begin with', wholeNumber(1, MAX_VERSES))
  .option('--encoding <name>', 'the encoding of the words, such as windows-1251 or gb18030 (default: a guess)')
  .addOption(rawOption())
  .action(async (path: string, flags: MelodyFlags) => {
    const csv = await csvOf(path, flags).catch((error) => {
      throw new Error(`${displayName(path)}: ${describeError(error, path)}`);
    });
    await print(csv);
  });

export default addExamples(command, [
  'etapitch melody anthem.mxl --part Alto',
  'etapitch melody old.kar --encoding koi8-r',
  'etapitch melody band.mp3 > melody.csv',
]);
