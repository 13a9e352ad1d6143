import { describe, expect, test } from 'vitest';
import { blobSource } from '../../../../src/formats/audio/byte-source.ts';
import { decodeAudio, openAudio } from '../../../../src/formats/audio/decode.ts';
import { decodeWav, encodeWav } from '../../../../src/formats/audio/wav.ts';
import { bytes, chunk, fmt, riff, u16, u32, u64 } from '../../../support/audio-files.ts';

const DATA = u16(0, 16384, -32768, -8192);
const SAMPLES = [0, 0.5, -1, -0.25];
const data = chunk('data', DATA);

async function read(file, choice?) {
  const { samples, ...rest } = await decodeAudio(file, choice);
  return { samples: [...samples], ...rest };
}

describe('WAV', () => {
  test.each([
    ['8-bit', { bits: 8 }, [128, 192, 0], [0, 0.5, -1]],
    ['24-bit', { bits: 24 }, [0, 0, 0x40, 1, 0, 0, 0xff, 0xff, 0xff], [0.5, 2 ** -23, -(2 ** -23)]],
    ['12 bits in two bytes', { bits: 12, packetBytes: 2 }, [0, 0xc0], [-0.5]],
    ['float', { tag: 3, bits: 32 }, [0, 0, 0xc0, 0x3f], [1.5]],
    ['A-law', { tag: 6, bits: 8 }, [0xd5, 0x2a], [8 / 32768, -32256 / 32768]],
    ['µ-law', { tag: 7, bits: 8 }, [0x7e, 0x80], [-8 / 32768, 32124 / 32768]],
    // From 100 with step 7: code 7 adds 0 + 7 + 3 + 1, and the step becomes 16; code 9 takes away 2 + 4.
    [
      'IMA ADPCM',
      { tag: 0x11, bits: 4, packetBytes: 8 },
      [100, 0, 0, 0, 0x97, 0, 0, 0],
      [100, 111, 105].map((x) => x / 32768),
    ],
  ])('%s', async (_, format, body, expected) => {
    const { samples } = await read(riff([fmt(format), chunk('data', bytes(body))]));
    expect(samples.slice(0, expected.length)).toEqual(expected);
  });

  test.each([
    ['chunks of odd length', riff([chunk('LIST', bytes('abc')), fmt(), data])],
    ['an odd chunk without its padding', riff([bytes('LIST', u32(3), 'abc'), fmt(), data])],
    ['chunks after the audio', riff([fmt(), data, chunk('LIST', Buffer.alloc(9000, 65))])],
    ['a tag after the end', bytes(riff([fmt(), data]), 'ID3', Buffer.alloc(9000, 3))],
    ['a tag before the start', bytes('ID3', [3, 0, 0, 0, 0, 0, 2, 0, 0], riff([fmt(), data]))],
    ['the format last', riff([data, fmt()])],
    ['a packet length of 0', riff([fmt({ packetBytes: 0 }), data])],
    ['lengths of 0', riff([fmt(), chunk('data', DATA, 0)], 0)],
    ['the lengths of an empty file', riff([fmt(), chunk('data', DATA, 0)], 36)],
    ['lengths of −1', riff([fmt(), chunk('data', DATA, 0xffff_ffff)], 0xffff_ffff)],
    ['the lengths that sox pipes', riff([fmt(), chunk('data', DATA, 0x7fff_f000)], 0x7fff_f024)],
    ['the lengths that arecord pipes', riff([fmt(), chunk('data', DATA, 2 ** 31)], 2 ** 31 + 36)],
    [
      'RF64 lengths of 0',
      riff([chunk('ds64', u64(0n, 0n, 0n)), fmt(), chunk('data', DATA, 0xffff_ffff)], 0xffff_ffff, 'RF64'),
    ],
  ])('opens with %s', async (_, file) => {
    expect(await read(file)).toEqual({ samples: SAMPLES, sampleRate: 8000, warnings: [] });
  });

  test('audio past a stale length is used, with a warning', async () => {
    const { samples, warnings } = await read(bytes(riff([fmt(), data]), Buffer.alloc(16000)));
    expect(samples).toHaveLength(8004);
    expect(warnings).toEqual(['The file is longer than its header says. Using all of it.']);
  });

  test('a truncated file gives its whole samples, with a warning', async () => {
    const { samples, warnings } = await read(riff([fmt(), chunk('data', Buffer.alloc(16000))]).subarray(0, 44 + 4001));
    expect(samples).toHaveLength(2000);
    expect(warnings).toEqual([
      'The file is cut short: it holds 0.25 s of the 1.00 s that it should. Using what is there.',
    ]);
  });

  test('a channel can be chosen', async () => {
    const file = riff([fmt({ channels: 2 }), data]);
    expect((await read(file, { channel: 2 })).samples).toEqual([0.5, -0.25]);
    await expect(read(file, { channel: 3 })).rejects.toThrow('There is no channel 3: the file has channels 1 to 2.');
  });

  test('what encodeWav writes, decodeWav reads, clipped', () => {
    const file = encodeWav({ samples: Float32Array.of(...SAMPLES, 2), sampleRate: 8000 });
    expect(Buffer.from(file)).toEqual(riff([fmt(), chunk('data', bytes(DATA, u16(32767)))]));
    expect([...decodeWav(file).samples]).toEqual([...SAMPLES, 32767 / 32768]);
  });

  test('a Blob is read across its read-ahead, and a long one not before it is asked for', async () => {
    const samples = Float32Array.from({ length: 400_000 }, (_, n) => ((n % 2001) - 1000) / 1024);
    const blob = new Blob([encodeWav({ samples, sampleRate: 44100 })]);
    expect(Buffer.from((await decodeAudio(blob)).samples.buffer).equals(Buffer.from(samples.buffer))).toBe(true);
    const source = blobSource(blob);
    let furthest = 0;
    const watched = (start, length) => {
      furthest = Math.max(furthest, start + length);
      return source.read(start, length);
    };
    await (await openAudio({ size: blob.size, read: watched })).blocks().next();
    expect(furthest).toBe(44 + 2 * 4410);
  });
});

test('AIFF', async () => {
  const rate44100 = [0x40, 0x0e, 0xac, 0x44, 0, 0, 0, 0, 0, 0];
  const common = bytes('COMM', [0, 0, 0, 18, 0, 1, 0, 0, 0, 2, 0, 16], rate44100);
  const sound = bytes('SSND', [0, 0, 0, 14, 0, 0, 0, 2, 0, 0, 0, 0, 9, 9, 0x40, 0, 0xe0, 0]);
  const file = bytes('FORM', [0, 0, 0, 52], 'AIFF', common, sound);
  expect(await read(file)).toEqual({ samples: [0.5, -0.25], sampleRate: 44100, warnings: [] });
});

test.each([
  ['nothing', bytes(), 'The file is empty'],
  ['text', bytes('time,f0\n'.repeat(99)), 'not audio in a known format'],
  [
    'UTF-16 text, whose mark looks like an MPEG frame',
    Buffer.from(`\ufeff${'abc'.repeat(9999)}`, 'utf16le'),
    'not audio',
  ],
  ['a video in RIFF', bytes('RIFF', u32(99), 'AVI ', Buffer.alloc(99)), 'not audio'],
  ['half a header', riff([fmt(), data]).subarray(0, 30), 'its header is incomplete'],
  ['a header alone', riff([fmt(), chunk('data', bytes())]), 'holds no audio'],
  ['no samples, then a list', riff([fmt(), chunk('data', bytes()), chunk('LIST', bytes('abcdef'))]), 'holds no audio'],
  ['a rate of 0', riff([fmt({ rate: 0 }), data]), 'a rate of 0 Hz'],
  ['a rate of 4 GHz', riff([fmt({ rate: 4e9 }), data]), 'a rate of 4000000000 Hz'],
  ['no channels', riff([fmt({ channels: 0 }), data]), '0 channels'],
  ['65535 channels', riff([fmt({ channels: 65535 }), data]), '65535 channels'],
  ['4000-bit samples', riff([fmt({ bits: 4000 }), data]), '4000 bits'],
  ['GSM', riff([fmt({ tag: 0x31 }), data]), 'format 0x31'],
  ['a chunk of 4 GB before the audio', riff([chunk('JUNK', DATA, 4e9), fmt(), data]), 'ends before the audio'],
  [
    'an exabyte of audio',
    riff([chunk('ds64', u64(1n, 2n ** 60n, 0n)), fmt(), chunk('data', DATA, 0xffff_ffff)], 0, 'RF64'),
    'impossible size',
  ],
  ['endless empty chunks', riff([Buffer.alloc(1e6)]), 'no audio follows'],
])('%s is refused', async (_, file, message) => {
  await expect(read(file)).rejects.toThrow(message);
});
