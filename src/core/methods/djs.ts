import { range } from "../base/numbers";
import { type Method, within } from "./method";

/**
 * Otter, Jacobs and den Reijer (2014). With J(k) = k mu_k and DJ(k) = J(k) - J(k + 1), take the
 * largest DJ(k) among the k >= 2 with DJ(k - 1) < 0 < DJ(k), or 1 if there is none.
 */
export const djs: Method = {
  id: "DJS",
  title: "Eigenvalue blocks",
  about:
    "Finds where k times the kth eigenvalue peaks and then drops most, which sees past a dominant " +
    "factor. It never says 0, and with one factor and cross-correlated errors it nearly always says more.",
  paper: "otter2014",
  estimate({ spectrum, kmax }) {
    const { values } = spectrum.leading(kmax + 1);
    const blocks = range(kmax + 1, 1).map((k) => k * values[k - 1]);
    const drops = range(kmax).map((i) => blocks[i] - blocks[i + 1]);
    const peaks = range(kmax - 1, 1).filter((i) => drops[i - 1] < 0 && drops[i] > 0);
    const best = peaks.reduce((a, b) => (drops[b] > drops[a] ? b : a), peaks[0] ?? 0);
    return { ...within(best + 1, kmax), details: { DJS: { blocks, drops } } };
  },
};
