// Takes docs/pictures/singing.png from the built page: `npx tsx scripts/singing-picture.ts`.
import { midiToHz } from '../src/dsp/units.ts';
import { EXERCISES } from '../src/practice/exercises.ts';
import { toFrame } from '../src/practice/melody.ts';
import { singLine } from '../src/synthesis/singer.ts';
import { synthesiseVoice } from '../src/synthesis/voice.ts';
import { withLivePage } from './live-page.ts';

const [TUNE, LINE_NOTES, FLAT_NOTE] = ['amazing-grace', 9, 4];
/** The singer waits for the line to be played. */
const WAIT_SECONDS = 10;

const notes = EXERCISES.find(({ id }) => id === TUNE)?.melody.notes.slice(0, LINE_NOTES) ?? [];
const line = singLine(
  notes.map((note, i) => ({ ...note, midi: note.midi - (i === FLAT_NOTE ? 0.6 : 0) })),
  { errorSemitones: 0.08, vibratoSemitones: 0.2, gapSeconds: 0.05, scoopSemitones: 0.7 },
);
function pitch(seconds: number): number {
  const midi = line[toFrame(seconds - WAIT_SECONDS)];
  return midi ? midiToHz(midi) : 0;
}
const sound = { sampleRate: 16000, samples: synthesiseVoice({ sampleRate: 16000, seconds: 30, pitch }).samples };

await withLivePage({ viewport: { width: 1280, height: 720 }, probed: false, sound }, async (page) => {
  await page.goto(`${page.url().split('#')[0]}#sing?practise=${TUNE}`);
  for (const name of ['Line by line', 'Listen, then sing']) await page.getByRole('button', { name }).click();
  await page.getByRole('heading', { name: 'Review' }).waitFor({ timeout: 60_000 });
  await page.mouse.move(0, 0);
  await page.waitForTimeout(1000);
  await page.getByRole('region', { name: 'Practice' }).screenshot({ path: 'docs/pictures/singing.png' });
});
