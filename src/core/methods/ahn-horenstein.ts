// Ahn and Horenstein (2013): the k at which the scree falls most steeply.
import { argmax, range } from "../base/numbers";
import type { Spectrum } from "../linalg/spectrum";
import { type Method, within } from "./method";

type Scree = Pick<Spectrum, "values" | "tails">;

/** Eigenvalue k, counted from 1. The mock eigenvalue at 0 lets "no factors" compete. */
function eigenvalue({ values, tails }: Scree, k: number): number {
  return k === 0 ? tails[0] / Math.log(values.length) : values[k - 1];
}

/** ln(V(k - 1) / V(k)). It is infinite at the last non-zero eigenvalue, making that ratio 0. */
function growth(spectrum: Scree, k: number): number {
  return Math.log1p(eigenvalue(spectrum, k) / spectrum.tails[k]);
}

function ratios(term: typeof growth, spectrum: Scree, kmax: number): number[] {
  return range(kmax + 1).map((k) => term(spectrum, k) / term(spectrum, k + 1));
}

/** GR's count, for the steps that need one. */
export const growthCount = (spectrum: Scree, kmax: number): number =>
  argmax(ratios(growth, spectrum, kmax));

function ratioOf(term: typeof growth): Method["estimate"] {
  return ({ spectrum, kmax }) => {
    const curve = ratios(term, spectrum, kmax);
    return { ...within(argmax(curve), kmax), curve };
  };
}

export const ahnHorenstein: Method[] = [
  {
    id: "ER",
    title: "Eigenvalue ratio",
    about:
      "Picks the k at which one eigenvalue is largest relative to the next. " +
      "When one factor dominates, it stops at that one and misses the rest.",
    paper: "ahnHorenstein2013",
    optimum: "max",
    estimate: ratioOf(eigenvalue),
  },
  {
    id: "GR",
    title: "Growth ratio",
    about:
      "Picks the k after which the unexplained variance most abruptly stops shrinking. " +
      "It resists a dominant factor better than ER, but still misses weak ones.",
    paper: "ahnHorenstein2013",
    optimum: "max",
    estimate: ratioOf(growth),
  },
];
