// CRSP writes letters, or numbers far below -1, where it has no return.
//
//     PERMNO,date,RET
//     10001,19860131,C
//     10001,19860228,-66.0

/** The columns of returns, in a table that has CRSP's id. */
export function crspReturns(names: readonly string[]): number[] {
  if (!names.some((name) => /^l?permno$/i.test(name))) return [];
  return names.flatMap((name, j) => (/^(?:dl)?retx?$/i.test(name) ? [j] : []));
}

/** A price that is negative where it is no trade's, and 0 where there is none. */
export const isCrspPrice = (names: readonly string[], column: number): boolean =>
  /^(?:(?:alt|dl)?prc|bidlo|askhi)$/i.test(names[column]) &&
  names.some((name) => /^(?:l?perm[nc]o|n?cusip)$/i.test(name));

export const isCrspLetter = (text: string): boolean => /^[A-EPST]$/.test(text);

export const CRSP_NUMBERS = [-44, -55, -66, -77, -88, -99];
