// Model labels for clean recordings: what Praat's two methods and two of ours agree on.
import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { median } from '../../src/contour/statistics.ts';
import { centsBetween } from '../../src/dsp/units.ts';
import type { Recording } from '../../src/formats/audio/wav.ts';
import { trackSamples } from '../../src/tracker/track-samples.ts';
import { orNothing, UNKNOWN } from './source.ts';

const PRAAT_SCRIPT = fileURLToPath(new URL('opinions.praat', import.meta.url));
const AGREED_CENTS = 60;
const HIGHEST_HUM_HZ = 75;

const agree = (aHz: number, bHz: number): boolean => Math.abs(centsBetween(aHz, bHz)) < AGREED_CENTS;

/** For each WAV file of a folder, Praat's two contours at 10 ms steps. 0 is unvoiced. */
export function askPraat(folder: string, ceilingHz: number): Map<string, number[][]> {
  const lines = execFileSync('praat', ['--run', PRAAT_SCRIPT, resolve(folder), String(ceilingHz)], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  const contours = new Map<string, number[][]>();
  for (const line of lines.trim().split('\n')) {
    const [name, ...values] = line.trim().split(' ');
    contours.set(name, [...(contours.get(name) ?? []), values.map((value) => Number(value) || 0)]);
  }
  return contours;
}

/** A label for every 10 ms. Praat decides voicing, and a pitch needs a second opinion from `yin` or `wacf`. */
export function agreedLabels({ samples, sampleRate }: Recording, [byAcf, byCcf]: number[][]): number[] {
  const preset = Math.max(...byAcf) > 1000 ? 'instrument' : 'voice';
  const ours = (['yin', 'wacf'] as const).map((method) =>
    trackSamples(samples, sampleRate, { method, preset, voicing: false }),
  );
  return byAcf.map((acfHz, frame) => {
    const ccfHz = byCcf[frame];
    const guesses = ours.map((frames) => frames[frame]);
    const isSeconded = (hz: number) => guesses.some(({ f0 }) => agree(f0, hz));
    if (acfHz > 0 && ccfHz > 0) {
      const hz = Math.sqrt(acfHz * ccfHz);
      return agree(acfHz, ccfHz) && isSeconded(hz) ? hz : UNKNOWN;
    }
    const loneHz = acfHz || ccfHz;
    if (loneHz > 0) return isSeconded(loneHz) ? orNothing(loneHz) : UNKNOWN;
    return 0;
  });
}

/** A talker keeps near one pitch. Labels far from it are mostly hum or half the pitch, on which methods also agree. */
export function withoutStrays<Frame extends { f0: number }>(reference: Frame[]): Frame[] {
  const usualHz = median(reference.map(({ f0 }) => f0).filter((hz) => hz > HIGHEST_HUM_HZ));
  const isStray = (hz: number) => hz !== 0 && !(hz > 0.6 * usualHz && hz < 1.9 * usualHz);
  return reference.map((frame) => (isStray(Math.abs(frame.f0)) ? { ...frame, f0: UNKNOWN } : frame));
}
