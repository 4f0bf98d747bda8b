// From one partition's J to a count, by each rule.
import gammainc from "@stdlib/math-base-special-gammainc";
import { argmin } from "../../base/numbers";
import type { GmmRule, GmmSettings } from "../details";

type Sizes = Pick<GmmSettings, "P" | "Q" | "rows" | "start">;

export const degrees = ({ P, Q }: Sizes, L: number): number => (P - L) * (Q - L);

/** The upper tail of chi-square. */
export const pValue = (J: number, df: number): number => gammainc(J / 2, df / 2, true, true);

export function criterion(rule: Exclude<GmmRule, "SHT">, path: number[], sizes: Sizes): number[] {
  const { P, Q, rows } = sizes;
  const formulas = {
    BIC: (J: number, L: number) => J / Math.log(rows) - degrees(sizes, L),
    BIC2: (J: number, L: number) => J / Math.log10(rows) - degrees(sizes, L),
    BIC3: (J: number, L: number) => J / Math.log(rows) - (P - L) * (Q + 1),
    AIC: (J: number, L: number) => J - 2 * degrees(sizes, L),
  };
  return path.map(formulas[rule]);
}

/** Whether the sequential test rejects L factors. Its level shrinks as the sample grows. */
export function rejects(path: number[], L: number, sizes: Sizes): boolean {
  return pValue(path[L], degrees(sizes, L)) < 0.05 * Math.sqrt(500 / sizes.rows);
}

/** The sequential test gives path.length, "at least", if it rejects every L. */
export function choose(rule: GmmRule, path: number[], sizes: Sizes): number {
  if (rule !== "SHT") return sizes.start + argmin(criterion(rule, path, sizes).slice(sizes.start));
  const accepted = path.findIndex((_, L) => L >= sizes.start && !rejects(path, L, sizes));
  return accepted < 0 ? path.length : accepted;
}
