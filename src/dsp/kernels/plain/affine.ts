/** out = biases + Wᵀ · input, where `weights` has a row of `out.length` (a multiple of 16) for each input. Does not allocate. */
export function affine(input: Float32Array, weights: Float32Array, biases: Float32Array, out: Float32Array): void {
  const outputs = out.length;
  for (let output = 0; output < outputs; output++) {
    let sum = biases[output];
    for (let i = 0, at = output; at < weights.length; i++, at += outputs)
      sum = Math.fround(sum + Math.fround(input[i] * weights[at]));
    out[output] = sum;
  }
}
