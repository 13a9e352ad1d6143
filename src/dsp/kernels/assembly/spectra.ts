import { largestLane, roundIntoLowBits, sumLanes } from './vectors';

export function largest(values: usize, count: i32, out: usize): void {
  let most = f32x4.splat(0);
  for (let at: usize = 0; at < <usize>(count << 2); at += 16) most = f32x4.pmax(most, v128.load(values + at));
  store<f32>(out, largestLane(most));
}

export function followBackground(values: usize, terms: usize, background: usize, count: i32): void {
  const fall = v128.load32_splat(terms);
  const rise = v128.load32_splat(terms, 4);
  const steepest = v128.load32_splat(terms, 8);
  const floor = v128.load32_splat(terms, 12);
  for (let at: usize = 0; at < <usize>(count << 2); at += 16) {
    const old = v128.load(background + at);
    const step = f32x4.sub(v128.load(values + at), old);
    const up = f32x4.mul(rise, f32x4.pmin(step, f32x4.mul(steepest, f32x4.add(old, floor))));
    const falling = f32x4.lt(step, f32x4.splat(0));
    v128.store(background + at, f32x4.add(old, v128.bitselect(f32x4.mul(fall, step), up, falling)));
  }
}

export function divide(a: usize, b: usize, terms: usize, out: usize, count: i32): void {
  const floor = v128.load32_splat(terms);
  for (let at: usize = 0; at < <usize>(count << 2); at += 16) {
    v128.store(out + at, f32x4.div(v128.load(a + at), f32x4.add(v128.load(b + at), floor)));
  }
}

export function contrast(a: usize, b: usize, terms: usize, out: usize, count: i32): void {
  const floors = f32x4.splat(2 * load<f32>(terms));
  const gain = v128.load32_splat(terms, 4);
  const offset = v128.load32_splat(terms, 8);
  for (let at: usize = 0; at < <usize>(count << 2); at += 16) {
    const x = v128.load(a + at);
    const y = v128.load(b + at);
    const squashed = f32x4.div(f32x4.mul(gain, f32x4.sub(x, y)), f32x4.add(f32x4.add(x, y), floors));
    v128.store(out + at, f32x4.add(squashed, offset));
  }
}

export function weighBins(ratios: usize, count: i32, emphasis: usize, terms: usize, weights: usize): void {
  const softness = v128.load32_splat(terms);
  const threshold = v128.load32_splat(terms, 4);
  let totals = f32x4.splat(0);
  for (let at: usize = 0; at < <usize>(count << 2); at += 16) {
    const ratio = v128.load(ratios + at);
    const soft = f32x4.div(f32x4.mul(ratio, ratio), f32x4.add(f32x4.splat(1), f32x4.mul(softness, ratio)));
    const weight = f32x4.mul(v128.load(emphasis + at), f32x4.pmax(f32x4.splat(0), f32x4.sub(soft, threshold)));
    v128.store(ratios + at, weight);
    totals = f32x4.add(totals, weight);
  }
  const scale = f32x4.splat(load<f32>(terms, 8) / (1 + sumLanes(totals)));
  for (let at: usize = 0; at < <usize>(count << 2); at += 16) {
    const scaled = f32x4.mul(scale, v128.load(ratios + at));
    v128.store32_lane(weights + 4 * at, scaled, 0);
    v128.store32_lane(weights + 4 * at, scaled, 1, 16);
    v128.store32_lane(weights + 4 * at, scaled, 2, 32);
    v128.store32_lane(weights + 4 * at, scaled, 3, 48);
  }
}

function bothAt(first: usize, second: usize, index: i32): v128 {
  return v128.load32_lane(second + <usize>(index << 2), v128.load32_zero(first + <usize>(index << 2)), 1);
}

export function project(
  first: usize,
  second: usize,
  plan: usize,
  fractions: usize,
  count: i32,
  unit: i32,
  out: usize,
): void {
  const units = f32x4.splat(<f32>unit);
  for (let at: usize = 0; at < <usize>(count << 2); at += 4, plan += 16) {
    const below = load<i32>(plan);
    const low = bothAt(first, second, below);
    const rise = f32x4.sub(bothAt(first, second, below + 1), low);
    let most = f32x4.add(low, f32x4.mul(v128.load32_splat(fractions + at), rise));
    const end = load<i32>(plan, 8);
    for (let index = load<i32>(plan, 4); index < end; index++) most = f32x4.pmax(most, bothAt(first, second, index));
    const whole = roundIntoLowBits(f32x4.mul(units, most));
    const target = out + <usize>(load<i32>(plan, 12) << 1);
    v128.store32_lane(target, i16x8.shuffle(whole, whole, 0, 2, 0, 2, 0, 2, 0, 2), 0);
  }
}

export function sumBands(values: usize, edges: usize, edgeCount: i32, out: usize): void {
  for (let band: usize = 0; band < <usize>((edgeCount - 1) << 2); band += 4) {
    const end = values + <usize>(load<i32>(edges + band, 4) << 2);
    let sums = f32x4.splat(0);
    for (let at = values + <usize>(load<i32>(edges + band) << 2); at < end; at += 16)
      sums = f32x4.add(sums, v128.load(at));
    store<f32>(out + band, sumLanes(sums));
  }
}

function sumOfFour(at: usize): v128 {
  return f32x4.add(f32x4.add(v128.load(at), v128.load(at, 4)), f32x4.add(v128.load(at, 8), v128.load(at, 12)));
}

/** Neighbouring outputs share their sums of four. A running total would be quicker still, but drifts after a peak. */
export function boxMeans(values: usize, out: usize, count: i32): void {
  let a = sumOfFour(values);
  let b = sumOfFour(values + 16);
  let c = sumOfFour(values + 32);
  let d = sumOfFour(values + 48);
  let e = sumOfFour(values + 64);
  let f = sumOfFour(values + 80);
  let g = sumOfFour(values + 96);
  for (let at: usize = 0; at < <usize>(count << 2); at += 16) {
    const h = sumOfFour(values + at + 112);
    const sum = f32x4.add(f32x4.add(f32x4.add(a, b), f32x4.add(c, d)), f32x4.add(f32x4.add(e, f), f32x4.add(g, h)));
    v128.store(out + at, f32x4.mul(f32x4.add(sum, v128.load(values + at, 128)), f32x4.splat(1.0 / 33)));
    a = b;
    b = c;
    c = d;
    d = e;
    e = f;
    f = g;
    g = h;
  }
}
