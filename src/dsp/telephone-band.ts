import { Biquad } from './biquad.ts';

const LOW_EDGE_HZ = 300;
const HIGH_EDGE_HZ = 3400;
/** The three sections of a sixth-order Butterworth filter. */
const SECTION_QS = [1, 3, 5].map((i) => 1 / (2 * Math.cos((i * Math.PI) / 12)));

/** A function that limits successive blocks to 300–3400 Hz, in place. The rate must be at least 8 kHz. */
export function telephoneFilter(rateHz: number): (block: Float32Array) => Float32Array {
  const sections = SECTION_QS.flatMap((q) => [
    new Biquad('high-pass', LOW_EDGE_HZ, rateHz, q),
    new Biquad('low-pass', HIGH_EDGE_HZ, rateHz, q),
  ]);
  return (block) => {
    for (const section of sections) section.process(block);
    return block;
  };
}
