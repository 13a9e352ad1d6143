import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CORPUS } from '../../../scripts/corpus.ts';
import { decodeWav, encodeWav } from '../../../src/formats/audio/wav.ts';
import { synthesiseTone } from '../../../src/synthesis/tone.ts';
import { RecordingTracker } from '../../../src/tracker/recording-tracker.ts';
import { trackSamples } from '../../../src/tracker/track-samples.ts';
import { wavOfChannels } from '../../support/audio-files.ts';
import { framesCsv } from '../../support/contours.ts';
import { describeWithCorpus } from '../../support/corpus.ts';
import { describeWithTool, ffmpeg, temporaryFolder } from '../../support/tools.ts';

const CLI = resolve('dist/cli.js');
const cwd = temporaryFolder();

const samplesOf = (pitch, seconds = 0.5) =>
  synthesiseTone({ sampleRate: 16000, seconds, pitch, harmonics: [1, 0.5, 0.3] });
const wav = (pitch, seconds?) => encodeWav({ sampleRate: 16000, samples: samplesOf(pitch, seconds) });
const run = (args: string[], input?) =>
  spawnSync('node', [CLI, ...args], { cwd, input, encoding: 'utf8', maxBuffer: 2 ** 28 });
const read = (path: string) => readFileSync(join(cwd, path), 'utf8');
const list = (path: string) => readdirSync(join(cwd, path), { recursive: true }).sort();
/** To the nearest 10 Hz: enough to tell the files apart. */
const pitchIn = (csv: string) => 10 * Math.round(Number(/^0\.25,([\d.]+)/m.exec(csv)?.[1]) / 10);

function write(path: string, content) {
  mkdirSync(dirname(join(cwd, path)), { recursive: true });
  writeFileSync(join(cwd, path), content);
  return path;
}

const A = write('a.wav', wav(220));

describe('track', () => {
  test('prints the frames of the live tracker, from a file or a pipe', () => {
    const stdout = framesCsv(trackSamples(decodeWav(wav(220)).samples, 16000));
    expect(run(['track', A])).toMatchObject({ stdout, stderr: '', status: 0 });
    expect(run(['track', '-'], wav(220))).toMatchObject({ stdout, stderr: '', status: 0 });
    expect(run(['track'], wav(220))).toMatchObject({ stdout, stderr: '', status: 0 });
  });

  test('limits the pitch with --min-hz and --max-hz, and refuses an impossible range', () => {
    expect(pitchIn(run(['track', A, '--min-hz', '150', '--max-hz', '300']).stdout)).toBe(220);
    expect(pitchIn(run(['track', A, '--max-hz', '150']).stdout)).toBe(0);
    expect(run(['track', A, '--min-hz', 'low']).stderr).toContain('--min-hz takes a number from 27.5 to 4200');
    expect(run(['track', A, '--min-hz', '2000']).stderr).toContain('must be under the highest, 1100 Hz');
  });

  test('passes the analysis flags on', () => {
    const options = { method: 'wacf', preset: 'speech', voicing: false, settings: { k: 4 } };
    const { stdout } = run([
      'track',
      A,
      '-m',
      'wacf',
      '-p',
      'speech',
      '--no-voicing',
      '--set',
      'k=4',
      '--format',
      'json',
    ]);
    expect(JSON.parse(stdout)).toMatchObject({ name: 'a', durationSeconds: 0.5, options });
  });

  test('takes one channel when asked', () => {
    const path = write('stereo.wav', wavOfChannels([samplesOf(200), samplesOf(300)], 16000));
    expect([1, 2].map((channel) => pitchIn(run(['track', path, '--channel', `${channel}`]).stdout))).toEqual([
      200, 300,
    ]);
  });

  test('--smooth gives the frames of the path search', () => {
    const file = wav((time) => (Math.abs(time - 0.25) < 0.02 ? 125 : 250));
    const frames = [];
    const tracker = new RecordingTracker({ sampleRate: 16000, onFrame: (frame) => frames.push({ ...frame }) });
    tracker.push(decodeWav(file).samples);
    tracker.flush();
    expect(run(['track', '--smooth'], file).stdout).toBe(framesCsv(frames));
    expect(run(['track'], file).stdout).not.toBe(framesCsv(frames));
  });

  test('--median removes a short leap', () => {
    const path = write(
      'leap.wav',
      wav((time) => (Math.abs(time - 0.25) < 0.02 ? 400 : 250)),
    );
    const pitch = (...flags) => pitchIn(run(['track', path, '--method', 'wacf', '--no-voicing', ...flags]).stdout);
    expect([pitch(), pitch('--median')]).toEqual([400, 250]);
  });

  test.each([
    ['csv', 'csv', /^time,f0,confidence\n/],
    ['json', 'json', /"etapitch-analysis"/],
    ['pitchtier', 'PitchTier', /"PitchTier"/],
    ['textgrid', 'TextGrid', /"TextGrid"/],
    ['midi', 'mid', /^MThd/],
  ])('writes %s under the name of the input', (format, extension, pattern) => {
    expect(run(['track', write('a.b.wav', wav(220)), '--format', format, '--out-dir', format]).status).toBe(0);
    expect(list(format)).toEqual([`a.b.${extension}`]);
    expect(read(`${format}/a.b.${extension}`)).toMatch(pattern);
  });

  test.each([
    [['--method', 'best'], /Unknown method "best"\. Choose from .*wacf/],
    [['--preset', 'loud'], /Choose from speech, voice, instrument/],
    [['--method', 'wacf', '--set', 'k=many'], /k must be a number from .*, not many/],
    [['--set', 'nothing=1'], /has no setting "nothing"/],
    [['--set', 'k'], /name=value/],
    [['--channel', '0'], /whole number from 1 to 64/],
    [['--channel', '2'], /no channel 2: the file has only one/],
    [['--format', 'xml'], /csv, json/],
    [[A, '--format', 'json'], /Add --out-dir/],
    [['--out-dir', A], /A file is where a folder should be: a.wav/],
  ])('refuses %j in one line', (flags, message) => {
    const { status, stdout, stderr } = run(['track', A, ...flags]);
    expect([status, stdout, stderr.split('\n').length]).toEqual([1, '', 2]);
    expect(stderr).toMatch(message);
  });
});

describe.each(['1', '3'])('several files on %s threads', (jobs) => {
  test('a bad one is reported in a line, the rest are done, and the status is 1', () => {
    const files = [
      write('empty.wav', ''),
      A,
      'missing.wav',
      write('text.mp3', 'hello'),
      write('cut.wav', wav(330).subarray(0, 12044)),
    ];
    write(`bad${jobs}/empty.csv`, 'earlier');
    const { status, stderr } = run(['track', ...files, write('none.wav', wav(1, 0)), '-o', `bad${jobs}`, '-j', jobs]);
    expect(stderr.split('\n')).toEqual([
      'etapitch: empty.wav: The file is empty. Record or copy it again.',
      'etapitch: missing.wav: There is no such file or folder.',
      expect.stringMatching(/^etapitch: text.mp3: This is not audio/),
      expect.stringMatching(/^etapitch: cut.wav: The file is cut short: it holds 0.38 s of the 0.50 s/),
      expect.stringMatching(/^etapitch: none.wav: The file holds no audio/),
      '',
    ]);
    expect([status, list(`bad${jobs}`)]).toEqual([1, ['a.csv', 'cut.csv', 'empty.csv']]);
    expect([read(`bad${jobs}/empty.csv`), pitchIn(read(`bad${jobs}/cut.csv`))]).toEqual(['earlier', 330]);
  });

  test('they make one table, in order, whose names stay text', () => {
    const { stdout } = run(['track', write('long.wav', wav(200, 20)), write('=a,$&.wav', wav(300)), A, '-j', jobs]);
    const rows = stdout.trimEnd().split('\n');
    expect(rows).toHaveLength(1 + 2000 + 50 + 50);
    expect([0, 1, 2001, 2051].map((n) => rows[n].split(/,[\d.]+,[\d.]+,[\d.]+$/)[0])).toEqual([
      'file,time,f0,confidence',
      'long.wav',
      `"'=a,$&.wav"`,
      'a.wav',
    ]);
  });
});

test('inputs of one name keep their outputs apart, and no input is overwritten', () => {
  const pitches = { 'x/take.wav': 200, 'y/take.wav': 210, 'y/TAKE.wave': 220, 'y/take-2.wav': 230, 'same/in.csv': 240 };
  const files = Object.entries(pitches).map(([path, pitch]) => write(path, wav(pitch)));
  expect(run(['track', ...files, '--out-dir', 'same']).status).toBe(0);
  const outputs = ['take.csv', 'take-3.csv', 'TAKE.wave.csv', 'take-2.csv', 'in-2.csv'];
  expect(outputs.map((name) => pitchIn(read(`same/${name}`)))).toEqual(Object.values(pitches));
  expect(read('same/in.csv')).toMatch(/^RIFF/);
});

test('a folder gives its audio, known by content, and its tree is kept', () => {
  for (const path of ['in/one.wav', 'in/deep/one.wav', 'in/nameless', 'in/.hidden.wav']) write(path, wav(220));
  write('in/notes.txt', 'not audio');
  symlinkSync('..', join(cwd, 'in/deep/loop'));
  expect(run(['track', 'in', '-o', 'tree'])).toMatchObject({ status: 0, stderr: '' });
  expect(list('tree')).toEqual(['deep', 'deep/one.csv', 'nameless.csv', 'one.csv']);
  expect(run(['track', 'tree'])).toMatchObject({
    status: 1,
    stderr: 'etapitch: tree: There is no audio file in this folder.\n',
  });
});

test('frames come while a pipe is still open, and a reader that leaves ends the command quietly', async () => {
  const child = spawn('node', [CLI, 'track']);
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  child.stdin.on('error', () => {});
  const endless = Buffer.from(wav(220, 1)).fill(0xff, 40, 44);
  child.stdin.write(endless);
  expect(String((await once(child.stdout, 'data'))[0])).toMatch(/^time,f0,confidence\n/);
  child.stdout.destroy();
  child.stdin.write(endless.subarray(44));
  expect([(await once(child, 'close'))[0], stderr]).toEqual([0, '']);
});

describeWithTool('script')('on a terminal', () => {
  const onTerminal = (command: string) =>
    spawnSync('script', ['-qec', `node "${CLI}" ${command}`, '/dev/null'], { cwd, encoding: 'utf8' });

  test('progress is shown, then cleared', () => {
    const { stdout } = onTerminal(`track ${write('minutes.wav', wav(220, 240))} --method yin -o shown`);
    expect(stdout).toMatch(/\d+% {2}minutes\.wav/);
    expect(stdout.endsWith('\r\x1b[K')).toBe(true);
  });

  test('it does not wait for audio from the keyboard', () =>
    expect(onTerminal('track').stdout).toContain('Give an audio file'));
});

describeWithTool('ffmpeg')('compressed files', () => {
  test.each(['aiff', 'flac', 'mp3', 'ogg', 'opus', 'm4a', 'webm'])(
    '%s is read from a pipe, with no other program',
    (extension) => {
      ffmpeg(['-i', join(cwd, A), join(cwd, `a.${extension}`)]);
      const input = readFileSync(join(cwd, `a.${extension}`));
      const { stdout, stderr } = spawnSync(process.execPath, [CLI, 'track'], {
        input,
        encoding: 'utf8',
        env: { PATH: '' },
      });
      expect([pitchIn(stdout), stderr]).toEqual([220, '']);
    },
  );
});

describeWithCorpus('the WAV files of other programs', () => {
  test('are all tracked', () => {
    expect(run(['track', join(CORPUS, 'wav-formats'), '-o', 'formats'])).toMatchObject({ status: 0, stderr: '' });
    const outputs = list('formats').filter((name) => name.endsWith('.csv'));
    expect(outputs.filter((name) => /^time,f0,confidence\n([\d.,]+\n)+$/.test(read(`formats/${name}`)))).toHaveLength(
      48,
    );
  });
});

test('every command has help with examples', () => {
  const commands = [
    ...run(['--help'])
      .stdout.split('Commands:')[1]
      .matchAll(/^ {2}([a-z]+) /gm),
  ].map(([, name]) => name);
  expect(commands).toEqual(expect.arrayContaining(['track', 'serve', 'methods']));
  for (const command of commands.filter((name) => name !== 'help' && name !== 'etapitch')) {
    expect(run([command, '--help']).stdout).toMatch(new RegExp(`Examples:\\n.*etapitch ${command}`));
  }
});

test('serve gives the page and nothing beside it, and says when its port is taken', async () => {
  const child = spawn('node', [CLI, 'serve', '--port', '0']);
  try {
    const [url, port] = /http:\/\/localhost:(\d+)\//.exec(String((await once(child.stdout, 'data'))[0]));
    const page = await (await fetch(url)).text();
    expect(page).toBe(readFileSync('dist/app/index.html', 'utf8'));
    const script = await fetch(new URL(/src="([^"]+\.js)"/.exec(page)[1], url));
    expect(script.headers.get('content-type')).toContain('javascript');
    expect((await fetch(`${url}..%2fcli.js`)).status).toBe(404);
    expect((await fetch(`${url}%`)).status).toBe(404);
    expect(run(['serve', '--port', port])).toMatchObject({ status: 1, stderr: expect.stringContaining('is in use') });
  } finally {
    child.kill();
  }
});

test('the notices cover what is bundled, and the parser that is left out is not there', () => {
  const notices = readFileSync('dist/THIRD-PARTY-NOTICES.md', 'utf8');
  for (const name of ['commander', 'mediabunny', 'libmpg123', 'libFLAC', 'libopus', 'libvorbis'])
    expect(notices).toContain(name);
  expect(notices.match(/^## .*GPL.*/gm)).toBeNull();
  for (const folder of ['dist/cli', 'dist/app/assets']) {
    expect(
      readdirSync(folder).filter((name) => readFileSync(join(folder, name), 'utf8').includes('Unsupported Codec')),
    ).toEqual([]);
  }
});
