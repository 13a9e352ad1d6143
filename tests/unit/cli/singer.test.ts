import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { findProgram } from '../../../scripts/find-program.mjs';
import { centsBetween } from '../../../src/dsp/units.ts';
import { encodeWav } from '../../../src/formats/audio/wav.ts';
import { heldOutSong, INTRO_SECONDS, SONG_RATE } from '../../support/band.ts';
import { commandLine } from '../../support/command-line.ts';
import { describeWithCorpus } from '../../support/corpus.ts';

const { run, write, options } = commandLine();
const pitchesOf = ({ stdout }) =>
  stdout
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => Number(row.split(',')[1]));

it('--singer is refused with a method that has no scorer', () => {
  const { status, stderr } = run('track', 'any.wav', '--singer', '--method', 'yin');
  expect([status, stderr]).toEqual([1, expect.stringContaining('Leave out --method or --singer')]);
});

it('--singer gives a row for each 10 ms of a sound shorter than what it waits for', () => {
  const short = write('short.wav', encodeWav({ samples: new Float32Array(2205), sampleRate: 44100 }));
  expect(pitchesOf(run('track', short, '--singer'))).toEqual([0, 0, 0, 0, 0]);
});

describeWithCorpus('track --singer', () => {
  it.skipIf(!findProgram('ffmpeg') && !process.env.CI)(
    'follows the singer, alike in mono and in two equal channels',
    async () => {
      const { mix, reference } = await heldOutSong(3);
      write('mono.wav', encodeWav({ samples: mix, sampleRate: SONG_RATE }));
      execFileSync('ffmpeg', ['-v', 'error', '-i', 'mono.wav', '-af', 'pan=stereo|c0=c0|c1=c0', 'stereo.wav'], options);
      const pitches = pitchesOf(run('track', 'mono.wav', '--singer'));
      expect(pitches).toHaveLength(Math.ceil((100 * mix.length) / SONG_RATE));
      const sung = reference.filter(({ f0 }) => f0 > 0);
      const found = sung.filter(({ time, f0 }) => Math.abs(centsBetween(pitches[Math.round(100 * time)], f0)) < 50);
      expect(found.length / sung.length).toBeGreaterThan(0.85);
      expect(pitchesOf(run('track', 'stereo.wav', '--singer'))).toEqual(pitches);
    },
  );

  // It gives a pitch to 139 of these 400 frames. Of the 21 other held-out bands, none gets over 6.
  it.fails('takes no part of this band’s introduction for the singer', async () => {
    write('intro.wav', encodeWav({ samples: (await heldOutSong(3)).mix, sampleRate: SONG_RATE }));
    const pitches = pitchesOf(run('track', 'intro.wav', '--singer'));
    expect(pitches.slice(0, 100 * INTRO_SECONDS).filter(Boolean).length).toBeLessThan(10 * INTRO_SECONDS);
  });
});
