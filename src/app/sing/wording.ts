import { spokenNoteName } from '../../contour/note-names.ts';
import { naming, transposition } from '../session/tuning.ts';

export const IN_TUNE_CENTS = 10;

export type Intonation = 'flat' | 'in tune' | 'sharp';

export function intonationOf(cents: number): Intonation {
  if (Math.abs(Math.round(cents)) <= IN_TUNE_CENTS) return 'in tune';
  return cents < 0 ? 'flat' : 'sharp';
}

export function signedCents(cents: number): string {
  const whole = Math.round(cents);
  return whole === 0 ? '0' : `${whole < 0 ? '−' : '+'}${Math.abs(whole)}`;
}

export const spokenCents = (cents: number): string =>
  Math.round(cents) === 0 ? 'in tune' : `${Math.abs(Math.round(cents))} cents ${cents < 0 ? 'flat' : 'sharp'}`;

export const speakSoundingNote = (midi: number): string => spokenNoteName(midi + transposition.value, naming.value);
