// What the library says about a caller's mistakes. Those that a released version let pass get a warning, not an error.

export const ANALYSIS_OPTIONS = ['method', 'preset', 'minHz', 'maxHz', 'voicing', 'settings'];
export const LISTENER_OPTIONS = ['onFrame', 'onNoteStart', 'onNoteEnd', 'a4Hz'];

const warned = new Set<string>();

export function warnOnce(message: string): void {
  if (!warned.has(message)) console.warn(`etapitch: ${message}`);
  warned.add(message);
}

/** A wrong value, as it reads after "not". */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return `the string "${value}"`;
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value ? `an object (${value.constructor?.name})` : String(value);
}

const lettersOf = (name: string) => name.toLowerCase().replace(/[^a-z\d]/g, '');

/** Whether two names differ by no more than a slip of two letters. */
function isNear(a: string, b: string): boolean {
  let [start, end] = [0, 0];
  while (start < a.length && a[start] === b[start]) start++;
  while (start + end < Math.min(a.length, b.length) && a.at(-1 - end) === b.at(-1 - end)) end++;
  return Math.max(a.length, b.length) - start - end <= 2;
}

/** Throws a TypeError unless `options` is an object, and warns of the names in it that mean nothing to `caller`. */
export function checkOptionNames(caller: string, options: unknown, known: readonly string[]): void {
  if (typeof options !== 'object' || !options) {
    throw new TypeError(`${caller} takes its options as an object, { ${known[0]}, … }, not ${describeValue(options)}.`);
  }
  const unknown = Object.keys(options).filter((name) => !known.includes(name));
  if (unknown.length === 0) return;
  const letters = lettersOf(unknown[0]);
  const meant =
    known.find((name) => lettersOf(name) === letters) ?? known.find((name) => isNear(lettersOf(name), letters));
  const remedy = meant ? `Did you mean ${meant}?` : `Its options are ${known.join(', ')}.`;
  warnOnce(`${caller} has no option "${unknown.join('" or "')}", and ignores it. ${remedy}`);
}
