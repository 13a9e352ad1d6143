import { AUDIO_EXTENSIONS } from '../../../../formats/audio/sniff.ts';

export interface FilePair {
  recording: File;
  reference: File;
}

/** Beside `a.f0ref`, a course keeps the student's `a.f0`. */
const REFERENCE_PREFERENCE = [/ref$/, /^csv$/];

const extensionOf = ({ name }: File) => /(?<=.)\.(\w+)$/.exec(name)?.[1].toLowerCase() ?? '';
const stemOf = ({ name }: File) =>
  name
    .replace(/(?<=.)\.\w+$/, '')
    .normalize()
    .toLowerCase();
const isAudio = (file: File) => AUDIO_EXTENSIONS.includes(extensionOf(file));

function rank(file: File): number {
  const index = REFERENCE_PREFERENCE.findIndex((pattern) => pattern.test(extensionOf(file)));
  return index < 0 ? REFERENCE_PREFERENCE.length : index;
}

/** Each recording with the reference of the same name, and a remark on every file that is left over. */
export function pairFiles(given: readonly File[]): { pairs: FilePair[]; remarks: string[] } {
  const files = given
    .filter(({ name }) => !/^(\.|readme\b)/i.test(name))
    .toSorted((a, b) => a.name.localeCompare(b.name, 'en'));
  const references = files.filter((file) => !isAudio(file)).toSorted((a, b) => rank(a) - rank(b));
  const pairs = files.filter(isAudio).flatMap((recording) => {
    const reference = references.find((file) => stemOf(file) === stemOf(recording));
    return reference ? [{ recording, reference }] : [];
  });
  const used = new Set(pairs.flatMap(Object.values));
  const remarks = files
    .filter((file) => !used.has(file))
    .map((file) => {
      const rival = pairs.find(({ reference }) => stemOf(reference) === stemOf(file));
      if (rival) return `${file.name} is left out, since ${rival.reference.name} is the reference.`;
      return `${file.name} has no ${isAudio(file) ? 'reference' : 'recording'} of the same name yet.`;
    });
  return { pairs, remarks };
}
