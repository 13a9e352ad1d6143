/** randomUUID exists only on secure origins, and files can be opened on any. */
export const newId = (): string =>
  [...crypto.getRandomValues(new Uint32Array(2))].map((part) => part.toString(36)).join('');

/** Tells one content from another: two FNV-1a hashes of its JSON, with different primes. */
export function fingerprint(content: unknown): string {
  const text = JSON.stringify(content);
  const hash = (prime: number) => {
    let value = 0x811c9dc5;
    for (let i = 0; i < text.length; i++) value = Math.imul(value ^ text.charCodeAt(i), prime);
    return (value >>> 0).toString(36);
  };
  return hash(0x01000193) + hash(0x5bd1e995);
}
