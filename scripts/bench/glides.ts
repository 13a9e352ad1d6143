// How far the default method's contour lags behind a glide. Low notes take their longer window from the past.
import { textTable } from '../../src/cli/text-table.ts';
import { median } from '../../src/contour/statistics.ts';
import { centsBetween } from '../../src/dsp/units.ts';
import { synthesiseTone } from '../../src/synthesis/tone.ts';
import { trackSamples } from '../../src/tracker/track-samples.ts';

const RATE_HZ = 48_000;
const CENTS_PER_SECOND = 600;
const HARMONICS = Array.from({ length: 10 }, (_, index) => 1 / (index + 1));

/** Over the second in which the glide passes `hz`, rising and falling. */
function lagMilliseconds(hz: number): number {
  const lags = [CENTS_PER_SECOND, -CENTS_PER_SECOND].flatMap((slope) => {
    const pitch = (time: number) => hz * 2 ** ((slope * (time - 0.5)) / 1200);
    const samples = synthesiseTone({ sampleRate: RATE_HZ, seconds: 1, pitch, harmonics: HARMONICS });
    return trackSamples(samples, RATE_HZ, { preset: 'instrument', voicing: false })
      .slice(35, 65)
      .map(({ time, f0 }) => (1000 * centsBetween(pitch(time), f0)) / slope);
  });
  return median(lags);
}

export default async function glides(): Promise<void> {
  const pitchesHz = [30, 35, 41, 50, 65, 100, 220];
  console.log(`The lag behind a glide of ${CENTS_PER_SECOND} cents a second`);
  console.log(
    textTable([
      ['Hz', ...pitchesHz.map(String)],
      ['ms', ...pitchesHz.map((hz) => lagMilliseconds(hz).toFixed(1))],
    ]),
  );
}
