// The package as others get it: installed outside the checkout, running the examples in the docs.
import { execFileSync, execSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { encodeWav } from '../../src/formats/audio/wav.ts';
import { synthesiseTone } from '../../src/synthesis/tone.ts';
import { codeBlocks } from '../support/docs.ts';
import { chart, lyric, note, score, zipOf } from '../support/songs.ts';
import { hostStatically } from './support/static-host.ts';
import { expect, test } from './support/test.ts';

const EXAMPLES = ['README.md', 'docs/library.md'].flatMap((page) => codeBlocks(page, 'js'));
const PAGE_EXAMPLES = [...new Set(EXAMPLES.filter((code) => code.includes("'etapitch/web'")))];
const NODE_EXAMPLES = EXAMPLES.filter((code) => code.includes("'etapitch'"));

let scratch: string;
let project: string;

const run = (command: string, cwd: string) => execSync(command, { cwd, encoding: 'utf8', stdio: 'pipe' });
const tool = (name: string) => JSON.stringify(resolve('node_modules/.bin', name));
const htmlWith = (script: string) => `<!doctype html><button>Go</button><output></output>${script}`;

function installInNewProject(name: string, source: string) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  run(`npm install --no-audit --no-fund --prefer-offline "${source}"`, folder);
  return folder;
}

function expectWorksInNode(folder: string) {
  expect(readdirSync(join(folder, 'node_modules')).filter((name) => !name.startsWith('.'))).toEqual(['etapitch']);
  expect(NODE_EXAMPLES.length).toBeGreaterThan(0);
  for (const code of NODE_EXAMPLES) {
    const printed = execFileSync('node', ['--input-type=module'], { cwd: folder, input: code, encoding: 'utf8' });
    expect(printed).toBe(code.slice(code.lastIndexOf('// ') + 3));
  }
  expect(run('npx --no-install etapitch track --help', folder)).toContain('--preset');
  expect(existsSync(join(folder, 'node_modules/etapitch/dist/app/index.html'))).toBe(true);

  const typed = `import { PitchTracker, type PitchFrame } from 'etapitch';
    import { trackMicrophone } from 'etapitch/web';
    import { readSong, trackFile } from 'etapitch/files';
    import { compareMelody } from 'etapitch';
    import * as wacf from 'etapitch/wacf';
    const { parts, melodyPart } = await readSong(new Blob());
    const errors: (number | undefined)[] = compareMelody(parts[melodyPart], await trackFile(new Blob())).notes.map((note) => note.cents);
    const { stream }: { stream: MediaStream } = await wacf.trackMicrophone({ onFrame: (frame) => frame.levelDb + frame.steadyF0 });
    const released: PitchFrame = { time: 0, f0: 220, confidence: 1 };
    const pitches: number[] = (await trackFile(new Blob(), { minHz: 75 })).f0;
    const onFrame = (frame: PitchFrame): number => frame.f0;
    (await trackMicrophone({ method: 'yin', onFrame })).stop();
    // @ts-expect-error
    new PitchTracker({ sampleRate: 48000, preset: 'bat', onFrame });`;
  writeFileSync(join(folder, 'typed.ts'), typed);
  for (const module of ['nodenext', 'preserve'])
    run(`${tool('tsc')} --strict --noEmit --target es2022 --module ${module} typed.ts`, folder);
}

test.beforeAll(() => {
  scratch = mkdtempSync(join(tmpdir(), 'etapitch-package-'));
  run(`npm pack --ignore-scripts --pack-destination "${scratch}"`, '.');
  project = installInNewProject('packed', join(scratch, readdirSync(scratch)[0]));
});

test.afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test('the packed file passes publint, and works in Node with its types', () => {
  const packed = readdirSync(scratch).find((name) => name.endsWith('.tgz'));
  expect(run(`${tool('publint')} run "${packed}" --strict`, scratch)).toContain('All good');
  expectWorksInNode(project);
});

test('so does an install from a git URL', () => {
  test.skip(!existsSync('.git'), 'This is not a git checkout.');
  test.setTimeout(600_000);
  run(`git clone --quiet . "${join(scratch, 'repository')}"`, '.');
  expectWorksInNode(installInNewProject('cloned', `git+${pathToFileURL(join(scratch, 'repository'))}`));
});

test('the tracker, with its weights and worklet, is at most 120 kB gzipped', () => {
  for (const file of ['index.js', 'web.js', 'worklet.js']) {
    expect(gzipSync(readFileSync(join(project, 'node_modules/etapitch/dist', file))).length).toBeLessThanOrEqual(
      120_000,
    );
  }
});

test('the paper’s detector, with its worklet, is at most 15 kB gzipped', () => {
  expect(gzipSync(readFileSync(join(project, 'node_modules/etapitch/dist/wacf.js'))).length).toBeLessThanOrEqual(
    15_000,
  );
});

/** Each makes a site of `code` with no configuration, and returns its folder. */
const BUILDERS = {
  Vite(code) {
    writeFileSync(join(project, 'index.html'), htmlWith(`<script type="module">${code}</script>`));
    run(`${tool('vite')} build --base ./`, project);
    return join(project, 'dist');
  },
  webpack(code) {
    writeFileSync(join(project, 'main.js'), code);
    run(`${tool('webpack')} ./main.js --mode production --output-path packed`, project);
    writeFileSync(join(project, 'packed/index.html'), htmlWith('<script src="main.js"></script>'));
    return join(project, 'packed');
  },
  'a script tag'(code) {
    const byUrl = code.replace(/etapitch\/(web|wacf)/, './node_modules/etapitch/dist/$1.js');
    writeFileSync(join(project, 'index.html'), htmlWith(`<script type="module">${byUrl}</script>`));
    return project;
  },
};

for (const [name, buildSite] of Object.entries(BUILDERS)) {
  test(`the examples for pages work with ${name}`, async ({ page }) => {
    expect(PAGE_EXAMPLES.length).toBeGreaterThanOrEqual(2);
    const small = PAGE_EXAMPLES[0].replace('etapitch/web', 'etapitch/wacf');
    for (const code of [...PAGE_EXAMPLES, small]) {
      const host = await hostStatically(buildSite(code));
      await page.goto(host.url);
      await page.getByRole('button').click();
      await expect(page.locator('output')).toHaveText(code === small ? /^(219|220)\.\d$/ : '220.0');
      await host.close();
    }
  });
}

test.describe('the examples folder', () => {
  const examples = () => join(project, 'examples');
  const samples = synthesiseTone({ sampleRate: 16000, seconds: 1, pitch: 220, harmonics: [1, 0.5, 0.3] });

  test.beforeAll(() => {
    cpSync('examples', examples(), { recursive: true });
    mkdirSync(join(project, 'songs'));
    writeFileSync(join(project, 'songs/a.wav'), encodeWav({ samples, sampleRate: 16000 }));
    writeFileSync(join(project, 'songs/c.wav'), 'not audio');
    for (const type of ['mp3', 'opus']) run(`ffmpeg -v error -i a.wav b.${type}`, join(project, 'songs'));
  });

  test('the batch script reads a folder, and goes on past a bad file', () => {
    const { stdout, stderr, status } = spawnSync('node', ['examples/batch.mjs', 'songs'], {
      cwd: project,
      encoding: 'utf8',
    });
    expect(stdout).toMatch(/^a\.wav\t220 Hz\tA3\nb\.mp3\t220 Hz\tA3\nb\.opus\t220 Hz\tA3\n$/);
    expect([stderr, status]).toEqual([expect.stringMatching(/^c\.wav: This is not audio/m), 1]);
  });

  test('the tuner names the note, and trackFile decodes in the same page', async ({ page }) => {
    const host = await hostStatically(project);
    await page.goto(`${host.url}examples/tuner.html`);
    await page.getByRole('button', { name: 'Start' }).click();
    await expect(page.locator('#note')).toHaveText('A3');
    const pitches = await page.evaluate(async () => {
      const { trackFile } = await import('../node_modules/etapitch/dist/files.js');
      const pitchOf = async (name) => (await trackFile(await (await fetch(`../songs/${name}`)).blob())).f0[50];
      return Promise.all(['a.wav', 'b.mp3', 'b.opus'].map(pitchOf));
    });
    expect(pitches.map(Math.round)).toEqual([220, 220, 220]);
    await host.close();
  });

  test('the game opens a song, hears it sung, and marks each note', async ({ page }) => {
    const host = await hostStatically(project);
    await page.goto(`${host.url}examples/game/index.html`);
    const choose = (name, content) =>
      page
        .getByLabel('a song of your own')
        .setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(content) });
    await choose('notes.txt', 'Buy milk');
    await expect(page.getByRole('status')).toContainText('not a song file');
    await choose(
      'air.mxl',
      await (await zipOf({ 'a.xml': score({ Voice: [note('A3', 1, lyric('Ah'))] }) })).arrayBuffer(),
    );
    await expect(page.getByRole('status')).toHaveText('Press Sing to try air.mxl.');
    const words = ': 10 8 0 Schön \n: 18 8 2 ist \n: 26 8 4 die \n: 34 8 7 Welt';
    await choose('song.txt', Buffer.from(chart(words), 'latin1'));
    // A singer who comes in two seconds after the cue, an octave down, and is flat on the third note.
    await page.evaluate(() => {
      navigator.mediaDevices.getUserMedia = async () => {
        const context = new AudioContext();
        const voice = new OscillatorNode(context, { type: 'sawtooth' });
        const { stream } = voice.connect(new MediaStreamAudioDestinationNode(context));
        const cue = new MutationObserver(() => {
          cue.disconnect();
          const start = context.currentTime + 2;
          for (const [i, midi] of [48, 50, 51.3, 55].entries())
            voice.frequency.setValueAtTime(440 * 2 ** ((midi - 69) / 12), start + 0.8 * i);
          voice.start(start);
        });
        cue.observe(document.querySelector('output'), { childList: true });
        return stream;
      };
    });
    await page.getByRole('button', { name: 'Sing', exact: true }).click();
    await expect(page.getByRole('status')).toHaveText(/^3 of 4 notes were in tune. Your mark is [5-7]\d%.$/, {
      timeout: 20_000,
    });
    await host.close();
  });

  test('the component lists the notes that it hears', async ({ page }) => {
    cpSync('node_modules/preact', join(examples(), 'preact/node_modules/preact'), { recursive: true });
    run(`${tool('vite')} build --base ./`, join(examples(), 'preact'));
    const host = await hostStatically(join(examples(), 'preact/dist'));
    await page.goto(host.url);
    await page.getByRole('button', { name: 'Listen' }).click();
    await expect(page.getByRole('status')).toHaveText('A3');
    await page.getByRole('button', { name: 'Stop' }).click();
    await expect(page.getByRole('listitem').last()).toHaveText(/^A3, [\d.]+ s, -?\d cents$/);
    await host.close();
  });
});
