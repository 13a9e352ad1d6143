// Where each of the twelve notes lies, above a tonic that keeps its equal-tempered pitch.
const semitonesOf = (ratio: number) => 12 * Math.log2(ratio);

/** A chain of like fifths, of which `below` lie under the tonic, folded into one octave. */
const chainOfFifths = (fifth: number, below: number): number[] =>
  Array.from({ length: 12 }, (_, i) => ((((i - below) * fifth) % 12) + 12) % 12).sort((a, b) => a - b);

const JUST_RATIOS = [1, 16 / 15, 9 / 8, 6 / 5, 5 / 4, 4 / 3, 45 / 32, 3 / 2, 8 / 5, 5 / 3, 9 / 5, 15 / 8];

export const TEMPERAMENTS = {
  equal: { label: 'Equal', semitones: chainOfFifths(7, 0) },
  just: { label: 'Just', semitones: JUST_RATIOS.map(semitonesOf) },
  /** On C, from D♭ to F♯. */
  pythagorean: { label: 'Pythagorean', semitones: chainOfFifths(semitonesOf(3 / 2), 5) },
  /** Four fifths make a pure third. On C, from E♭ to G♯. */
  meantone: { label: 'Quarter-comma meantone', semitones: chainOfFifths(semitonesOf(5) / 4, 3) },
} as const;

export interface Temperament {
  name: keyof typeof TEMPERAMENTS;
  /** In semitones above C. */
  tonic: number;
}

/** The pitch of a key, as an equal-tempered MIDI number with its fraction. */
export function temperedMidi(key: number, { name, tonic }: Temperament): number {
  const degree = (((key - tonic) % 12) + 12) % 12;
  return key - degree + TEMPERAMENTS[name].semitones[degree];
}

/** The key whose tempered pitch is nearest, and the error from it; positive is sharp. */
export function nearestKey(midi: number, temperament: Temperament): { key: number; cents: number } {
  const keys = [0, -1, 1].map((step) => Math.round(midi) + step);
  return keys
    .map((key) => ({ key, cents: 100 * (midi - temperedMidi(key, temperament)) }))
    .reduce((best, other) => (Math.abs(other.cents) < Math.abs(best.cents) ? other : best));
}
