import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { CORPUS } from '../../../../scripts/corpus.ts';
import { AudioFileError } from '../../../../src/formats/audio/audio-stream.ts';
import { decodeAudio } from '../../../../src/formats/audio/decode.ts';
import { seededRandom } from '../../../../src/synthesis/random.ts';
import { synthesiseVoice } from '../../../../src/synthesis/voice.ts';
import { bytes, readChannels, wavOfChannels } from '../../../support/audio-files.ts';
import { describeWithCorpus } from '../../../support/corpus.ts';
import { describeWithTool, ffmpeg, temporaryFolder } from '../../../support/tools.ts';

const folder = temporaryFolder();
const SOURCE = join(folder, 'source.wav');
const EXACT = 140;

const interleaved = (path: string) => new Float32Array(new Uint8Array(ffmpeg(['-i', path, '-f', 'f32le', '-'])).buffer);

/** How far the difference lies below the reference, over the samples that both have. */
function agreementDb(channels: Float32Array[], reference: Float32Array) {
  let signal = 0;
  let error = 0;
  for (let i = 0; i < Math.min(reference.length, channels.length * channels[0].length); i++) {
    signal += reference[i] ** 2;
    error += (channels[i % channels.length][Math.floor(i / channels.length)] - reference[i]) ** 2;
  }
  return error === 0 ? Number.POSITIVE_INFINITY : 10 * Math.log10(signal / error);
}

function encode(name: string, flags = '') {
  ffmpeg(['-i', SOURCE, ...flags.split(' ').filter(Boolean), '-fflags', '+bitexact', join(folder, name)]);
  return readFileSync(join(folder, name));
}

describeWithTool('ffmpeg')('files that ffmpeg writes', () => {
  // Bursts of noise make encoders use short windows and noise shaping; unlike channels, each kind of stereo.
  beforeAll(() => {
    const random = seededRandom(1);
    const voice = (pitch) => synthesiseVoice({ sampleRate: 44100, seconds: 3, pitch }).samples;
    const left = voice((time) => 150 + 40 * time).map((x, n) => x + (n % 11000 < 500 ? 0.4 : 0.01) * (random() - 0.5));
    const right = voice(233).map((x, n) => (n < 60000 ? 0.6 * left[n] : x));
    writeFileSync(SOURCE, wavOfChannels([left, right], 44100));
  });

  const noNoise = '-aac_pns 0';
  test.each([
    ['16.aiff', '', EXACT],
    ['24.aiff', '-c:a pcm_s24be', EXACT],
    ['little.aiff', '-c:a pcm_s16le', EXACT],
    ['float.aiff', '-c:a pcm_f32be', EXACT],
    ['mu-law.aiff', '-c:a pcm_mulaw', EXACT],
    ['ima.aiff', '-c:a adpcm_ima_qt', EXACT],
    ['microsoft.wav', '-c:a adpcm_ms', EXACT],
    // ffmpeg rounds IMA's steps in a way of its own.
    ['ima.wav', '-c:a adpcm_ima_wav', 35],
    ['mp3.wav', '-c:a libmp3lame', 100],
    ['16.flac', '-sample_fmt s16', EXACT],
    ['24.flac', '-sample_fmt s32 -ar 96000', EXACT],
    ['tagged.mp3', '-metadata title=Song', 100],
    ['bare.mp3', '-write_xing 0 -id3v2_version 0 -q:a 5', 100],
    ['mono.mp3', '-ac 1 -ar 16000', 100],
    ['vorbis.ogg', '', 100],
    ['vorbis.webm', '-c:a libvorbis', 100],
    ['opus.opus', '', 50],
    ['opus.webm', '', 50],
    ['live.webm', '-live 1', 50],
    ['opus.mp4', '-c:a libopus', 50],
    ['flac.mkv', '-c:a flac -sample_fmt s16', EXACT],
    ['layer2.mp2', '', 50],
    ['pcm.mov', '-c:a pcm_s16be', EXACT],
    ['mu-law.mov', '-c:a pcm_mulaw', EXACT],
    ['a-law.mov', '-c:a pcm_alaw', EXACT],
    ['alac.mkv', '-c:a alac -sample_fmt s16p', EXACT],
    ['pcm.mkv', '-c:a pcm_s16le', EXACT],
    ['stereo.m4a', noNoise, 120],
    ['intensity.m4a', `${noNoise} -b:a 32k`, 120],
    ['rich.m4a', `${noNoise} -b:a 320k`, 120],
    ['fragments.m4a', `${noNoise} -movflags frag_keyframe+empty_moov`, 120],
    ['adts.aac', noNoise, 120],
    ...[8000, 16000, 22050, 32000, 64000, 96000].map((rate) => [`${rate}.m4a`, `${noNoise} -ac 1 -ar ${rate}`, 120]),
    // Each decoder makes up its own noise for the bands that are marked as noise.
    ['noise.m4a', '-b:a 48k', 20],
    ['alac16.m4a', '-c:a alac -sample_fmt s16p', EXACT],
    ['alac24.m4a', '-c:a alac -sample_fmt s32p -ac 1', EXACT],
  ])('%s has the samples that ffmpeg reads', async (name, flags, leastDb) => {
    const { channels, sampleRate, warnings } = await readChannels(encode(name, flags));
    const reference = interleaved(join(folder, name));
    expect(agreementDb(channels, reference)).toBeGreaterThan(leastDb);
    expect(Math.abs(channels[0].length - reference.length / channels.length)).toBeLessThan(0.025 * sampleRate);
    expect(channels[0].length / sampleRate).toBeGreaterThanOrEqual(3);
    expect(channels[0].length / sampleRate).toBeLessThan(3.13);
    expect(warnings).toEqual([]);
  });

  test.each(['wav', 'aiff', 'flac'])('%s that was written to a pipe is whole', async (format) => {
    const { channels, warnings } = await readChannels(ffmpeg(['-i', SOURCE, '-f', format, '-']));
    expect([channels[0].length, warnings]).toEqual([3 * 44100, []]);
  });

  test.each([
    ['cut.aiff', ''],
    ['cut.flac', ''],
    ['cut.mp3', ''],
    ['cut-bare.mp3', '-write_xing 0'],
    ['cut.ogg', ''],
    ['cut.opus', ''],
    ['cut.webm', ''],
    ['cut-live.webm', '-live 1'],
    ['cut.aac', ''],
    ['cut.m4a', '-movflags faststart'],
  ])('%s gives what it has, with a warning', async (name, flags) => {
    const file = encode(name, flags);
    const whole = await decodeAudio(file);
    const { samples, warnings } = await decodeAudio(file.subarray(0, Math.floor(0.7 * file.length)), { channel: 1 });
    expect(samples.length / whole.samples.length).toBeGreaterThan(0.3);
    expect(samples.length / whole.samples.length).toBeLessThan(0.8);
    expect(warnings).toEqual([expect.stringContaining('cut short')]);
  });

  test.each([
    ['01', 'pcm', 's16le'],
    ['10', 'pcm', 's16be'],
    ['1', 'ulaw', 'mulaw'],
  ])('SPHERE in byte order %s as %s has the samples that ffmpeg reads', async (order, coding, raw) => {
    const fields = `channel_count -i 2\nsample_rate -i 44100\nsample_count -i 132300\nsample_n_bytes -i ${order.length}`;
    const header = `NIST_1A\n   1024\n${fields}\nsample_byte_format -s2 ${order}\nsample_coding -s4 ${coding}\nend_head\n`;
    const file = bytes(header.padEnd(1024), ffmpeg(['-i', SOURCE, '-f', raw, '-']));
    writeFileSync(join(folder, 'sphere.wav'), file);
    const { channels, sampleRate, warnings } = await readChannels(file);
    expect([channels[0].length, sampleRate, warnings]).toEqual([132300, 44100, []]);
    expect(agreementDb(channels, interleaved(join(folder, 'sphere.wav')))).toBeGreaterThan(EXACT);
    const shortened = bytes(header.replace(coding, 'pcm,embedded-shorten-v2.00').padEnd(2048));
    await expect(decodeAudio(shortened)).rejects.toThrow('sph2pipe');
  });

  test('HE-AAC is read at the rate of its core', async () => {
    const file = encode('core.m4a', '-ar 22050 -ac 1');
    const plain = await decodeAudio(file);
    // The five bytes of configuration become: SBR, 22.05 kHz, mono, 44.1 kHz with SBR, an LC core.
    const at = file.indexOf(Buffer.from([0x13, 0x88, 0x56, 0xe5]));
    expect(at).toBeGreaterThan(0);
    file.set([0x2b, 0x8a, 0x08, 0, 0], at);
    expect(await decodeAudio(file)).toEqual({ ...plain, sampleRate: 22050 });
  });

  test('the delay in an Apple tag is removed', async () => {
    const box = (name, ...parts) => bytes([0, 0, 0, 8 + bytes(...parts).length], name, ...parts);
    const flags = [0, 0, 0, 0];
    const value = box('data', [0, 0, 0, 1], flags, ' 00000000 00000840 00000000 0000000000020000');
    const tag = box('----', box('mean', flags, 'com.apple.iTunes'), box('name', flags, 'iTunSMPB'), value);
    // The file ends with its list of tags, inside three other boxes.
    const plain = encode('apple.m4a', '-use_editlist 0 -ac 1');
    const tagged = bytes(plain, tag);
    for (const at of ['moov', 'udta', 'meta', 'ilst'].map((name) => plain.lastIndexOf(name) - 4)) {
      tagged.writeUInt32BE(plain.readUInt32BE(at) + tag.length, at);
    }
    const [whole, trimmed] = [(await decodeAudio(plain)).samples, (await decodeAudio(tagged)).samples];
    expect([trimmed.length, agreementDb([trimmed], whole.subarray(0x840))]).toEqual([whole.length - 0x840, Infinity]);
  });

  test('what cannot be read is named', async () => {
    await expect(decodeAudio(encode('late-index.m4a').subarray(0, 20000))).rejects.toThrow('cut short');
    await expect(decodeAudio(encode('ac3.mp4', '-c:a ac3'))).rejects.toThrow('Its codec (ac3) cannot be read');
    await expect(decodeAudio(encode('main.m4a', '-profile:a aac_main'))).rejects.toThrow('another kind of AAC');
    const { warnings } = await decodeAudio(bytes(encode('link.ogg'), encode('link.opus')));
    expect(warnings).toEqual(['The file joins several recordings. Using only the first.']);
  });

  test.each([
    ['fuzz.wav', ''],
    ['fuzz-rf64.wav', '-rf64 always -c:a pcm_s24le'],
    ['fuzz-ima.wav', '-c:a adpcm_ima_wav'],
    ['fuzz-ms.wav', '-c:a adpcm_ms'],
    ['fuzz.aiff', ''],
    ['fuzz-ima.aiff', '-c:a adpcm_ima_qt'],
    ['fuzz.aac', ''],
    ['fuzz.m4a', '-movflags faststart'],
    ['fuzz-alac.m4a', '-c:a alac -movflags faststart'],
    ['fuzz.mp3', ''],
    ['fuzz.flac', ''],
    ['fuzz.ogg', ''],
    ['fuzz.webm', ''],
  ])('a damaged %s gives samples or a one-line error', async (name, flags) => {
    const file = encode(name, `-t 0.3 -ar 16000 ${flags}`);
    const place = fc.oneof(fc.nat(100), fc.nat(900), fc.nat(file.length));
    const edit = fc.tuple(place, fc.oneof(fc.constantFrom(0, 0x7f, 0x80, 0xff), fc.nat(255)));
    const damage = fc.tuple(
      fc.array(edit, { minLength: 1, maxLength: 6 }),
      fc.option(place, { freq: 2, nil: undefined }),
    );
    const outcomes = new Set();
    const property = fc.property(damage, async ([edits, end]) => {
      const copy = new Uint8Array(file);
      for (const [at, byte] of edits) copy[at] = byte;
      const result = await decodeAudio(copy.subarray(0, end)).catch((error) => error);
      outcomes.add(result instanceof Error);
      if (result instanceof Error) {
        expect(result).toBeInstanceOf(AudioFileError);
        expect(result.message).toMatch(/^.{20,200}\.$/);
      } else expect(result.samples.length).toBeLessThan(2e6);
    });
    await fc.assert(property, { seed: 1, numRuns: Number(process.env.ETAPITCH_FUZZ_RUNS ?? 150) });
    expect(outcomes.size).toBe(2);
  });
});

describeWithTool('ffmpeg')('with ffmpeg', () =>
  describeWithCorpus('the WAV files of other programs', () => {
    const root = join(CORPUS, 'wav-formats');

    /** ffmpeg reads neither big-endian samples nor odd widths above 32 bits, so it is told what the bytes are. */
    function reference(name: string, file: Buffer) {
      const isBigEndian = file.toString('latin1', 0, 4) === 'RIFX';
      const oddWidth = /-(36|45|53)bit/.exec(name);
      if (!isBigEndian && !oddWidth) return interleaved(join(root, name));
      const at = file.indexOf('data');
      const data = file.subarray(
        at + 8,
        at + 8 + (isBigEndian ? file.readUInt32BE(at + 4) : file.readUInt32LE(at + 4)),
      );
      if (oddWidth) {
        const width = Math.ceil(Number(oddWidth[1]) / 8);
        return Float32Array.from(
          { length: data.length / width },
          (_, n) => data.readIntLE((n + 1) * width - 5, 5) / 2 ** 39,
        );
      }
      const raw = `${name.includes('float') ? 'f' : 's'}${file.readUInt16BE(34)}be`;
      return new Float32Array(new Uint8Array(ffmpeg(['-f', raw, '-i', '-', '-f', 'f32le', '-'], data)).buffer);
    }

    test('all 48 have the right samples', async () => {
      const names = readdirSync(root, { recursive: true }).filter((name) => name.endsWith('.wav'));
      expect(names).toHaveLength(48);
      for (const name of names) {
        const file = readFileSync(join(root, name));
        const { channels, warnings } = await readChannels(file);
        const expected = reference(name, file);
        expect([name, channels.length * channels[0].length, warnings]).toEqual([name, expected.length, []]);
        expect(agreementDb(channels, expected), name).toBeGreaterThan(name.includes('ima') ? 45 : EXACT);
      }
    });
  }),
);
