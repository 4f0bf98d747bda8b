// Ahn and Horenstein (2013): the k at which the scree falls most steeply.
import { argmax, range } from "../base/numbers";
import type { Scree, Spectrum } from "../linalg/spectrum";
import { type Method, within } from "./method";

/** The first kmax + 1 of `size` eigenvalues. */
type Sized = Scree & { size: number };

const sized = (spectrum: Spectrum, kmax: number, size = spectrum.gram.rows): Sized => ({
  ...spectrum.leading(kmax + 1),
  size,
});

/** Eigenvalue k, counted from 1. The mock eigenvalue at 0 lets "no factors" compete. */
function eigenvalue({ values, tails, size }: Sized, k: number): number {
  return k === 0 ? tails[0] / Math.log(size) : values[k - 1];
}

/** ln(V(k - 1) / V(k)). It is infinite at the last non-zero eigenvalue, making that ratio 0. */
function growth(scree: Sized, k: number): number {
  return Math.log1p(eigenvalue(scree, k) / scree.tails[k]);
}

function ratios(term: typeof growth, scree: Sized, kmax: number): number[] {
  return range(kmax + 1).map((k) => term(scree, k) / term(scree, k + 1));
}

/** GR's count, for the steps that need one. */
export const growthCount = (spectrum: Spectrum, kmax: number, size?: number): number =>
  argmax(ratios(growth, sized(spectrum, kmax, size), kmax));

function ratioOf(term: typeof growth): Method["estimate"] {
  return ({ spectrum, kmax }) => {
    const curve = ratios(term, sized(spectrum, kmax), kmax);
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
