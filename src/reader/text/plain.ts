// The fast path: records of plain numbers and simple labels, read straight from the bytes with no
// string for each cell. Any other record goes to papaparse. A test holds the two paths equal.
import { CR, decodeUtf8, LF, QUOTE, SPACE } from "./cursor";

const POWERS = Float64Array.from({ length: 23 }, (_, n) => Number(`1e${n}`));
const ZERO = 48;
const PLUS = 43;
const MINUS = 45;
const LONGEST_PLAIN_FIELD = 256;

export interface PlainFormat {
  delimiter: number;
  decimal: number;
  /** 1 for each column that holds labels. */
  isText: Uint8Array;
  /** Receives the record's labels, by column. */
  labels: string[];
}

/**
 * Reads the record at `start` into out[offset...], and returns the index of its line end. Returns
 * -1 if the record is not plain, holds no number, or is cut off by the end of the bytes.
 */
export function readPlain(
  bytes: Uint8Array,
  start: number,
  { delimiter, decimal, isText, labels }: PlainFormat,
  out: Float64Array,
  offset: number,
): number {
  const last = isText.length - 1;
  // Reading past the end would slow every access, so the last few bytes take the slow path.
  const safeEnd = bytes.length - LONGEST_PLAIN_FIELD - 8;
  let at = start;
  let hasNumber = false;
  for (let column = 0; column <= last; column++) {
    if (at > safeEnd) return -1;
    const from = at;
    const stop = at + LONGEST_PLAIN_FIELD;
    let byte = bytes[at];
    if (isText[column]) {
      const isQuoted = byte === QUOTE;
      if (isQuoted) byte = bytes[++at];
      while (
        at < stop &&
        byte !== QUOTE &&
        byte !== LF &&
        byte !== CR &&
        (isQuoted || byte !== delimiter)
      ) {
        byte = bytes[++at];
      }
      if (isQuoted !== (byte === QUOTE)) return -1;
      labels[column] = textOf(bytes, from + +isQuoted, at).trim();
      if (isQuoted) byte = bytes[++at];
    } else if (byte === delimiter || byte === LF || byte === CR) {
      out[offset + column] = NaN;
    } else {
      while (byte === SPACE && at < stop) byte = bytes[++at];
      const isNegative = byte === MINUS;
      at += +isNegative;
      byte = bytes[at];
      const first = at;
      let mantissa = 0;
      while ((byte - ZERO) >>> 0 < 10 && at < stop) {
        mantissa = mantissa * 10 + (byte - ZERO);
        byte = bytes[++at];
      }
      if (at === first) return -1;
      let exponent = 0;
      if (byte === decimal) {
        const point = at;
        byte = bytes[++at];
        while ((byte - ZERO) >>> 0 < 10 && at < stop) {
          mantissa = mantissa * 10 + (byte - ZERO);
          byte = bytes[++at];
        }
        exponent = point + 1 - at;
      }
      const digitsEnd = at;
      if ((byte | 32) === 101) {
        const sign = bytes[++at] === MINUS ? -1 : 1;
        if (sign < 0 || bytes[at] === PLUS) at++;
        const digits = at;
        let power = 0;
        while ((bytes[at] - ZERO) >>> 0 < 10 && at < digits + 2)
          power = power * 10 + (bytes[at++] - ZERO);
        if (at === digits) return -1;
        exponent += sign * power;
        byte = bytes[at];
      }
      // An exact whole number over an exact power of ten rounds correctly (Clinger 1990).
      let value = NaN;
      if (exponent <= 0 && exponent >= -22) {
        value =
          mantissa < 2 ** 53
            ? mantissa / POWERS[-exponent]
            : longQuotient(bytes, first, digitsEnd, POWERS[-exponent]);
      }
      if (Number.isNaN(value)) value = Number(textOf(bytes, first, at).replace(",", "."));
      if (value === Infinity) return -1;
      out[offset + column] = isNegative ? -value : value;
      hasNumber = true;
    }
    if (column === last ? byte !== LF && byte !== CR : byte !== delimiter) return -1;
    at++;
  }
  return hasNumber ? at - 1 : -1;
}

function textOf(bytes: Uint8Array, from: number, to: number): string {
  let text = "";
  for (let at = from; at < to; at++) {
    if (bytes[at] > 127) return decodeUtf8(bytes.subarray(from, to), 0);
    text += String.fromCharCode(bytes[at]);
  }
  return text;
}

/**
 * Up to 24 digits over an exact power of ten, in twice the precision. NaN if the quotient is too
 * near a tie between two doubles to be sure of its rounding.
 */
function longQuotient(bytes: Uint8Array, from: number, to: number, power: number): number {
  let upper = 0;
  let lower = 0;
  let lowerDigits = 0;
  for (let at = from; at < to; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0) continue;
    if (upper < 1e14) upper = upper * 10 + digit;
    else {
      lower = lower * 10 + digit;
      lowerDigits++;
    }
  }
  if (lowerDigits > 9) return NaN;
  const high = upper * POWERS[lowerDigits];
  const low = productError(upper, POWERS[lowerDigits], high) + lower;
  const quotient = high / power;
  const back = quotient * power;
  const rest = (high - back - productError(quotient, power, back) + low) / power;
  const margin = quotient * 1e-26;
  const value = quotient + (rest - margin);
  return value === quotient + (rest + margin) ? value : NaN;
}

/** a b - product, exactly, where product is a b rounded (Dekker 1971). */
function productError(a: number, b: number, product: number): number {
  const aHigh = a * 134217729 - (a * 134217729 - a);
  const bHigh = b * 134217729 - (b * 134217729 - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}
