// How the time to read and measure a TextGrid grows with its intervals.
import { FrameColumns } from '../../src/contour/frame-list.ts';
import { readLabels } from '../../src/formats/labels.ts';
import { writeMeasuresCsv } from '../../src/formats/measure-csv.ts';

function fastestMs(count: number): number {
  const f0 = Float64Array.from({ length: 10 * count }, (_, i) => 150 + 20 * Math.sin(i / 7));
  const intervals = Array.from(
    { length: count },
    (_, i) => `xmin = ${i / 10}\nxmax = ${(i + 1) / 10}\ntext = "v${i}"\n`,
  );
  const head = `"ooTextFile" "TextGrid" 0 ${count} <exists> 1 "IntervalTier" "vowels" 0 ${count} ${count}\n`;
  const file = new TextEncoder().encode(head + intervals.join(''));
  const time = () => {
    const began = performance.now();
    Array.from(writeMeasuresCsv('a.wav', new FrameColumns(f0, f0), readLabels(file)[0].labels, { pointCount: 10 }));
    return performance.now() - began;
  };
  return Math.min(...Array.from({ length: 5 }, time));
}

export default async function benchIntervals(): Promise<void> {
  const [many, few] = [36_000, 3600].map(fastestMs);
  console.log(`36,000 intervals take ${many.toFixed(0)} ms, ${(many / few).toFixed(1)} times as long as 3,600`);
}
