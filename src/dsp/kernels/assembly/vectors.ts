export function sumLanes(v: v128): f32 {
  const pairs = f32x4.add(v, f32x4.shuffle(v, v, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

export function largestLane(v: v128): f32 {
  const pairs = f32x4.pmax(v, f32x4.shuffle(v, v, 2, 3, 0, 1));
  return max(f32x4.extract_lane(pairs, 0), f32x4.extract_lane(pairs, 1));
}

/** Rounds to the nearest whole number: adding 1.5 × 2²³ leaves it in the low bits, which is all that a short needs. */
export function roundIntoLowBits(values: v128): v128 {
  return f32x4.add(values, f32x4.splat(12582912));
}
