import { BlobReader, blobSink, TextReader, zipWriter } from '../../../../formats/zip.ts';
import { describeDamage } from '../model/damage.ts';
import type { LabState } from '../model/state.ts';
import { contourCsvOf, soundSet, wavOf } from './sound-files.ts';

/** So that one seed always gives the same bytes. */
const DATE = new Date(2000, 0, 1);

const readMe = (
  state: LabState,
  seed: number,
  count: number,
) => `${count} synthetic voices from etapitch, with the seed ${seed}.
Damage: ${describeDamage(state).join(', ') || 'none'}.

sounds/      Hand these out. They are 16-bit mono WAV files at 16 kHz.
references/  The true pitch of each, in Hz, for every 10 ms. 0 is unvoiced, and -1 is not scored.

To mark a detector:
  etapitch track sounds --preset speech --method detector.js --out-dir estimates
  etapitch evaluate references estimates
`;

export async function zipSoundSet(state: LabState, seed: number, count: number): Promise<Blob> {
  const sink = blobSink();
  const zip = zipWriter(sink.writable, { level: 0, lastModDate: DATE, extendedTimestamp: false });
  await zip.add('README.txt', new TextReader(readMe(state, seed, count)));
  for (const { name, damaged } of soundSet(state, seed, count)) {
    await zip.add(`sounds/${name}.wav`, new BlobReader(new Blob([wavOf(damaged)])));
    await zip.add(`references/${name}.csv`, new TextReader(contourCsvOf(damaged)));
  }
  await zip.close();
  return sink.blob('application/zip');
}
