export const NAMINGS = {
  letter: ['C', 'C♯', 'D', 'D♯', 'E', 'F', 'F♯', 'G', 'G♯', 'A', 'A♯', 'B'],
  /** Fixed do. Transposing moves it. */
  solfege: ['Do', 'Do♯', 'Re', 'Re♯', 'Mi', 'Fa', 'Fa♯', 'Sol', 'Sol♯', 'La', 'La♯', 'Si'],
} as const;

export type Naming = keyof typeof NAMINGS;

/** The nearest note to a fractional MIDI number. Middle C, 60, is in octave 4. */
export function nearestNote(midi: number, naming: Naming = 'letter'): { name: string; octave: number } {
  const nearest = Math.round(midi);
  const octavesAboveZero = Math.floor(nearest / 12);
  return { name: NAMINGS[naming][nearest - 12 * octavesAboveZero], octave: octavesAboveZero - 1 };
}

/** "A♯4". */
export function noteName(midi: number, naming: Naming = 'letter'): string {
  const { name, octave } = nearestNote(midi, naming);
  return `${name}${octave}`;
}

/** "A#4", for files. */
export const asciiNoteName = (midi: number): string => noteName(midi).replace('♯', '#');

/** "A sharp 4", for screen readers. */
export function spokenNoteName(midi: number, naming: Naming = 'letter'): string {
  const { name, octave } = nearestNote(midi, naming);
  return `${name.replace('♯', ' sharp')} ${octave}`;
}

/** From −50 up to 50; positive is sharp. */
export const centsFromNearestNote = (midi: number): number => 100 * (midi - Math.round(midi));
