// How comparing an attempt grows with the length of the song.
import { FrameColumns } from '../../src/contour/frame-list.ts';
import { midiToHz } from '../../src/dsp/units.ts';
import { compare } from '../../src/practice/compare/compare.ts';
import { verdictOf } from '../../src/practice/review.ts';
import { pick, seededRandom } from '../../src/synthesis/random.ts';
import { singLine } from '../../src/synthesis/singer.ts';

const SCALE = [60, 62, 64, 65, 67, 69, 71, 72];

function measure(minutes: number) {
  const random = seededRandom(1);
  const notes = Array.from({ length: 120 * minutes }, (_, i) => ({
    start: i / 2,
    end: (i + 1) / 2,
    midi: pick(random, SCALE),
  }));
  const f0 = singLine(notes, { key: -4, unevenness: 0.2, gapSeconds: 0.05 }).map((midi) => midi && midiToHz(midi));
  const start = performance.now();
  const compared = compare({ notes }, { frames: new FrameColumns(f0, f0.map(Math.sign)) }).notes;
  const seconds = (performance.now() - start) / 1000;
  const rightShare = compared.filter((note) => verdictOf(note) === 'right').length / notes.length;
  return { minutes, seconds, rightShare, residentMegabytes: process.memoryUsage().rss / 1e6 };
}

export default async function benchLongSongs(): Promise<void> {
  measure(1);
  const runs = [1, 10].map(measure);
  for (const { minutes, seconds, rightShare, residentMegabytes } of runs) {
    console.log(
      `${minutes} min: ${seconds.toFixed(2)} s (${(seconds / runs[0].seconds).toFixed(1)} times), ` +
        `resident memory ${residentMegabytes.toFixed(0)} MB (${(residentMegabytes / runs[0].residentMegabytes).toFixed(2)} times), ` +
        `${(100 * rightShare).toFixed(1)}% of notes found in tune`,
    );
  }
}
