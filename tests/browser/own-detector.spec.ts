import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { STARTER } from '../../src/app/views/learn/own/starter.ts';
import { synthesiseTone } from '../../src/synthesis/tone.ts';
import { codeBlocks } from '../support/docs.ts';
import { writeWav } from './support/browser.ts';
import { button } from './support/live.ts';
import { editor, runCode } from './support/own-code.ts';
import { hostStatically } from './support/static-host.ts';
import { expect, expectAccessible, expectNoSidewaysScroll, openView, test } from './support/test.ts';

const choice = (page) => page.getByTestId('choice-own');
const saved = async (page, name) => (await Promise.all([page.waitForEvent('download'), button(page, name).click()]))[0];

async function openEditor(page) {
  await openView(page, 'learn?panel=code');
  await expect(choice(page)).toContainText('142.9 Hz ✓ right');
}

test('the starter runs on the lab’s frame, on a recording and live, and is scored in Compare', async ({
  page,
}, info) => {
  await openView(page, 'learn');
  await button(page, 'Or write your own detector').click();
  await expect(choice(page)).toContainText('142.9 Hz ✓ right');
  await expect(page.getByTestId('errors-own')).toHaveText('0.0%');
  await expectAccessible(page);
  await page.getByRole('radio', { name: 'Recording' }).check();
  const samples = synthesiseTone({ sampleRate: 44_100, seconds: 1, pitch: 200, harmonics: [1, 1] });
  await page.getByLabel('Open a file').setInputFiles(writeWav(info.outputPath('a.wav'), samples, 44_100));
  await expect(choice(page)).toContainText('200.0 Hz agrees');
  await page.getByRole('radio', { name: 'Microphone' }).check();
  await button(page, 'Start microphone').click();
  await expect(choice(page)).toContainText(/(217\.4|222\.2) Hz agrees/);

  await page.getByRole('radio', { name: 'Synthetic' }).check();
  await runCode(page, STARTER.replace('sampleRate / best', 'sampleRate / best / 2'));
  await expect(choice(page)).toContainText('71.4 Hz ✗ half-pitch error');
  await page.getByRole('radio', { name: 'Compare' }).check();
  const cells = page.getByRole('row', { name: 'yours' }).getByRole('cell');
  await expect(cells).toHaveText(['71.4 Hz', '100.0%', '100.0%', '–', '0.000']);
});

test('errors show with their line, and keys stay in the editor', async ({ page }) => {
  await openEditor(page);
  const faults = {
    'export default function detect() {\n  return 1 +;\n}': 'Line 2: SyntaxError: Unexpected token',
    'let n = 0;\nexport default () =>\n  n++ < 7 ? 0 : lag;': 'Line 3: ReferenceError: lag is not defined (at 0.07 s',
    'const a = 1;\nnull.b;\nexport default () => 0;': 'Line 2: TypeError',
    "import x from 'y';\nexport default x;": 'Line 1: Nothing can be imported',
    'function detect() {}': 'exports no detector',
    'export default () => {};': 'detect returned nothing',
    'export default async () => 1;': 'returned a promise',
    "export default () => { throw '<b>mine</b>'; };": '<b>mine</b>',
  };
  for (const [code, message] of Object.entries(faults)) {
    await runCode(page, code);
    await expect(page.getByRole('alert')).toContainText(message);
    await expect(page.locator('.cm-faulty')).toHaveCount(message.startsWith('Line') ? 1 : 0);
  }
  await runCode(page, 'export default (frame, options) => (console.log(frame.length, options), 140);');
  await expect(page.getByTestId('logged')).toHaveText('256 {"sampleRate":10000,"minHz":50,"maxHz":400}');
  for (const key of ['ArrowLeft', 'PageDown', 'Space']) await page.keyboard.press(key);
  await expect(page.getByTestId('code-status')).toContainText('The code has changed');
  await expect(page.getByTestId('frame-time')).toHaveText('1.00 s');
});

test('an endless loop gets a message, and the page lives', async ({ page }) => {
  await openEditor(page);
  for (const code of ['export default function detect() { for (;;); }', 'for (;;);\nexport default () => 0;']) {
    await runCode(page, code);
    await expect(page.getByRole('alert')).toHaveCount(0);
    await button(page, 'Next frame').click();
    await expect(page.getByRole('alert')).toContainText('Look for a loop that never ends');
    await expect(page.locator('iframe')).toHaveCount(0);
  }
  await expect(page.getByTestId('frame-time')).toHaveText('1.02 s');
  await page.reload();
  await expect(page.getByRole('alert')).toContainText('Look for a loop that never ends');
  await runCode(page, STARTER);
  await expect(choice(page)).toContainText('✓ right');
});

/** Code that logs how each attempt ends. */
const attempting = (attempts: Record<string, string>) => `const ends = {};
const event = (target, good) => new Promise((yes, no) => { target[good] = yes; target.onerror = no; });
${Object.entries(attempts)
  .map(([name, code]) => `try { await (${code}); ends.${name} = 'allowed'; } catch { ends.${name} = 'refused'; }`)
  .join('\n')}
export default () => (console.log(ends), 0);`;

async function expectAllRefused(page, attempts) {
  await runCode(page, attempting({ control: '1', ...attempts }));
  const refused = Object.fromEntries(Object.keys(attempts).map((name) => [name, 'refused']));
  await expect(page.getByTestId('logged')).toHaveText(JSON.stringify({ control: 'allowed', ...refused }));
}

test('the code cannot reach the network', async ({ page }) => {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request.url);
    response.writeHead(200, { 'access-control-allow-origin': '*', 'content-type': 'text/javascript' }).end();
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const url = `http://127.0.0.1:${server.address().port}`;
  try {
    await openEditor(page);
    await page.evaluate((address) => fetch(address).then(() => {}), `${url}/page`);
    await expectAllRefused(page, {
      fetch: `fetch('${url}/fetch', { mode: 'no-cors' })`,
      xhr: `(r => (r.open('GET', '${url}/xhr', false), r.send()))(new XMLHttpRequest())`,
      socket: `event(new WebSocket('${url.replace('http', 'ws')}/socket'), 'onopen')`,
      events: `event(new EventSource('${url}/events'), 'onopen')`,
      script: `importScripts('${url}/script')`,
      module: `import('${url}/module')`,
      font: `new FontFace('a', 'url(${url}/font)').load()`,
      worker: `event(new Worker('${url}/worker'), 'onmessage')`,
    });
    expect(requests).toEqual(['/page']);
  } finally {
    server.close();
    server.closeAllConnections();
  }
});

test('the code cannot reach the page’s storage', async ({ page }) => {
  await openEditor(page);
  await expectAllRefused(page, {
    database: "event(indexedDB.open('etapitch'), 'onsuccess')",
    caches: 'caches.keys()',
    files: 'navigator.storage.getDirectory()',
    settings: 'localStorage.length',
    page: 'parent.document',
    origin: 'new URL(origin)',
  });
});

test('a link never carries code, either way', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await openView(page, `learn?panel=code&code=${encodeURIComponent('export default () => 333')}&detector=x`);
  await expect(choice(page)).toContainText('142.9 Hz');
  await expect(editor(page)).not.toContainText('333');
  await runCode(page, 'export default () => 222;');
  await expect(choice(page)).toContainText('222.0 Hz');
  await button(page, 'Copy link').click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toMatch(/#learn\?v=1&panel=code$/);
  await expect(page).toHaveURL(/#learn\?v=1&panel=code$/);
});

test('the code is kept, saves and opens as a file, and comes back from a backup', async ({ page }) => {
  test.slow();
  const code = 'export default () => 222; // “mine”';
  await openEditor(page);
  await runCode(page, code);
  await expect(choice(page)).toContainText('222.0 Hz');
  await page.reload();
  await expect(choice(page)).toContainText('222.0 Hz');
  const file = await saved(page, 'Save code');
  expect([file.suggestedFilename(), readFileSync(await file.path(), 'utf8')]).toEqual(['detector.js', code]);

  const open = (name, text) =>
    page.getByLabel('Open code').setInputFiles({ name, mimeType: '', buffer: Buffer.from(text) });
  await open('detector.js', '\uFEFFconst f = () => 111;\r\nexport { f as default };');
  await expect(choice(page)).toContainText('111.0 Hz');
  await expect(page.getByLabel('Detector', { exact: true }).locator('option')).toHaveText([
    'detector.js',
    'detector-2.js',
  ]);
  await open('large.js', ' '.repeat(200_001));
  await expect(page.getByRole('alert')).toContainText('large.js: A detector’s file may have up to 200 kB');
  await button(page, 'Delete this detector').click();
  await expect(choice(page)).toContainText('222.0 Hz');

  await button(page, 'Settings').click();
  const backup = await saved(page, 'Back up everything');
  const other = await (await page.context().browser().newContext()).newPage();
  await openView(other, 'learn?panel=code');
  await button(other, 'Settings').click();
  await other.getByLabel(/^Restore/).setInputFiles(await backup.path());
  await expect(choice(other)).toContainText('222.0 Hz');
});

test('it runs under the documented policy, offline, and fits a phone', async ({ page }) => {
  const [policy] = codeBlocks('docs/hosting.md', 'http').filter((block) => block.includes('sha256'));
  const headers = { 'content-security-policy': policy.replace(/^[\w-]+: /, '').trim() };
  const host = await hostStatically('dist/app', { headers });
  const visitor = await (await page.context().browser().newContext({ serviceWorkers: 'allow' })).newPage();
  try {
    await visitor.goto(host.url);
    await expect
      .poll(() => visitor.evaluate(() => navigator.serviceWorker.controller?.state), { timeout: 60_000 })
      .toBe('activated');
  } finally {
    host.close();
  }
  await visitor.setViewportSize({ width: 390, height: 844 });
  await visitor.goto(`${host.url}?again#learn?panel=code`);
  await expect(choice(visitor)).toContainText('142.9 Hz');
  await expect(visitor.locator('.cm-scroller')).toHaveCSS('display', 'flex');
  await expectNoSidewaysScroll(visitor);
});
