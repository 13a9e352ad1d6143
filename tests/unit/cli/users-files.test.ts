import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect, test } from 'vitest';
import { encodeWav } from '../../../src/formats/audio/wav.ts';
import { synthesiseTone } from '../../../src/synthesis/tone.ts';
import { bytes, u32 } from '../../support/audio-files.ts';
import { CLI, commandLine } from '../../support/command-line.ts';

const { run, read, write, list, options } = commandLine();
const wav = (pitch, seconds = 0.5) =>
  encodeWav({ sampleRate: 16000, samples: synthesiseTone({ sampleRate: 16000, seconds, pitch, harmonics: [1, 0.5] }) });

describe('an output whose name is taken', () => {
  test.each([
    ['textgrid', 'TextGrid'],
    ['pitchtier', 'PitchTier'],
    ['csv', 'csv'],
  ])('keeps the user’s %s, and refreshes only its own', (format, extension) => {
    const name = (part = '') => `${format}/mary${part}.${extension}`;
    const again = (pitch) => {
      write(`${format}/mary.wav`, wav(pitch));
      return run('track', format, '-f', format, '-o', format);
    };
    write(name(), 'made by hand');
    expect(again(220)).toMatchObject({ status: 0, stderr: expect.stringContaining(`mary.kept.${extension}`) });
    const first = read(name());
    expect(again(330)).toMatchObject({ status: 0, stderr: '' });
    expect(read(name())).not.toBe(first);
    expect(list(format)).toHaveLength(3);

    const corrected = read(name()).replace('0', '1');
    write(name(), corrected);
    expect(again(330).stderr).toContain('has been changed since');
    expect([read(name('.kept')), read(name('.kept-2'))]).toEqual(['made by hand', corrected]);
  });

  test('by the labels that are being read goes elsewhere', () => {
    write('labelled/mary.wav', wav(220));
    const labels = write('labelled/mary.csv', '0\t0.4\tma\n');
    expect(run('measure', 'labelled', '--textgrid', labels, '-o', 'labelled').stderr).toContain('mary-2.csv');
    expect([read(labels), read('labelled/mary-2.csv')]).toEqual(['0\t0.4\tma\n', expect.stringContaining(',ma,')]);
  });
});

describe.skipIf(process.platform === 'win32')('a run that cannot finish', () => {
  const withSmallFiles = (command) =>
    spawnSync('sh', ['-c', `ulimit -f 1; "${process.execPath}" "${CLI}" ${command}`], options);

  test('fails if its last write is cut short, and leaves an earlier file as it was', () => {
    write('a.wav', wav(220));
    const failure = { status: 1, stderr: expect.stringContaining('larger than a file may be') };
    expect(withSmallFiles('track a.wav -f pitchtier > out')).toMatchObject(failure);
    write('full/a.PitchTier', 'mine');
    expect(withSmallFiles('track a.wav -f pitchtier -o full')).toMatchObject(failure);
    expect([list('full'), read('full/a.PitchTier')]).toEqual([['a.PitchTier'], 'mine']);
  });

  test('leaves nothing behind after Ctrl+C', async () => {
    const child = spawn(process.execPath, [CLI, 'track', '-m', 'yin', '-o', 'stopped'], options);
    child.stdin.on('error', () => {});
    // More than a pipe holds, so the write ends only once the command is at work.
    await new Promise((done) => child.stdin.write(Buffer.from(wav(220, 40)).fill(0xff, 40, 44), done));
    child.kill('SIGINT');
    expect([(await once(child, 'close'))[1], list('stopped')]).toEqual(['SIGINT', []]);
  });
});

test('input past a limit is refused with the limit', () => {
  const short = write('short.csv', '0,220\n0.01,220\n');
  expect(run('compare', write('far.csv', '0,220\n21000,220\n'), short).stderr).toContain('up to 60 s apart');
  const hours = Array.from({ length: 200 }, (_, i) => `${50 * i},220\n`).join('');
  expect(run('compare', short, write('hours.csv', hours)).stderr).toContain('up to 2 hours of pitch');
  const notes = Buffer.alloc(8 * 150_001, Buffer.from([0, 0x90, 60, 90, 1, 0x80, 60, 0]));
  const midi = bytes('MThd', [0, 0, 0, 6, 0, 0, 0, 1, 0, 96], 'MTrk', u32(notes.length).swap32(), notes);
  expect(run('compare', write('many.mid', midi), short)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('150,000 notes'),
  });
});

describe('measure', () => {
  const contour = write('contour.csv', '0,100\n0.01,100\n0.02,300\n');

  test('spells out control codes and guards formulas, unless they are wanted raw', () => {
    const labels = write('codes.txt', '0\t0.01\t@U\n0.01\t0.02\ta\x1b[2J\x9b\n');
    const labelsIn = (...flags) =>
      run('measure', contour, '--textgrid', labels, ...flags)
        .stdout.trim()
        .split('\n')
        .slice(1)
        .map((row) => row.split(',')[1]);
    expect(labelsIn()).toEqual(["'@U", 'a\\x1b[2J\\x9b']);
    expect(labelsIn('--raw')).toEqual(['@U', 'a\x1b[2J\x9b']);
  });

  test('warns when the labels do not fit a contour', () => {
    const { stderr } = run('measure', contour, '--textgrid', write('late.txt', '0\t3\tlate\n'));
    expect(stderr).toContain('The contour ends at 0.02 s, but "late" at 3.00 s');
  });

  test('takes a tier of points', () => {
    const grid = write(
      'points.TextGrid',
      '"ooTextFile" "TextGrid" 0 0.03 <exists> 1 "TextTier" "tones" 0 0.03 1 0.02 "H"',
    );
    expect(run('measure', contour, '--textgrid', grid, '--tier', 'tones').stdout).toContain(
      'H,0.0200,0.0200,0.0000,1.000,300.00',
    );
  });
});
