import { roundIntoLowBits } from './vectors';

export function windowLanes(x: usize, windows: usize, count: i32, out: usize): void {
  for (let at: usize = 0; at < <usize>(count << 2); at += 32, x += 8) {
    v128.store(out + at, f32x4.mul(v128.load32_splat(x), v128.load(windows + at)));
    v128.store(out + at, f32x4.mul(v128.load32_splat(x, 4), v128.load(windows + at, 16)), 16);
  }
}

function storeTurned(at: usize, real: v128, imag: v128, turn: usize): void {
  const cosine = v128.load32_splat(turn);
  const sine = v128.load32_splat(turn, 4);
  v128.store(at, f32x4.sub(f32x4.mul(real, cosine), f32x4.mul(imag, sine)));
  v128.store(at, f32x4.add(f32x4.mul(real, sine), f32x4.mul(imag, cosine)), 16);
}

/** Two stages in one pass, on four values that lie `span` bytes apart. The first of each four needs no turning. */
function twoStages(work: usize, bytes: usize, span: usize, turns: usize): void {
  const turnStep = (4 * bytes) / span;
  for (let start = work; start < work + bytes; start += span << 2) {
    for (let a = start, turn: usize = 0; a < start + span; a += 32, turn += turnStep) {
      const b = a + span;
      const c = b + span;
      const d = c + span;
      const evenSumReal = f32x4.add(v128.load(a), v128.load(c));
      const evenStepReal = f32x4.sub(v128.load(a), v128.load(c));
      const evenSumImag = f32x4.add(v128.load(a, 16), v128.load(c, 16));
      const evenStepImag = f32x4.sub(v128.load(a, 16), v128.load(c, 16));
      const oddSumReal = f32x4.add(v128.load(b), v128.load(d));
      const oddStepReal = f32x4.sub(v128.load(b), v128.load(d));
      const oddSumImag = f32x4.add(v128.load(b, 16), v128.load(d, 16));
      const oddStepImag = f32x4.sub(v128.load(b, 16), v128.load(d, 16));
      v128.store(a, f32x4.add(evenSumReal, oddSumReal));
      v128.store(a, f32x4.add(evenSumImag, oddSumImag), 16);
      if (turn === 0) {
        v128.store(b, f32x4.sub(evenSumReal, oddSumReal));
        v128.store(b, f32x4.sub(evenSumImag, oddSumImag), 16);
        v128.store(c, f32x4.add(evenStepReal, oddStepImag));
        v128.store(c, f32x4.sub(evenStepImag, oddStepReal), 16);
        v128.store(d, f32x4.sub(evenStepReal, oddStepImag));
        v128.store(d, f32x4.add(evenStepImag, oddStepReal), 16);
        continue;
      }
      storeTurned(b, f32x4.sub(evenSumReal, oddSumReal), f32x4.sub(evenSumImag, oddSumImag), turns + 2 * turn);
      storeTurned(c, f32x4.add(evenStepReal, oddStepImag), f32x4.sub(evenStepImag, oddStepReal), turns + turn);
      storeTurned(d, f32x4.sub(evenStepReal, oddStepImag), f32x4.add(evenStepImag, oddStepReal), turns + 3 * turn);
    }
  }
}

export function transformLanes(
  signals: usize,
  count: i32,
  turns: usize,
  order: usize,
  work: usize,
  out: usize,
  outCount: i32,
): void {
  const bytes = <usize>(count << 2);
  const middle = bytes >> 1;
  for (let at: usize = 0; at < middle; at += 32) {
    const aReal = v128.load(signals + at);
    const aImag = v128.load(signals + at, 16);
    const bReal = v128.load(signals + middle + at);
    const bImag = v128.load(signals + middle + at, 16);
    v128.store(work + at, f32x4.add(aReal, bReal));
    v128.store(work + at, f32x4.add(aImag, bImag), 16);
    storeTurned(work + middle + at, f32x4.sub(aReal, bReal), f32x4.sub(aImag, bImag), turns + (at >> 1));
  }
  for (let span = middle >> 2; span >= 32; span >>= 2) twoStages(work, bytes, span, turns);
  const halves = f32x4.splat(0.5);
  for (let at: usize = 0; at < <usize>(outCount << 2); at += 32) {
    const own = work + <usize>(load<i32>(order + (at >> 3)) << 5);
    const mirror = work + <usize>(load<i32>(order + ((bytes - at) >> 3)) << 5);
    const cosine = v128.load32_splat(turns + (at >> 2));
    const sine = v128.load32_splat(turns + (at >> 2), 4);
    const ownReal = v128.load(own);
    const ownImag = v128.load(own, 16);
    const mirrorReal = v128.load(mirror);
    const mirrorImag = v128.load(mirror, 16);
    const oddReal = f32x4.add(ownImag, mirrorImag);
    const oddImag = f32x4.sub(mirrorReal, ownReal);
    const turnedReal = f32x4.sub(f32x4.mul(oddReal, cosine), f32x4.mul(oddImag, sine));
    const turnedImag = f32x4.add(f32x4.mul(oddReal, sine), f32x4.mul(oddImag, cosine));
    v128.store(out + at, f32x4.mul(halves, f32x4.add(f32x4.add(ownReal, mirrorReal), turnedReal)));
    v128.store(out + at, f32x4.mul(halves, f32x4.add(f32x4.sub(ownImag, mirrorImag), turnedImag)), 16);
  }
}

function powerAt(bin: usize): v128 {
  const real = v128.load(bin);
  const imag = v128.load(bin, 16);
  return f32x4.add(f32x4.mul(real, real), f32x4.mul(imag, imag));
}

/** Four bins at a time, transposed before the roots, so that the unused lane takes none. */
export function rootsOfLanes(bins: usize, count: i32, first: usize, second: usize, third: usize): void {
  for (let at: usize = 0; at < <usize>(count >> 1); at += 16, bins += 128) {
    const a = powerAt(bins);
    const b = powerAt(bins + 32);
    const c = powerAt(bins + 64);
    const d = powerAt(bins + 96);
    const early = f32x4.shuffle(a, b, 0, 4, 1, 5);
    const late = f32x4.shuffle(c, d, 0, 4, 1, 5);
    const last = f32x4.shuffle(f32x4.shuffle(a, b, 2, 6, 3, 7), f32x4.shuffle(c, d, 2, 6, 3, 7), 0, 1, 4, 5);
    v128.store(first + at, f32x4.sqrt(f32x4.sqrt(f32x4.shuffle(early, late, 0, 1, 4, 5))));
    v128.store(second + at, f32x4.sqrt(f32x4.sqrt(f32x4.shuffle(early, late, 2, 3, 6, 7))));
    v128.store(third + at, f32x4.sqrt(f32x4.sqrt(last)));
  }
}

export function sampleLanes(bins: usize, plan: usize, planCount: i32, taps: usize, out: usize, stride: i32): void {
  for (const end = plan + <usize>(planCount << 2); plan < end; plan += 12) {
    let even = f32x4.splat(0);
    let odd = even;
    let bin = bins + <usize>(load<i32>(plan) << 5);
    for (const last = taps + <usize>(load<i32>(plan, 4) << 2); taps < last; taps += 8, bin += 64) {
      even = f32x4.add(even, f32x4.mul(v128.load32_splat(taps), v128.load(bin)));
      odd = f32x4.add(odd, f32x4.mul(v128.load32_splat(taps, 4), v128.load(bin, 32)));
    }
    const whole = roundIntoLowBits(f32x4.add(even, odd));
    const shorts = i16x8.shuffle(whole, whole, 0, 2, 4, 6, 0, 2, 4, 6);
    const target = out + <usize>(load<i32>(plan, 8) << 1);
    v128.store32_lane(target, shorts, 0);
    v128.store32_lane(target + <usize>(stride << 1), shorts, 1);
  }
}
