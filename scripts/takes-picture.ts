// Takes docs/pictures/takes.png from the built page: `npx tsx scripts/takes-picture.ts`.
import { encodeWav } from '../src/formats/audio/wav.ts';
import { writeTiers } from '../src/formats/praat.ts';
import { withLivePage } from './live-page.ts';
import { speakPhrase, WORDS } from './spoken-phrase.ts';

const sound = speakPhrase();
const grid = [...writeTiers([{ name: 'words', labels: WORDS }], sound.samples.length / sound.sampleRate)].join('');
const file = (name: string, content: string | Uint8Array) => ({ name, mimeType: '', buffer: Buffer.from(content) });

await withLivePage({ viewport: { width: 1280, height: 640 }, probed: false }, async (page) => {
  await page.getByRole('link', { name: 'Takes' }).click();
  await page
    .getByLabel('Open file')
    .setInputFiles([file('I see a shoe.wav', encodeWav(sound)), file('I see a shoe.TextGrid', grid)]);
  for (const label of ['Spectrogram', 'Intensity']) await page.getByLabel(label, { exact: true }).check();
  await page.waitForTimeout(2000);
  await page.getByRole('region', { name: 'Open take' }).screenshot({ path: 'docs/pictures/takes.png' });
});
