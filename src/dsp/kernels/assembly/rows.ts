import { roundIntoLowBits } from './vectors';

export function poolRows(input: usize, rowCount: i32, positions: i32, stride: i32, out: usize): void {
  for (let row = 0; row < rowCount; row++) {
    const start = input + <usize>((row * stride) << 1);
    const end = start + <usize>(positions << 2);
    let most = v128.load(start);
    for (let at = start + 16; at < end; at += 16) most = i16x8.max_s(most, v128.load(at));
    most = i16x8.max_s(most, i32x4.shuffle(most, most, 2, 3, 0, 1));
    most = i16x8.max_s(most, i32x4.shuffle(most, most, 1, 0, 3, 2));
    store<f32>(out + <usize>(row << 3), <f32>i16x8.extract_lane_s(most, 0));
    store<f32>(out + <usize>(row << 3), <f32>i16x8.extract_lane_s(most, 1), 4);
  }
}

export function followRows(input: usize, frames: i32, means: usize, count: i32, out: usize): void {
  const rate = f32x4.splat(1 / <f32>frames);
  const trickle = f32x4.splat(1.0 / 1024);
  for (let i: usize = 0; i < <usize>count; i += 4) {
    const value = f32x4.add(f32x4.convert_i32x4_s(v128.load16x4_s(input + (i << 1))), trickle);
    const old = v128.load(means + (i << 2));
    const mean = f32x4.add(old, f32x4.mul(f32x4.sub(value, old), rate));
    const whole = roundIntoLowBits(mean);
    v128.store(means + (i << 2), mean);
    v128.store64_lane(out + (i << 1), i16x8.shuffle(whole, whole, 0, 2, 4, 6, 0, 2, 4, 6), 0);
  }
}
