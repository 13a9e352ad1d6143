// The recordings that training hears, decoded and labelled once, and split for validation by speaker, room and noise.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { CORPUS, readReference } from '../../scripts/corpus.ts';
import { resampleAll } from '../../src/dsp/resampler.ts';
import { decodeAudio } from '../../src/formats/audio/decode.ts';
import { decodeWav, encodeWav } from '../../src/formats/audio/wav.ts';
import { agreedLabels, askPraat, withoutStrays } from './labels.ts';

export const POOL_RATE_HZ = 16_000;
/** The folders that come without labels, and the highest pitch to look for in each. */
const CEILINGS_HZ: Record<string, number> = { speech: 700, singing: 1400, instruments: 4400 };
const FOLDERS = ['speech', 'singing', 'instruments', 'labelled', 'music', 'noise', 'rooms'] as const;
const HELD_OUT_ONE_IN = 9;
/** Every folder of the corpus that training reads. */
export const TRAINING_FOLDERS = ['train', ...FOLDERS.map((folder) => `pool/${folder}`)];

export interface Clip {
  name: string;
  samples: Float32Array;
  /** At even steps. Empty for backgrounds and rooms. */
  reference: { time: number; f0: number }[];
}

export type Pool = Record<
  Exclude<(typeof FOLDERS)[number], 'labelled'> | 'laryngograph' | 'karaoke' | 'machines',
  Clip[]
>;

/** The speaker, singer, instrument, machine or building, which must not be on both sides of the split. */
export function originOf(name: string): string {
  const pattern = /^(librispeech-\d+|adult-\d+|child-\d+|mir1k-[a-z]+|fda-[a-z]+|keele-.|esc10-[a-z_]+-\d|\D+)/i;
  return (pattern.exec(name)?.[0] ?? name).replace(/[-_]$/, '');
}

/** Drawn by a hash, but for small groups, where a hash could take all or none. */
function isHeldOut(folder: string, name: string): boolean {
  if (
    /^(validation-|mir1k-titon|m4singer-Tenor|coler-(Maria|Fior)|sms-|music-reno|berklee-motor|Basement|LadyChapel)/.test(
      name,
    )
  )
    return true;
  const isLarge = folder === 'speech' || folder === 'noise';
  return isLarge && createHash('sha1').update(originOf(name)).digest()[0] % HELD_OUT_ONE_IN === 0;
}

/** An instrument in which the methods found hardly any pitch has defeated them, and its labels are wrong. */
const isLabelled = ({ reference }: Clip): boolean =>
  reference.filter(({ f0 }) => f0 > 0).length > 0.2 * reference.length;

/** In order, and none if there is no such folder. */
export const filesIn = (folder: string): string[] =>
  existsSync(folder)
    ? readdirSync(folder)
        .filter((file) => !file.startsWith('.'))
        .sort()
    : [];

const soundsIn = (folder: string): string[] => filesIn(folder).filter((file) => !file.endsWith('.csv'));

async function prepareFolder(folder: string, cache: string): Promise<void> {
  const [from, to] = [join(CORPUS, 'pool', folder), join(cache, folder)];
  if (existsSync(`${to}.done`) || soundsIn(from).length === 0) return;
  console.log(`Preparing pool/${folder}`);
  mkdirSync(to, { recursive: true });
  for (const file of soundsIn(from)) {
    const recording = await decodeAudio(readFileSync(join(from, file)));
    const samples = resampleAll(recording.samples, recording.sampleRate, POOL_RATE_HZ);
    const gain = 0.9 / samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 1e-9);
    const wav = encodeWav({ samples: samples.map((sample) => gain * sample), sampleRate: POOL_RATE_HZ });
    writeFileSync(join(to, `${parse(file).name}.wav`), wav);
  }
  for (const [file, contours] of folder in CEILINGS_HZ ? askPraat(to, CEILINGS_HZ[folder]) : []) {
    const labels = agreedLabels(decodeWav(readFileSync(join(to, file))), contours);
    const rows = labels.map((f0, frame) => `${frame / 100},${f0.toFixed(2)}\n`);
    writeFileSync(join(to, `${parse(file).name}.csv`), `time,f0\n${rows.join('')}`);
  }
  writeFileSync(`${to}.done`, '');
}

/** Decodes and labels, into the folder `cache`, what has not been yet. Labelling needs Praat. */
export async function preparePool(cache: string): Promise<void> {
  for (const folder of FOLDERS) await prepareFolder(folder, cache);
}

export function readPool(cache: string, side: 'training' | 'validation'): Pool {
  const read = (folder: string, sounds = join(cache, folder), labels = sounds): Clip[] =>
    soundsIn(sounds)
      .map((file) => parse(file).name)
      .filter((name) => isHeldOut(folder, name) === (side === 'validation'))
      .map((name) => {
        const { samples, sampleRate } = decodeWav(readFileSync(join(sounds, `${name}.wav`)));
        const table = join(labels, `${name}.csv`);
        return {
          name,
          samples: sampleRate === POOL_RATE_HZ ? samples : resampleAll(samples, sampleRate, POOL_RATE_HZ),
          reference: existsSync(table) ? readReference(table) : [],
        };
      });
  const labelled = [
    ...read('train', join(CORPUS, 'train')),
    ...read('labelled', join(cache, 'labelled'), join(CORPUS, 'pool', 'labelled')),
  ];
  const noise = read('noise');
  return {
    laryngograph: labelled.filter(({ name }) => !name.startsWith('mir1k')),
    karaoke: labelled.filter(({ name }) => name.startsWith('mir1k')),
    speech: read('speech').map((clip) => ({ ...clip, reference: withoutStrays(clip.reference) })),
    singing: read('singing'),
    instruments: read('instruments').filter(isLabelled),
    music: read('music'),
    noise,
    // The few noises with tones in them, which have the most to teach.
    machines: noise.filter(({ name }) => /^(berklee|household)/.test(name)),
    rooms: read('rooms'),
  };
}
