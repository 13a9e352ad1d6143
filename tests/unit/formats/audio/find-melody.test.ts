import { expect, it } from 'vitest';
import { joinBlocks } from '../../../../src/formats/audio/audio-stream.ts';
import { bytesSource } from '../../../../src/formats/audio/byte-source.ts';
import { openAudio } from '../../../../src/formats/audio/decode.ts';
import { findMelody } from '../../../../src/formats/audio/find-melody.ts';
import { encodeWav } from '../../../../src/formats/audio/wav.ts';
import { synthesiseTone } from '../../../../src/synthesis/tone.ts';
import { synthesiseVoice } from '../../../../src/synthesis/voice.ts';
import { heldOutSong, INTRO_SECONDS, poolSound, SONG_RATE } from '../../../support/band.ts';
import { describeWithCorpus } from '../../../support/corpus.ts';

const melodyOf = async (samples) =>
  findMelody(await openAudio(bytesSource(encodeWav({ samples, sampleRate: SONG_RATE }))));

it.each([
  ['a generated voice', (options) => synthesiseVoice(options).samples],
  ['a sine', synthesiseTone],
])('%s alone has no band, and keeps every note', async (_, synthesise) => {
  const pitch = (time) => (time % 0.6 < 0.45 ? 220 * 2 ** ([0, 4, 7, 12][Math.floor(time / 0.6)] / 12) : 0);
  const { hasBand, melody } = await melodyOf(synthesise({ sampleRate: SONG_RATE, seconds: 2.4, pitch }));
  expect(hasBand).toBe(false);
  expect(melody.notes.map(({ midi }) => Math.round(midi))).toEqual([57, 61, 64, 69]);
});

it('silence has no band and no notes', async () => {
  expect(await melodyOf(new Float32Array(SONG_RATE))).toMatchObject({
    hasBand: false,
    melody: { notes: [] },
    durationSeconds: 1,
  });
});

describeWithCorpus('in a recording', () => {
  it.each([0, 1, 2])(
    'the band’s introduction to song %i gives no note, and its singer alone has no band',
    async (n) => {
      const { mix, voice } = await heldOutSong(n);
      const { hasBand, melody } = await melodyOf(mix);
      expect(hasBand).toBe(true);
      expect(melody.notes.length).toBeGreaterThan(4);
      expect(melody.notes[0].start).toBeGreaterThan(INTRO_SECONDS - 0.1);
      expect((await melodyOf(voice)).hasBand).toBe(false);
    },
  );

  it('a long song is followed to its end after the band has been noticed', async () => {
    const { mix } = await heldOutSong();
    const { hasBand, melody, durationSeconds } = await melodyOf(joinBlocks([mix, mix, mix, mix, mix]));
    expect(hasBand).toBe(true);
    expect(durationSeconds).toBeCloseTo((5 * mix.length) / SONG_RATE);
    expect(melody.notes.at(-1).end).toBeGreaterThan(durationSeconds - 2);
  });

  it.each(['sms-sax_phrase', 'sms-cello_phrase'])('%s is a melody too', async (name) => {
    const { hasBand, melody } = await melodyOf(await poolSound('instruments', `${name}.opus`));
    expect(hasBand).toBe(false);
    expect(melody.notes.length).toBeGreaterThan(2);
  });
});
