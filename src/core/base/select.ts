/** A run this short is sorted whole. */
const SHORT = 8;
/** Many ties, or an unlucky order, make the splits uneven. Past so many, what is left is sorted. */
const MOST_SPLITS = 24;

/** Hoare's selection: leaves at each of these places what a sort would put there. There must be no NaN. */
export function sortAt(
  values: Float64Array,
  places: readonly number[],
  from = 0,
  past = values.length,
  splits = 0,
): void {
  let isWanted = false;
  for (const place of places) if (place >= from && place < past) isWanted = true;
  if (!isWanted) return;
  if (past - from <= SHORT) sortShort(values, from, past);
  else if (splits === MOST_SPLITS) values.subarray(from, past).sort();
  else {
    const middle = split(values, from, past);
    sortAt(values, places, from, middle, splits + 1);
    sortAt(values, places, middle + 1, past, splits + 1);
  }
}

/** Puts the median of three values in its place, with the smaller ones before it. The loop has no branch to mispredict. */
function split(values: Float64Array, from: number, past: number): number {
  const last = past - 1;
  const centre = (from + last) >> 1;
  const pivot = Math.max(
    Math.min(values[from], values[centre]),
    Math.min(Math.max(values[from], values[centre]), values[last]),
  );
  values[values[centre] === pivot ? centre : values[from] === pivot ? from : last] = values[last];
  let smaller = from;
  for (let i = from; i < last; i++) {
    const value = values[i];
    values[i] = values[smaller];
    values[smaller] = value;
    smaller += +(value < pivot);
  }
  values[last] = values[smaller];
  values[smaller] = pivot;
  return smaller;
}

function sortShort(values: Float64Array, from: number, past: number): void {
  for (let i = from + 1; i < past; i++) {
    const value = values[i];
    let to = i;
    for (; to > from && values[to - 1] > value; to--) values[to] = values[to - 1];
    values[to] = value;
  }
}
