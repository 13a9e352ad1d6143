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

export const centsUnit = (cents: number): string => (Math.abs(Math.round(cents)) === 1 ? 'cent' : 'cents');

/** For a frame's `outside`. */
export const outsideInWords = (side: number): string => `${side < 0 ? 'below' : 'above'} the range`;

/** The size of an interval, without its direction. */
export function centsInWords(cents: number): string {
  return `${Math.abs(Math.round(cents))} ${centsUnit(cents)}`;
}

export const spokenCents = (cents: number): string =>
  Math.round(cents) === 0 ? 'in tune' : `${centsInWords(cents)} ${cents < 0 ? 'flat' : 'sharp'}`;
