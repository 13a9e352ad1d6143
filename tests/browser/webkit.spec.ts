import { expect, test } from '@playwright/test';
import { findProgram } from '../../scripts/find-program.mjs';
import { synthesiseTone } from '../../src/synthesis/tone.ts';
import { writeWav } from './support/browser.ts';
import { renderOffline } from './support/offline.ts';
import { PROBE_REFUSED, writeProbe } from './support/own-code.ts';
import { hostStatically } from './support/static-host.ts';
import { twoNotes } from './support/takes.ts';
import { VIEW_NAMES } from './support/views.ts';
import { launchWebKit, MOCK_HZ, WEBKIT_PROGRAMS } from './support/webkit.ts';

test.skip(
  !WEBKIT_PROGRAMS.every((name) => findProgram(name)) && !process.env.CI,
  'It needs webkit2gtk-driver, xvfb and pulseaudio.',
);

let webkit: Awaited<ReturnType<typeof launchWebKit>>;
let host: Awaited<ReturnType<typeof hostStatically>>;
test.beforeAll(async () => {
  host = await hostStatically('dist', {
    files: { 'index.html': '<!doctype html>' },
    delayMs: (name) => (name.endsWith('.css') ? 700 : 0),
  });
  webkit = await launchWebKit();
});
test.afterAll(async () => {
  host?.close();
  await webkit?.close();
});

const read = (selector) => webkit.evaluate((selector) => document.querySelector(selector)?.textContent ?? '', selector);
const text = (selector) => expect.poll(() => read(selector));
const number = (selector) => expect.poll(async () => Number.parseFloat(await read(selector)));
const MEDIAN = '[data-figure="Median"] dd';

test('WebKit starts with late styles and the language "C", tracks the microphone and opens every view', async () => {
  await webkit.goto(`${host.url}app/index.html`);
  await webkit.press('Start microphone');
  await number('[data-testid="f0"]').toBeCloseTo(MOCK_HZ, -0.5);
  await webkit.press('Stop');
  for (const name of VIEW_NAMES) {
    await webkit.evaluate((name) => document.querySelector(`nav a[href="#${name}"]`).click(), name);
    await text(`main[data-view="${name}"][aria-busy="false"]`).toMatch(/^(?!.*could not be shown).{50}/s);
  }
});

test('WebKit opens a file and records, and keeps both and a language through a reload', async () => {
  await webkit.goto(`${host.url}app/index.html#tones`);
  await webkit.press('New language');
  await webkit.press('Takes');
  await webkit.chooseFile(
    'Open file',
    writeWav(test.info().outputPath('low.wav'), twoNotes().subarray(0, 30_000), 16000),
  );
  await number(MEDIAN).toBeCloseTo(200, 0);
  await webkit.press('Record');
  await text('[data-testid="recorded-time"]').toMatch(/0:(0[2-9]|[1-5])/);
  await webkit.press('Stop recording');
  await number(MEDIAN).toBeCloseTo(MOCK_HZ, -0.5);
  expect(await read('[role="alert"]')).toBe('');

  await webkit.reload();
  await number(MEDIAN).toBeCloseTo(MOCK_HZ, -0.5);
  await webkit.press('low');
  await number(MEDIAN).toBeCloseTo(200, 0);
  await webkit.press('Tones');
  await text('main select').toContain('My language');
});

const storedTierCount = () =>
  new Promise((resolve) => {
    indexedDB.open('etapitch-takes').onsuccess = ({ target: { result: database } }) => {
      const request = database.transaction('pieces').objectStore('pieces').getAll();
      request.onsuccess = () => resolve(request.result.flatMap(({ edits }) => edits?.tiers ?? []).length);
      database.close();
    };
  });

test('WebKit keeps a correction and a label through a reload', async () => {
  await webkit.goto(`${host.url}app/index.html#takes`);
  const path = writeWav(test.info().outputPath('wrong.wav'), twoNotes().subarray(36_000), 16000);
  await webkit.chooseFile('Open file', path);
  await number(MEDIAN).toBeCloseTo(300, -1);
  await webkit.evaluate(() =>
    Object.assign(document.querySelector('.takes-bounds input'), { value: 0.1 }).dispatchEvent(new Event('change')),
  );
  await text('#takes-selection-heading').toBe('Selection');
  await webkit.press('Correct');
  await webkit.press('Octave down');
  await webkit.press('Labels');
  await webkit.press('Add label');
  await text('.timeline-lane-name').toBe('labels');
  await expect.poll(() => webkit.evaluate(storedTierCount)).toBe(1);

  await webkit.reload();
  await text('.timeline-lane-name').toBe('labels');
  await number(MEDIAN).toBeCloseTo(150, -1);
});

/** Collects the pitch of each piece that the page plays, by its upward zero crossings. */
function tapPitches() {
  const { start } = AudioBufferSourceNode.prototype;
  globalThis.playedHz = [];
  AudioBufferSourceNode.prototype.start = function (...args) {
    const samples = this.buffer.getChannelData(0);
    playedHz.push(samples.filter((sample, n) => sample >= 0 && samples[n - 1] < 0).length / this.buffer.duration);
    return start.apply(this, args);
  };
}

test('WebKit finds a recording’s melody, and plays the recording in another key', async () => {
  await webkit.goto(`${host.url}app/index.html?song#sing?practise`);
  const samples = synthesiseTone({ sampleRate: 16000, seconds: 3, pitch: 220 });
  await webkit.chooseFile('Open a song', writeWav(test.info().outputPath('tune.wav'), samples, 16000));
  await text('main').toContain('found by ear');
  await webkit.evaluate(tapPitches);
  await webkit.evaluate(() =>
    Object.assign(document.querySelector('.practice-setup input'), { value: 7 }).dispatchEvent(new Event('input')),
  );
  await text('.practice-setup').toContain('E4');
  await webkit.press('Hear the model');
  await expect.poll(() => webkit.evaluate(() => playedHz.some((hz) => Math.abs(hz - 330) < 8))).toBe(true);
});

test('WebKit delivers every frame of an offline context', async () => {
  await webkit.goto(host.url);
  await webkit.evaluate("() => import('/web.js').then((module) => { globalThis.etapitch = module; })");
  expect(await webkit.evaluate(renderOffline, 5)).toEqual({ count: 500, lastTime: 4.99, middleHz: 150 });
});

test('WebKit runs a student’s detector, without the network or storage', async () => {
  await webkit.goto(`${host.url}app/index.html?code#learn?panel=code`);
  await text('[data-testid="choice-own"]').toContain('142.9 Hz');
  await webkit.chooseFile('Open code', writeProbe(test.info().outputPath('probe.js'), host.url));
  await text('.learn-code-report').toContain(PROBE_REFUSED);
});
