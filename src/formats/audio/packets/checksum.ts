/** A cyclic redundancy check as Ogg and FLAC use it: the highest bit first, and starting from 0. */
export function checksum(bits: 8 | 16 | 32, polynomial: number): (bytes: Uint8Array) => number {
  const topAligned = polynomial << (32 - bits);
  const table = Int32Array.from({ length: 256 }, (_, byte) => {
    let value = byte << 24;
    for (let bit = 0; bit < 8; bit++) value = (value << 1) ^ (value < 0 ? topAligned : 0);
    return value;
  });
  return (bytes) => {
    let value = 0;
    for (let i = 0; i < bytes.length; i++) value = (value << 8) ^ table[(value >>> 24) ^ bytes[i]];
    return value >>> (32 - bits);
  };
}
