/** From C, or from the tonic where the naming moves with it. */
const LETTERS = {
  sharps: ['C', 'C♯', 'D', 'D♯', 'E', 'F', 'F♯', 'G', 'G♯', 'A', 'A♯', 'B'],
  flats: ['C', 'D♭', 'D', 'E♭', 'E', 'F', 'G♭', 'G', 'A♭', 'A', 'B♭', 'B'],
};
/** A small letter is komal, the lowered form; "Ma♯" is tivra. */
const SARGAM = ['Sa', 're', 'Re', 'ga', 'Ga', 'Ma', 'Ma♯', 'Pa', 'dha', 'Dha', 'ni', 'Ni'];

export const NAMINGS = {
  letter: { label: 'Letters: C D E', moves: false, ...LETTERS },
  german: {
    label: 'German: A B H',
    moves: false,
    sharps: ['C', 'Cis', 'D', 'Dis', 'E', 'F', 'Fis', 'G', 'Gis', 'A', 'Ais', 'H'],
    flats: ['C', 'Des', 'D', 'Es', 'E', 'F', 'Ges', 'G', 'As', 'A', 'B', 'H'],
  },
  solfege: {
    label: 'Fixed do: Do is C',
    moves: false,
    sharps: ['Do', 'Do♯', 'Re', 'Re♯', 'Mi', 'Fa', 'Fa♯', 'Sol', 'Sol♯', 'La', 'La♯', 'Si'],
    flats: ['Do', 'Re♭', 'Re', 'Mi♭', 'Mi', 'Fa', 'Sol♭', 'Sol', 'La♭', 'La', 'Si♭', 'Si'],
  },
  movable: {
    label: 'Movable do: Do is the tonic',
    moves: true,
    sharps: ['Do', 'Di', 'Re', 'Ri', 'Mi', 'Fa', 'Fi', 'Sol', 'Si', 'La', 'Li', 'Ti'],
    flats: ['Do', 'Ra', 'Re', 'Me', 'Mi', 'Fa', 'Se', 'Sol', 'Le', 'La', 'Te', 'Ti'],
  },
  sargam: { label: 'Sargam: Sa Re Ga', moves: true, sharps: SARGAM, flats: SARGAM },
} as const;

export type Naming = keyof typeof NAMINGS;

export interface NameStyle {
  naming: Naming;
  flats?: boolean;
  /** In semitones above C. */
  tonic?: number;
}

const LETTER: NameStyle = { naming: 'letter' };

/** The nearest note to a fractional MIDI number. Middle C, 60, is in octave 4. A moving octave begins at the tonic. */
export function nearestNote(midi: number, style: NameStyle | Naming = LETTER): { name: string; octave: number } {
  const { naming, flats, tonic = 0 } = typeof style === 'string' ? ({ naming: style } as NameStyle) : style;
  const names = NAMINGS[naming];
  const nearest = Math.round(midi) - (names.moves ? tonic : 0);
  const octavesAboveZero = Math.floor(nearest / 12);
  return { name: names[flats ? 'flats' : 'sharps'][nearest - 12 * octavesAboveZero], octave: octavesAboveZero - 1 };
}

/** "A♯4". */
export function noteName(midi: number, style?: NameStyle | Naming): string {
  const { name, octave } = nearestNote(midi, style);
  return `${name}${octave}`;
}

/** "A#4", for files. */
export const asciiNoteName = (midi: number): string => noteName(midi).replace('♯', '#');

/** "A sharp 4", for screen readers. */
export function spokenNoteName(midi: number, style?: NameStyle | Naming): string {
  const { name, octave } = nearestNote(midi, style);
  const words = name.replace('Ma♯', 'tivra Ma').replace(/^[a-z]+$/, 'komal $&');
  return `${words.replace('♯', ' sharp').replace('♭', ' flat')} ${octave}`;
}

/** From −50 up to 50; positive is sharp. */
export const centsFromNearestNote = (midi: number): number => 100 * (midi - Math.round(midi));
