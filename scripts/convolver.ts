import { Fft } from '../src/dsp/fft.ts';
import { Workspace } from '../src/dsp/kernels/workspace.ts';

/** Convolves by overlap and add, with a response of up to `responseSamples`: a power of two, at most 65536. */
export function makeConvolver(
  responseSamples: number,
): (samples: Float32Array, response: Float32Array) => Float32Array {
  const fft = new Fft(2 * responseSamples, new Workspace());
  const { real, imag, outReal, outImag } = fft;
  const transform = (samples: Float32Array) => {
    real.fill(0).set(samples.subarray(0, responseSamples));
    imag.fill(0);
    fft.transform();
  };
  return (samples, response) => {
    transform(response);
    const [gainReal, gainImag] = [outReal.slice(), outImag.slice()];
    const out = new Float32Array(samples.length);
    for (let start = 0; start < samples.length; start += responseSamples) {
      transform(samples.subarray(start));
      // The transform of the conjugate is the inverse transform, for a real result.
      for (let bin = 0; bin < fft.size; bin++) {
        real[bin] = outReal[bin] * gainReal[bin] - outImag[bin] * gainImag[bin];
        imag[bin] = -(outReal[bin] * gainImag[bin] + outImag[bin] * gainReal[bin]);
      }
      fft.transform();
      for (let n = 0; n < fft.size && start + n < out.length; n++) out[start + n] += outReal[n] / fft.size;
    }
    return out;
  };
}
