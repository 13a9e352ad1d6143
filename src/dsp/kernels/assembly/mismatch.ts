import { sumLanes } from './lanes';

export function mismatch(x: usize, later: usize, count: i32, taps: usize, out: usize): void {
  let sums = f32x4.splat(0);
  for (let at: usize = 0; at < <usize>(count << 2); at += 16) {
    let difference = v128.load(x + at);
    for (let tap: usize = 0; tap < 32; tap += 8) {
      const one = f32x4.mul(v128.load32_splat(taps + tap), v128.load(later + at + tap));
      const next = f32x4.mul(v128.load32_splat(taps + tap, 4), v128.load(later + at + tap, 4));
      difference = f32x4.sub(difference, f32x4.add(one, next));
    }
    sums = f32x4.add(sums, f32x4.mul(difference, difference));
  }
  store<f32>(out, sumLanes(sums));
}
