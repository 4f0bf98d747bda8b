/** The address of element i. */
export function at(base: usize, i: i32): usize {
  return base + ((i as usize) << 3);
}

export function get(base: usize, i: i32): f64 {
  return load<f64>(base + ((i as usize) << 3));
}

export function put(base: usize, i: i32, value: f64): void {
  store<f64>(base + ((i as usize) << 3), value);
}

/** sum + a b in each lane. */
export function madd(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

export function total(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
}
