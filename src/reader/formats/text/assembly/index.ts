// AssemblyScript: reads one record of plain numbers and simple labels. See ../plain.ts.
const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;
const PLUS = 43;
const MINUS = 45;
const ZERO = 48;
const LONGEST_FIELD: usize = 256;
/** Whole numbers below this are exact as doubles. */
const EXACT: u64 = 1 << 53;

// At address 0 the caller keeps 1e0 to 1e22, which are exact, and after them the count of spans.
const SPAN_COUNT: usize = 23 * 8;

function byteAt(at: usize): i32 {
  return load<u8>(at);
}

function isDigit(byte: i32): bool {
  return ((byte - ZERO) as u32) < 10;
}

/**
 * Reads the record at `start` into `out`, and returns the address of its line end; or 0 if it is
 * not plain or holds no number. The bytes must end with a line end. Labels, and numbers that only
 * a full conversion rounds correctly, are left to the caller as spans: column, start, end.
 */
export function readRecord(
  start: usize,
  delimiter: i32,
  decimal: i32,
  isText: usize,
  width: i32,
  out: usize,
  spans: usize,
): usize {
  let at = start;
  let count = 0;
  let hasNumber = false;
  for (let column = 0; column < width; column++) {
    let from = at;
    let to: usize = 0;
    let value = NaN;
    let byte = byteAt(at);
    if (byteAt(isText + column)) {
      const isQuoted = byte === QUOTE;
      if (isQuoted) byte = byteAt(++at);
      from = at;
      while (byte !== QUOTE && byte !== LF && byte !== CR && (isQuoted || byte !== delimiter))
        byte = byteAt(++at);
      if (isQuoted !== (byte === QUOTE)) return 0;
      to = at;
      if (isQuoted) byte = byteAt(++at);
    } else if (byte !== delimiter && byte !== LF && byte !== CR) {
      while (byte === SPACE) byte = byteAt(++at);
      const isNegative = byte === MINUS;
      at += isNegative as usize;
      const first = at;
      let mantissa: u64 = 0;
      for (byte = byteAt(at); isDigit(byte); byte = byteAt(++at))
        mantissa = mantissa * 10 + (byte - ZERO);
      if (at === first || at - first > 99) return 0;
      let digits = (at - first) as i32;
      let exponent = 0;
      if (byte === decimal) {
        const point = at;
        for (byte = byteAt(++at); isDigit(byte); byte = byteAt(++at))
          mantissa = mantissa * 10 + (byte - ZERO);
        exponent = (point + 1 - at) as i32;
        digits -= exponent;
      }
      for (
        let lead = first;
        digits > 18 && (byteAt(lead) === ZERO || byteAt(lead) === decimal);
        lead++
      ) {
        digits -= (byteAt(lead) === ZERO) as i32;
      }
      if ((byte | 32) === 101) {
        const sign = byteAt(++at) === MINUS ? -1 : 1;
        if (sign < 0 || byteAt(at) === PLUS) at++;
        if (!isDigit(byteAt(at))) return 0;
        let power = byteAt(at++) - ZERO;
        if (isDigit(byteAt(at))) power = power * 10 + byteAt(at++) - ZERO;
        exponent += sign * power;
        byte = byteAt(at);
      }
      if (digits <= 19 && exponent <= 0 && exponent >= -22) {
        // An exact whole number over an exact power of ten rounds correctly (Clinger 1990).
        const power = load<f64>((-exponent as usize) << 3);
        value = mantissa < EXACT ? (mantissa as i64 as f64) / power : longQuotient(mantissa, power);
      }
      if (Number.isNaN(value)) to = at;
      value = copysign(value, -(isNegative as i32) as f64);
      hasNumber = true;
    }
    if (at - from > LONGEST_FIELD) return 0;
    if (column === width - 1 ? byte !== LF && byte !== CR : byte !== delimiter) return 0;
    store<f64>(out + ((column as usize) << 3), value);
    if (to) {
      const span = spans + 12 * count++;
      store<i32>(span, column);
      store<usize>(span, from, 4);
      store<usize>(span, to, 8);
    }
    at++;
  }
  store<i32>(SPAN_COUNT, count);
  return hasNumber ? at - 1 : 0;
}

/** The quotient in twice the precision. NaN if it is too near a tie to be sure of its rounding. */
function longQuotient(mantissa: u64, power: f64): f64 {
  const high = (mantissa & ~2047) as f64;
  const low = (mantissa & 2047) as f64;
  const quotient = high / power;
  const back = quotient * power;
  const rest = (high - back - productError(quotient, power, back) + low) / power;
  const margin = quotient * 1e-26;
  const value = quotient + (rest - margin);
  return value === quotient + (rest + margin) ? value : NaN;
}

/** a b - product, exactly, where product is a b rounded (Dekker 1971). */
function productError(a: f64, b: f64, product: f64): f64 {
  const aHigh = a * 134217729 - (a * 134217729 - a);
  const bHigh = b * 134217729 - (b * 134217729 - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}
