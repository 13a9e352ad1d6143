import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CORPUS } from '../../../../scripts/corpus.ts';
import { decodeAudio } from '../../../../src/formats/audio/decode.ts';
import { bytes, u32, wavOfChannels } from '../../../support/audio-files.ts';
import { describeWithCorpus } from '../../../support/corpus.ts';
import { describeWithTool, ffmpeg, temporaryFolder } from '../../../support/tools.ts';

const folder = temporaryFolder();
const RATE = 48000;
const PAUSE = undefined;

/** A glide from 200 Hz, so that no two places in it are alike. */
const glide = (seconds) => 0.5 * Math.sin(2 * Math.PI * (200 * seconds + 20 * seconds ** 2));

function encode(type, codec) {
  const [source, path] = [join(folder, 'glide.wav'), join(folder, `${codec}.${type}`)];
  if (existsSync(path)) return readFileSync(path);
  writeFileSync(source, wavOfChannels([Float32Array.from({ length: 5 * RATE }, (_, n) => glide(n / RATE))], RATE));
  ffmpeg(['-i', source, '-c:a', ...codec.split(' '), path]);
  return readFileSync(path);
}

/** Replaces the file's one edit by these, each a start and a length in seconds. Its index is at its end. */
function withEdits(file, edits, speed = 1) {
  const at = file.lastIndexOf('elst') - 4;
  const delay = file.readInt32BE(at + 20);
  const entries = edits.flatMap(([start, seconds]) => [
    1000 * seconds,
    start === PAUSE ? -1 : delay + start * RATE,
    speed * 0x10000,
  ]);
  const body = u32(0, edits.length, ...entries.map(Math.round)).swap32();
  const edited = bytes(file.subarray(0, at + 8), body, file.subarray(at + file.readUInt32BE(at)));
  for (const type of ['moov', 'trak', 'edts', 'elst']) {
    const sizeAt = file.lastIndexOf(type) - 4;
    edited.writeUInt32BE(file.readUInt32BE(sizeAt) + edited.length - file.length, sizeAt);
  }
  return edited;
}

function byFfmpeg(file) {
  writeFileSync(join(folder, 'edited'), file);
  return new Float32Array(new Uint8Array(ffmpeg(['-i', join(folder, 'edited'), '-f', 'f32le', '-'])).buffer);
}

const rmsDifference = (samples, other, length = samples.length) =>
  Math.sqrt(samples.subarray(0, length).reduce((sum, x, n) => sum + (x - other[n]) ** 2, 0) / length);

describeWithTool('ffmpeg')('edit lists', () => {
  describe.each([
    ['mp4', 'aac'],
    ['mp4', 'libopus'],
    ['mp4', 'libmp3lame'],
    ['mp4', 'libvorbis'],
    ['mp4', 'flac -strict -2'],
    ['mov', 'alac'],
    ['mov', 'pcm_s16le'],
  ])('in %s with %s', (type, codec) => {
    test('both ends are cut as ffmpeg cuts them', async () => {
      const file = withEdits(encode(type, codec), [[2, 1.5]]);
      const { samples, warnings } = await decodeAudio(file);
      const expected = byFfmpeg(file);
      expect([samples.length, warnings]).toEqual([1.5 * RATE, []]);
      // ffmpeg ends with a whole packet.
      expect(Math.abs(expected.length - samples.length)).toBeLessThan(0.1 * RATE);
      expect(
        rmsDifference(
          samples,
          samples.map((_, n) => glide(2 + n / RATE)),
        ),
      ).toBeLessThan(0.03);
      // In Vorbis, ffmpeg 5.1 starts up to a packet after the cut.
      if (codec !== 'libvorbis') expect(rmsDifference(samples, expected, RATE)).toBeLessThan(0.03);
    });

    test('pauses, cuts and repeats are played in order', async () => {
      const edits = [
        [PAUSE, 0.25],
        [1, 0.5],
        [3, 0.75],
        [3.74, 0.25],
        [PAUSE, 0.5],
        [0.5, 1],
      ];
      const whole = encode(type, codec);
      const { samples, warnings } = await decodeAudio(withEdits(whole, edits));
      const plain = (await decodeAudio(whole)).samples;
      const expected = edits.flatMap(([start, seconds]) =>
        Array.from({ length: seconds * RATE }, (_, n) => (start === PAUSE ? 0 : plain[Math.round(start * RATE) + n])),
      );
      expect([samples.length, rmsDifference(samples, expected), warnings]).toEqual([3.25 * RATE, 0, []]);
    });
  });

  test('a change of speed is named, and endless repeats are refused', async () => {
    const file = encode('mp4', 'aac');
    expect((await decodeAudio(withEdits(file, [[1, 1]], 2))).warnings).toEqual([expect.stringContaining('own speed')]);
    await expect(decodeAudio(withEdits(file, Array(300).fill([4, 1])))).rejects.toThrow('more than 200 times');
  });

  test('damage is reported at the time that it is played', async () => {
    const file = withEdits(encode('mp4', 'aac'), [[2, 2]]);
    const middle = Math.floor(0.55 * file.lastIndexOf('moov'));
    const { warnings } = await decodeAudio(file.fill(0, middle, middle + 1000));
    expect(warnings).toEqual([expect.stringMatching(/damaged at 0\.\d\d/)]);
  });
});

describeWithCorpus('videos that were trimmed', () => {
  test.each([
    ['trimmed-start.mp4', 4],
    ['trimmed-end.mp4', 2],
  ])('%s lasts %d s', async (name, seconds) => {
    const { samples, warnings } = await decodeAudio(readFileSync(join(CORPUS, 'odd-files', name)));
    expect([samples.length / RATE, warnings]).toEqual([expect.closeTo(seconds, 1), []]);
  });
});
