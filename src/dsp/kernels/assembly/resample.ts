import { sumLanes } from './vectors';

export function resample(input: usize, filters: usize, taps: i32, plan: usize, count: i32, out: usize): void {
  const tapBytes = <usize>(taps << 2);
  for (let i = 0; i < count; i++) {
    const x = input + <usize>(load<i32>(plan + <usize>(i << 3)) << 2);
    const h = filters + <usize>load<i32>(plan + <usize>(i << 3), 4) * tapBytes;
    let even = f32x4.splat(0);
    let odd = f32x4.splat(0);
    for (let at: usize = 0; at < tapBytes; at += 32) {
      even = f32x4.add(even, f32x4.mul(v128.load(x + at), v128.load(h + at)));
      odd = f32x4.add(odd, f32x4.mul(v128.load(x + at, 16), v128.load(h + at, 16)));
    }
    store<f32>(out + <usize>(i << 2), sumLanes(f32x4.add(even, odd)));
  }
}
