export function fft(
  real: usize,
  imag: usize,
  size: i32,
  cosines: usize,
  sines: usize,
  order: usize,
  outReal: usize,
  outImag: usize,
): void {
  const bytes = <usize>(size << 2);
  for (let span = bytes >> 1; span >= 16; span >>= 1) {
    for (let start: usize = 0; start < bytes; start += span << 1) {
      for (let n: usize = 0; n < span; n += 16) {
        const a = start + n;
        const b = a + span;
        const aReal = v128.load(real + a);
        const aImag = v128.load(imag + a);
        const bReal = v128.load(real + b);
        const bImag = v128.load(imag + b);
        const cosine = v128.load(cosines + span + n);
        const sine = v128.load(sines + span + n);
        const differenceReal = f32x4.sub(aReal, bReal);
        const differenceImag = f32x4.sub(aImag, bImag);
        v128.store(real + a, f32x4.add(aReal, bReal));
        v128.store(imag + a, f32x4.add(aImag, bImag));
        v128.store(real + b, f32x4.sub(f32x4.mul(differenceReal, cosine), f32x4.mul(differenceImag, sine)));
        v128.store(imag + b, f32x4.add(f32x4.mul(differenceReal, sine), f32x4.mul(differenceImag, cosine)));
      }
    }
  }
  // The last two stages lie inside one vector and need no multiplication: a scalar radix-4 step does both.
  const quarter = bytes >> 2;
  for (let at: usize = 0; at < bytes; at += 16) {
    const re = real + at;
    const im = imag + at;
    const evenSumReal = load<f32>(re) + load<f32>(re, 8);
    const evenSumImag = load<f32>(im) + load<f32>(im, 8);
    const evenStepReal = load<f32>(re) - load<f32>(re, 8);
    const evenStepImag = load<f32>(im) - load<f32>(im, 8);
    const oddSumReal = load<f32>(re, 4) + load<f32>(re, 12);
    const oddSumImag = load<f32>(im, 4) + load<f32>(im, 12);
    const oddStepReal = load<f32>(re, 4) - load<f32>(re, 12);
    const oddStepImag = load<f32>(im, 4) - load<f32>(im, 12);
    const bin = <usize>(load<i32>(order + at) << 2);
    store<f32>(outReal + bin, evenSumReal + oddSumReal);
    store<f32>(outImag + bin, evenSumImag + oddSumImag);
    store<f32>(outReal + bin + quarter, evenStepReal + oddStepImag);
    store<f32>(outImag + bin + quarter, evenStepImag - oddStepReal);
    store<f32>(outReal + bin + 2 * quarter, evenSumReal - oddSumReal);
    store<f32>(outImag + bin + 2 * quarter, evenSumImag - oddSumImag);
    store<f32>(outReal + bin + 3 * quarter, evenStepReal - oddStepImag);
    store<f32>(outImag + bin + 3 * quarter, evenStepImag + oddStepReal);
  }
}
