// AssemblyScript: the SIMD twin of ../sparse/kernels/heap.ts, which says what each function does.
import { addProduct, get, getPair, pointer, set, setPair } from "./kernels";

export { addMultiple, dot, get, set } from "./kernels";

export type int = i32;
export type real = f64;

// @inline
export function getInt(address: int): int {
  return load<i32>(pointer<i32>(address));
}

// @inline
export function setInt(address: int, value: int): void {
  store<i32>(pointer<i32>(address), value);
}

// @inline
export function clear(address: int, count: int): void {
  if (count > 64) memory.fill(pointer<f64>(address), 0, pointer<f64>(count));
  else for (let k = 0; k < count; k++) set(address + k, 0);
}

// @inline
function getTwice(address: int): v128 {
  return v128.load64_splat(pointer<f64>(address));
}

// @inline
function subtractLanes(first: int, second: int, lanes: v128): void {
  set(first, get(first) - f64x2.extract_lane(lanes, 0));
  set(second, get(second) - f64x2.extract_lane(lanes, 1));
}

export function scatterProducts(block: int, width: int, height: int, rows: int, part: int, x: int): void {
  for (let i = 0; i < height; i += 2) {
    const upper = block + i * width;
    const lower = i + 1 < height ? upper + width : upper;
    let upperSum = f64x2.splat(0);
    let lowerSum = upperSum;
    let k = 0;
    for (; k + 2 <= width; k += 2) {
      const pair = getPair(part + k);
      upperSum = addProduct<f64>(upperSum, pair, getPair(upper + k));
      lowerSum = addProduct<f64>(lowerSum, pair, getPair(lower + k));
    }
    let sums = f64x2.add(v128.shuffle<f64>(upperSum, lowerSum, 0, 2), v128.shuffle<f64>(upperSum, lowerSum, 1, 3));
    if (k < width) sums = addProduct<f64>(sums, getTwice(part + k), f64x2(get(upper + k), get(lower + k)));
    const target = x + getInt(rows + i);
    if (i + 1 < height) subtractLanes(target, x + getInt(rows + i + 1), sums);
    else set(target, get(target) - f64x2.extract_lane(sums, 0));
  }
}

export function gatherProducts(block: int, width: int, height: int, rows: int, part: int, x: int): void {
  let i = 0;
  for (; i + 4 <= height; i += 4) {
    const x0 = getTwice(x + getInt(rows + i));
    const x1 = getTwice(x + getInt(rows + i + 1));
    const x2 = getTwice(x + getInt(rows + i + 2));
    const x3 = getTwice(x + getInt(rows + i + 3));
    for (let k = 0, entry = block + i * width; k < width; k += 2, entry += 2) {
      const upper = addProduct<f64>(f64x2.mul(x0, getPair(entry)), x1, getPair(entry + width));
      const lower = addProduct<f64>(f64x2.mul(x2, getPair(entry + 2 * width)), x3, getPair(entry + 3 * width));
      const sums = f64x2.add(upper, lower);
      if (k + 1 < width) setPair(part + k, f64x2.sub(getPair(part + k), sums));
      else set(part + k, get(part + k) - f64x2.extract_lane(sums, 0));
    }
  }
  for (; i < height; i++) {
    const factor = get(x + getInt(rows + i));
    for (let k = 0; k < width; k++) set(part + k, get(part + k) - factor * get(block + i * width + k));
  }
}

// @inline
function subtractRow(target: int, offsets: int, isRun: bool, left: v128, right: v128): void {
  if (isRun) {
    const at = target + getInt(offsets);
    setPair(at, f64x2.sub(getPair(at), left));
    setPair(at + 2, f64x2.sub(getPair(at + 2), right));
  } else {
    subtractLanes(target + getInt(offsets), target + getInt(offsets + 1), left);
    subtractLanes(target + getInt(offsets + 2), target + getInt(offsets + 3), right);
  }
}

export function subtractStrip(
  block: int,
  stride: int,
  height: int,
  depth: int,
  strip: int,
  rows: int,
  positions: int,
  offsets: int,
): void {
  const isRun = getInt(offsets + 3) == getInt(offsets) + 3;
  const step = pointer<f64>(stride);
  const start = pointer<f64>(strip);
  const end = pointer<f64>(strip + 4 * depth);
  let i = 0;
  for (; i + 4 <= height; i += 4) {
    let left0 = f64x2.splat(0);
    let right0 = left0;
    let left1 = left0;
    let right1 = left0;
    let left2 = left0;
    let right2 = left0;
    let left3 = left0;
    let right3 = left0;
    for (let at = start, entry = pointer<f64>(block + i * stride); at < end; at += 32, entry += 8) {
      const left = v128.load(at);
      const right = v128.load(at, 16);
      let lanes = v128.load64_splat(entry);
      left0 = addProduct<f64>(left0, lanes, left);
      right0 = addProduct<f64>(right0, lanes, right);
      lanes = v128.load64_splat(entry + step);
      left1 = addProduct<f64>(left1, lanes, left);
      right1 = addProduct<f64>(right1, lanes, right);
      lanes = v128.load64_splat(entry + 2 * step);
      left2 = addProduct<f64>(left2, lanes, left);
      right2 = addProduct<f64>(right2, lanes, right);
      lanes = v128.load64_splat(entry + 3 * step);
      left3 = addProduct<f64>(left3, lanes, left);
      right3 = addProduct<f64>(right3, lanes, right);
    }
    subtractRow(getInt(positions + getInt(rows + i)), offsets, isRun, left0, right0);
    subtractRow(getInt(positions + getInt(rows + i + 1)), offsets, isRun, left1, right1);
    subtractRow(getInt(positions + getInt(rows + i + 2)), offsets, isRun, left2, right2);
    subtractRow(getInt(positions + getInt(rows + i + 3)), offsets, isRun, left3, right3);
  }
  for (; i < height; i++) {
    let left = f64x2.splat(0);
    let right = left;
    for (let k = 0; k < depth; k++) {
      const lanes = getTwice(block + i * stride + k);
      left = addProduct<f64>(left, lanes, getPair(strip + 4 * k));
      right = addProduct<f64>(right, lanes, getPair(strip + 4 * k + 2));
    }
    subtractRow(getInt(positions + getInt(rows + i)), offsets, isRun, left, right);
  }
}
