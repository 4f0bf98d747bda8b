// Two counts that read the standardised panel's eigenvalues against a threshold.
import { argmin, range } from "../base/numbers";
import { p2 } from "./bai-ng";
import { type Method, within } from "./method";

/** Gagliardini, Ossola and Scaillet (2019): the eigenvalues of X'X/(NT) above a ln(1/a), with a = (√N + √T)²/(NT). */
const gos: Method = {
  id: "GOS",
  title: "Diagnostic criterion",
  about:
    "Counts the eigenvalues whose share of the variance passes a threshold that falls as the panel grows. " +
    "It misses weak factors, above all in small panels.",
  paper: "gagliardini2019",
  estimate({ scaled, N, T, kmax }) {
    const a = (Math.sqrt(N) + Math.sqrt(T)) ** 2 / (N * T);
    const threshold = -a * Math.log(a);
    if (!(a < 1))
      return { k: null, reason: "The panel is too small: the threshold is not positive." };
    const leading = scaled.standardized.spectrum.leading(kmax).values.subarray(0, kmax);
    const k = leading.filter((value) => value / N > threshold).length;
    return within(k, kmax);
  },
};

/** Bai and Ng (2019): ICp2, with each singular value of X/√(NT) lowered by a threshold. */
const rankRegularised: Method = {
  id: "RR",
  title: "Rank-regularised criterion",
  about:
    "ICp2, with each factor's size shrunk by a threshold first, so that small ones do not pay their way. " +
    "It misses weak factors, and its count turns on the threshold.",
  paper: "baiNg2019",
  optimum: "min",
  estimate({ scaled, N, T, kmax, options }) {
    const { values, tails } = scaled.standardized.spectrum.leading(kmax);
    // What the shrinking gives back to the residual is summed apart, so that nothing cancels.
    let returned = 0;
    const curve = range(kmax + 1).map((k) => {
      const share = k ? values[k - 1] / N : 0;
      returned += share - Math.max(Math.sqrt(share) - options.rrThreshold, 0) ** 2;
      return Math.log(tails[k] / N + returned) + k * p2(N, T);
    });
    return { ...within(argmin(curve), kmax), curve };
  },
};

export const gosAndRr: Method[] = [gos, rankRegularised];
