// AssemblyScript: the SIMD twins of ../plain-kernels.ts. ../kernels.ts says what each one does.

export function pointer<T>(address: i32): usize {
  return (address as usize) << alignof<T>();
}

function sumLanes<T>(lanes: v128): T {
  if (sizeof<T>() == 8) return (f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1)) as T;
  const low = f32x4.extract_lane(lanes, 0) + f32x4.extract_lane(lanes, 1);
  return (low + (f32x4.extract_lane(lanes, 2) + f32x4.extract_lane(lanes, 3))) as T;
}

export function addProduct<T>(sum: v128, x: v128, y: v128): v128 {
  return v128.add<T>(sum, v128.mul<T>(x, y));
}

export function get(address: i32): f64 {
  return load<f64>(pointer<f64>(address));
}

export function set(address: i32, value: f64): void {
  store<f64>(pointer<f64>(address), value);
}

export function getPair(address: i32): v128 {
  return v128.load(pointer<f64>(address));
}

export function setPair(address: i32, pair: v128): void {
  v128.store(pointer<f64>(address), pair);
}

// The loops step through pointers, so that each offset is part of its load and costs nothing.

export function dot(x: i32, y: i32, count: i32): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  const whole = count & ~3;
  const end = pointer<f64>(x + whole);
  for (let left = pointer<f64>(x), right = pointer<f64>(y); left < end; left += 32, right += 32) {
    even = addProduct<f64>(even, v128.load(left), v128.load(right));
    odd = addProduct<f64>(odd, v128.load(left, 16), v128.load(right, 16));
  }
  let sum = sumLanes<f64>(f64x2.add(even, odd));
  for (let k = whole; k < count; k++) sum += get(x + k) * get(y + k);
  return sum;
}

export function addMultiple(factor: f64, x: i32, y: i32, count: i32): void {
  const factors = f64x2.splat(factor);
  const whole = count & ~3;
  const end = pointer<f64>(x + whole);
  for (let from = pointer<f64>(x), to = pointer<f64>(y); from < end; from += 32, to += 32) {
    v128.store(to, addProduct<f64>(v128.load(to), factors, v128.load(from)));
    v128.store(to, addProduct<f64>(v128.load(to, 16), factors, v128.load(from, 16)), 16);
  }
  for (let k = whole; k < count; k++) set(y + k, get(y + k) + factor * get(x + k));
}

export function rotate(cos: f64, sin: f64, x: i32, y: i32, count: i32): void {
  const cosines = f64x2.splat(cos);
  const sines = f64x2.splat(sin);
  const end = pointer<f64>(x + count);
  for (let upper = pointer<f64>(x), lower = pointer<f64>(y); upper < end; upper += 32, lower += 32) {
    const first = v128.load(upper);
    const second = v128.load(lower);
    const third = v128.load(upper, 16);
    const fourth = v128.load(lower, 16);
    v128.store(upper, f64x2.add(f64x2.mul(cosines, first), f64x2.mul(sines, second)));
    v128.store(upper, f64x2.add(f64x2.mul(cosines, third), f64x2.mul(sines, fourth)), 16);
    v128.store(lower, f64x2.sub(f64x2.mul(cosines, second), f64x2.mul(sines, first)));
    v128.store(lower, f64x2.sub(f64x2.mul(cosines, fourth), f64x2.mul(sines, third)), 16);
  }
}

export function multiply(matrix: i32, stride: i32, rows: i32, x: i32, out: i32): void {
  const width = pointer<f64>(stride);
  const start = pointer<f64>(x);
  let i = 0;
  for (; i + 4 <= rows; i += 4) {
    let sum0 = f64x2.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    let entry = pointer<f64>(matrix + i * stride);
    for (let at = start; at < start + width; at += 16, entry += 16) {
      const pair = v128.load(at);
      sum0 = addProduct<f64>(sum0, pair, v128.load(entry));
      sum1 = addProduct<f64>(sum1, pair, v128.load(entry + width));
      sum2 = addProduct<f64>(sum2, pair, v128.load(entry + 2 * width));
      sum3 = addProduct<f64>(sum3, pair, v128.load(entry + 3 * width));
    }
    set(out + i, sumLanes<f64>(sum0));
    set(out + i + 1, sumLanes<f64>(sum1));
    set(out + i + 2, sumLanes<f64>(sum2));
    set(out + i + 3, sumLanes<f64>(sum3));
  }
  for (; i < rows; i++) set(out + i, dot(matrix + i * stride, x, stride));
}

export function addRows(factor: f64, matrix: i32, stride: i32, rows: i32, weights: i32, out: i32): void {
  const width = pointer<f64>(stride);
  const start = pointer<f64>(out);
  let i = 0;
  for (; i + 4 <= rows; i += 4) {
    if (get(weights + i) == 0 && get(weights + i + 1) == 0 && get(weights + i + 2) == 0 && get(weights + i + 3) == 0) {
      continue;
    }
    const weight0 = f64x2.splat(factor * get(weights + i));
    const weight1 = f64x2.splat(factor * get(weights + i + 1));
    const weight2 = f64x2.splat(factor * get(weights + i + 2));
    const weight3 = f64x2.splat(factor * get(weights + i + 3));
    let entry = pointer<f64>(matrix + i * stride);
    for (let at = start; at < start + width; at += 16, entry += 16) {
      let sum = addProduct<f64>(v128.load(at), weight0, v128.load(entry));
      sum = addProduct<f64>(sum, weight1, v128.load(entry + width));
      sum = addProduct<f64>(sum, weight2, v128.load(entry + 2 * width));
      v128.store(at, addProduct<f64>(sum, weight3, v128.load(entry + 3 * width)));
    }
  }
  for (; i < rows; i++) addMultiple(factor * get(weights + i), matrix + i * stride, out, stride);
}

export function solveLower(matrix: i32, stride: i32, size: i32, x: i32): void {
  let first = 0;
  while (first < size && get(x + first) == 0) first++;
  for (let i = first; i < size; i++) {
    const row = matrix + i * stride;
    set(x + i, (get(x + i) - dot(row + first, x + first, i - first)) / get(row + i));
  }
}

export function solveTransposed(matrix: i32, stride: i32, size: i32, x: i32): void {
  for (let i = size - 1; i >= 0; i--) {
    const row = matrix + i * stride;
    const value = get(x + i) / get(row + i);
    set(x + i, value);
    if (value != 0) addMultiple(-value, row, x, i);
  }
}

function subtract<T>(at: usize, lanes: v128): void {
  store<T>(at, ((load<T>(at) as f64) - (sumLanes<T>(lanes) as f64)) as T);
}

/** Eight running sums and six operands fill the sixteen vector registers of x86-64. */
function subtractTile<T>(left: usize, right: usize, width: usize, length: usize, out: usize): void {
  let sum00 = f64x2.splat(0);
  let sum01 = sum00;
  let sum10 = sum00;
  let sum11 = sum00;
  let sum20 = sum00;
  let sum21 = sum00;
  let sum30 = sum00;
  let sum31 = sum00;
  for (const end = left + length; left < end; left += 16, right += 16) {
    const right0 = v128.load(right);
    const right1 = v128.load(right + width);
    let lanes = v128.load(left);
    sum00 = addProduct<T>(sum00, lanes, right0);
    sum01 = addProduct<T>(sum01, lanes, right1);
    lanes = v128.load(left + width);
    sum10 = addProduct<T>(sum10, lanes, right0);
    sum11 = addProduct<T>(sum11, lanes, right1);
    lanes = v128.load(left + 2 * width);
    sum20 = addProduct<T>(sum20, lanes, right0);
    sum21 = addProduct<T>(sum21, lanes, right1);
    lanes = v128.load(left + 3 * width);
    sum30 = addProduct<T>(sum30, lanes, right0);
    sum31 = addProduct<T>(sum31, lanes, right1);
  }
  subtract<T>(out, sum00);
  subtract<T>(out + sizeof<T>(), sum01);
  subtract<T>(out + width, sum10);
  subtract<T>(out + width + sizeof<T>(), sum11);
  subtract<T>(out + 2 * width, sum20);
  subtract<T>(out + 2 * width + sizeof<T>(), sum21);
  subtract<T>(out + 3 * width, sum30);
  subtract<T>(out + 3 * width + sizeof<T>(), sum31);
}

export function subtractProducts(
  left: i32,
  rows: i32,
  right: i32,
  columns: i32,
  stride: i32,
  length: i32,
  out: i32,
): void {
  const width = pointer<f64>(stride);
  for (let j = 0; j < columns; j += 2) {
    const pair = pointer<f64>(right + j * stride);
    for (let i = 0; i < rows * stride; i += 4 * stride) {
      subtractTile<f64>(pointer<f64>(left + i), pair, width, pointer<f64>(length), pointer<f64>(out + i + j));
    }
  }
}

function updateColumnsOf<T>(target: i32, rows: i32, pivotRows: i32, stride: i32, column: i32): void {
  const width = pointer<T>(stride);
  const length = pointer<T>(column);
  for (let i = 0; i < rows; i += 4) {
    const left = pointer<T>(target + i * stride);
    for (let j = 0; j < 4; j += 2) {
      subtractTile<T>(left, pointer<T>(pivotRows + j * stride), width, length, left + pointer<T>(column + j));
    }
  }
}

function entryOf<T>(address: i32): f64 {
  return load<T>(pointer<T>(address)) as f64;
}

function divideColumnsOf<T>(target: i32, rows: i32, pivotRows: i32, stride: i32, column: i32): void {
  const row0 = pivotRows + column;
  const row1 = row0 + stride;
  const row2 = row1 + stride;
  const row3 = row2 + stride;
  for (let i = 0; i < rows; i++) {
    const at = target + i * stride + column;
    const x0 = entryOf<T>(at) / entryOf<T>(row0);
    const x1 = (entryOf<T>(at + 1) - x0 * entryOf<T>(row1)) / entryOf<T>(row1 + 1);
    const x2 = (entryOf<T>(at + 2) - x0 * entryOf<T>(row2) - x1 * entryOf<T>(row2 + 1)) / entryOf<T>(row2 + 2);
    const known = x0 * entryOf<T>(row3) + x1 * entryOf<T>(row3 + 1) + x2 * entryOf<T>(row3 + 2);
    store<T>(pointer<T>(at + 3), ((entryOf<T>(at + 3) - known) / entryOf<T>(row3 + 3)) as T);
    store<T>(pointer<T>(at + 2), x2 as T);
    store<T>(pointer<T>(at + 1), x1 as T);
    store<T>(pointer<T>(at), x0 as T);
  }
}

export function updateColumns(target: i32, rows: i32, pivotRows: i32, stride: i32, column: i32): void {
  updateColumnsOf<f64>(target, rows, pivotRows, stride, column);
}

export function divideColumns(target: i32, rows: i32, pivotRows: i32, stride: i32, column: i32): void {
  divideColumnsOf<f64>(target, rows, pivotRows, stride, column);
}

export function updateSingleColumns(target: i32, rows: i32, pivotRows: i32, stride: i32, column: i32): void {
  updateColumnsOf<f32>(target, rows, pivotRows, stride, column);
}

export function divideSingleColumns(target: i32, rows: i32, pivotRows: i32, stride: i32, column: i32): void {
  divideColumnsOf<f32>(target, rows, pivotRows, stride, column);
}
