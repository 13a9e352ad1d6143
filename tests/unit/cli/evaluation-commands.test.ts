import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { markAgreement } from '../../../src/evaluation/metrics.ts';
import { encodeWav } from '../../../src/formats/audio/wav.ts';
import { synthesiseVoice } from '../../../src/synthesis/voice.ts';

const cwd = mkdtempSync(join(tmpdir(), 'etapitch-'));
afterAll(() => rmSync(cwd, { recursive: true }));
const run = (...args) => spawnSync(process.execPath, [resolve('dist/cli.js'), ...args], { cwd, encoding: 'utf8' });
const write = (name, content) => writeFileSync(join(cwd, name), content);

const voice = synthesiseVoice({ sampleRate: 16_000, seconds: 0.5, pitch: 200, vowel: 'e' });
mkdirSync(join(cwd, 'corpus'));
write('corpus/voice.wav', encodeWav({ samples: voice.samples, sampleRate: 16_000 }));
write('corpus/voice.csv', '0,1;200\n0,2;200\n0,3;200\n0,4;200\n');

describe('evaluate', () => {
  write('estimate.txt', 'Time_s F0_Hz\n0.1 202\n0.2 198\n0.3 100\n0.4 --undefined--\n');

  test('prints the measures', () => {
    const { stdout, stderr } = run('evaluate', 'corpus/voice.csv', 'estimate.txt');
    expect(stdout).toMatch(/GPE +50\.00%.*FPE +2\.000 Hz.*missed +25\.00%.*false +n\/a.*F1 +0\.5714/s);
    expect(stderr).toBe('');
    expect(JSON.parse(run('evaluate', '--json', 'corpus/voice.csv', 'estimate.txt').stdout).f1).toBe(4 / 7);
  });

  test('names the file and the line that it cannot read', () => {
    write('bad.csv', 'time,f0\n0.1,200\n0.2,two hundred\n');
    expect(run('evaluate', 'corpus/voice.csv', 'bad.csv')).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('bad.csv: Line 3: the pitch "two hundred"'),
    });
  });

  test('counts false alarms against a reference of voiced frames, such as our own PitchTier', () => {
    write('voiced.csv', '0.1,200\n0.2,200\n0.5,200\n0.6,200\n');
    write('eager.csv', [0, 1, 2, 3, 4, 5, 6, 7].map((i) => `0.${i},${i === 7 ? 0 : 200}\n`).join(''));
    const { stdout, stderr } = run('evaluate', '--json', 'voiced.csv', 'eager.csv');
    expect(JSON.parse(stdout)).toMatchObject({ frames: 8, falseVoicing: 3 / 4, f1: 8 / 11 });
    expect(stderr).toContain('the 4 that it leaves out count as unvoiced');
    write('own.PitchTier', run('track', 'corpus/voice.wav', '--format', 'pitchtier').stdout);
    write('own.csv', run('track', 'corpus/voice.wav').stdout);
    expect(JSON.parse(run('evaluate', '--json', 'own.PitchTier', 'own.csv').stdout).f1).toBe(1);
  });

  test('warns of times in another unit', () => {
    write('ms.csv', '100,200\n200,200\n');
    expect(run('evaluate', 'corpus/voice.csv', 'ms.csv').stderr).toContain('Check that both are in seconds');
  });
});

describe('marks', () => {
  test('prints a mark for each period', () => {
    const [header, ...times] = run('marks', 'corpus/voice.wav').stdout.trim().split('\n');
    expect(header).toBe('time');
    expect(markAgreement(voice.marksSeconds, times.map(Number), 0.001)).toBeGreaterThan(0.95);
    expect(times.length).toBeLessThanOrEqual(voice.marksSeconds.length + 1);
  });

  test('refuses a method without marks', () => {
    expect(run('marks', 'corpus/voice.wav', '--method', 'yin').stderr).toContain('Use fdt');
  });
});

describe('experiment', () => {
  test('prints tables for a folder of recordings', () => {
    const { stdout } = run('experiment', 'noise', '--corpus', 'corpus');
    expect(stdout).toMatch(/SNR +clean +10 dB +5 dB +0 dB +−5 dB\nη +0\.0 /);
    expect(stdout).toMatch(/\(figure 3\)\n {2}\w.*against.*\nVerdict: .* Of 5 claims/s);
  });

  test('refuses an unknown name, and a folder without references', () => {
    expect(run('experiment', 'six').stderr).toContain('Choose from noise, interpolation, dct, fdt, preprocessing');
    expect(run('experiment', '1', '--corpus', '.')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('no voiced reference'),
    });
  });
});
