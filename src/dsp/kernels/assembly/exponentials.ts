import { largestLane, roundIntoLowBits, sumLanes } from './vectors';

/** e^x within ±20, to two parts in a million: a power of two for the whole part, and a polynomial for the rest. */
function exp(x: v128): v128 {
  const octaves = f32x4.mul(f32x4.pmin(f32x4.pmax(x, f32x4.splat(-20)), f32x4.splat(20)), f32x4.splat(<f32>Math.LOG2E));
  const shifted = roundIntoLowBits(octaves);
  const rest = f32x4.mul(
    f32x4.sub(octaves, f32x4.sub(shifted, roundIntoLowBits(f32x4.splat(0)))),
    f32x4.splat(<f32>Math.LN2),
  );
  let series = f32x4.add(f32x4.splat(1.0 / 24), f32x4.mul(rest, f32x4.splat(1.0 / 120)));
  series = f32x4.add(f32x4.splat(1.0 / 6), f32x4.mul(rest, series));
  series = f32x4.add(f32x4.splat(0.5), f32x4.mul(rest, series));
  series = f32x4.add(f32x4.splat(1), f32x4.mul(rest, series));
  series = f32x4.add(f32x4.splat(1), f32x4.mul(rest, series));
  return i32x4.add(series, i32x4.shl(shifted, 23));
}

function sigmoid(x: v128): v128 {
  return f32x4.div(f32x4.splat(1), f32x4.add(f32x4.splat(1), exp(f32x4.neg(x))));
}

export function exponentiate(scores: usize, out: usize, count: i32, totals: usize): void {
  const bytes = <usize>(count << 2);
  let most = v128.load(scores);
  for (let at: usize = 16; at < bytes; at += 16) most = f32x4.pmax(most, v128.load(scores + at));
  const highest = largestLane(most);
  let sums = f32x4.splat(0);
  for (let at: usize = 0; at < bytes; at += 16) {
    const weights = exp(f32x4.sub(v128.load(scores + at), f32x4.splat(highest)));
    v128.store(out + at, weights);
    sums = f32x4.add(sums, weights);
  }
  store<f32>(totals, highest);
  store<f32>(totals, sumLanes(sums), 4);
}

export function recur(ofInput: usize, ofState: usize, state: usize, units: i32): void {
  const bytes = <usize>(units << 2);
  for (let at: usize = 0; at < bytes; at += 16) {
    const reset = sigmoid(f32x4.add(v128.load(ofInput + at), v128.load(ofState + at)));
    const keep = sigmoid(f32x4.add(v128.load(ofInput + bytes + at), v128.load(ofState + bytes + at)));
    const drive = f32x4.add(v128.load(ofInput + 2 * bytes + at), f32x4.mul(reset, v128.load(ofState + 2 * bytes + at)));
    const half = sigmoid(f32x4.add(drive, drive));
    const proposal = f32x4.sub(f32x4.add(half, half), f32x4.splat(1));
    v128.store(state + at, f32x4.add(proposal, f32x4.mul(keep, f32x4.sub(v128.load(state + at), proposal))));
  }
}
