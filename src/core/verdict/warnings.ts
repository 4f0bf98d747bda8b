// The warnings about the estimates.

import { onCommandLine, say } from "../base/message";
import { listed, plural } from "../base/words";
import { followedMethod } from "../count/followed";
import { isSpanned } from "../count/moves";
import { isEvenlySpaced } from "../data/periods/timeline";
import { SMALL_SIDE, type Warning, warning } from "../data/warning";
import type { WarningCode } from "../data/warning-codes";
import { components } from "../linalg/components";
import { rowsOf } from "../linalg/matrix";
import { largestKmax, STANDARDIZE } from "../linalg/spectrum";
import type { MethodArgs } from "../methods/args";
import { icp2Count } from "../methods/bai-ng";
import { selectMethods } from "../methods/registry";
import { deferral, exactRank } from "../methods/run";
import { likelyRange } from "../methods/whitened/edge";
import type { Counts } from "./counts";

export function estimateWarnings(counts: Counts, args: MethodArgs): Warning[] {
  const { panel, options, requested, recommended } = counts;
  const rank = exactRank(args);
  const warnings: Warning[] = [];
  const warn = (code: WarningCode, message: string): void => {
    warnings.push(warning(code, message));
  };
  if (rank !== null) {
    warn(
      "exact-rank",
      `The panel has exact rank ${rank}: every series is a combination of ${rank} of them, with no ` +
        "noise. Check whether the series were computed from one another.",
    );
  }
  if (recommended?.isFitted) {
    warn(
      "fitted-series",
      "The series look fitted, as smoothed curves are: the factors leave little but rounding. The count is that of the fitted model, and may not be that of the data behind it.",
    );
  }
  if ((requested.kmax ?? 0) > options.kmax) {
    warn(
      "kmax-lowered",
      `kmax was lowered from ${requested.kmax} to ${options.kmax}, the most that this panel allows.`,
    );
  }
  if (Math.min(panel.series, panel.periods) < SMALL_SIDE) {
    warn(
      "small-panel",
      `The panel has ${plural(panel.series, "series")} and ${plural(panel.periods, "period")}. The ` +
        `eigenvalue methods assume many of both, and are unreliable with under ${SMALL_SIDE}.`,
    );
  }
  if (typeof requested.k === "number" && requested.k > (options.k ?? 0)) {
    warn(
      "k-lowered",
      `k was lowered from ${requested.k} to ${options.k}, since the panel has no more principal components.`,
    );
  }
  return [
    ...warnings,
    ...otherFactors(counts, args),
    ...limitWarning(counts, args),
    ...deferrals(counts, args),
    ...spacing(counts),
  ];
}

/** The verdict counts the standardised series, and the report's factors are those of the user's scaling. */
function otherFactors({ count }: Counts, { scaled }: MethodArgs): Warning[] {
  if (!count?.k || scaled === scaled.standardized || count.k > scaled.spectrum.rank) return [];
  const [own, counted] = [scaled, scaled.standardized].map(
    ({ x, spectrum }) => components(x, spectrum, count.k).factors,
  );
  if (rowsOf(counted).every((factor) => isSpanned(factor, own))) return [];
  const wording = say`The count and its share are of the standardised series. Under this scaling the largest series, or the means, lead, so the factors in the tables and exports are other ones.${onCommandLine(say` For those that were counted, use ${STANDARDIZE}.`)}`;
  const fixes = [{ label: "Standardise the series", options: { scale: "standardize" } as const }];
  return [warning("other-factors", wording, { fixes })];
}

/** Most methods reach their limit on some real panel, and their rows say so. This is for the count that is used. */
function limitWarning(counts: Counts, args: MethodArgs): Warning[] {
  const { methods, estimates, recommended, requested } = counts;
  const capped = methods
    .filter(({ id, folded }) => !folded && estimates[id]?.atLimit)
    .map(({ id }) => id);
  if (recommended?.atLimit && !recommended.from.some((id) => capped.includes(id)))
    capped.unshift(...recommended.from);
  if (capped.length === 0) return [];
  const message =
    `${listed(capped, 12)} reached kmax or a limit of ${capped.length > 1 ? "their" : "its"} own. ` +
    "A count at the limit is not a finding.";
  const kmax = usefulKmax(counts, args);
  const options = { kmax, ...(requested.weKmax && { weKmax: null }) };
  const fixes = kmax === null ? undefined : [{ label: `Raise kmax to ${kmax}`, options }];
  const matters = recommended?.atLimit || capped.includes(followedMethod(counts) ?? "");
  return matters ? [warning("at-kmax", message, { fixes, weight: "doubt" })] : [];
}

/** A higher kmax that would free the recommendation, or let ICp2 stop short of its limit. */
function usefulKmax({ recommended, estimates }: Counts, args: MethodArgs): number | null {
  const { spectrum, N, T, kmax, options } = args;
  const { probabilities, uncapped = 0 } = recommended ?? {};
  const needed = Math.max(uncapped, probabilities ? likelyRange(probabilities)[1] : 0);
  const higher = Math.min(Math.max(2 * kmax, needed), largestKmax(N, T, options.scale));
  if (uncapped) return higher;
  return estimates.ICp2?.atLimit && higher > kmax && icp2Count(spectrum, N, T, higher) < higher
    ? higher
    : null;
}

function deferrals({ methods, estimates, options }: Counts, args: MethodArgs): Warning[] {
  const deferred = methods.filter(({ id }) => estimates[id]?.deferred);
  return [...new Set(deferred.map(({ family }) => family))].map((family) => {
    const ids = deferred.filter((method) => method.family === family).map(({ id }) => id);
    const [first] = selectMethods(ids);
    const fixes = [{ label: "Run it now", options: { methods: [...options.methods, family] } }];
    const why = deferral({ ...first, named: false }, args) ?? "";
    return warning("not-run", say`${listed(ids)}: ${why}`, { fixes });
  });
}

function spacing({ methods, data: { timeline } }: Counts): Warning[] {
  const users = [
    ...(methods.some(({ counts }) => counts === "shocks") ? ["dynamic estimates"] : []),
    ...(methods.some(({ id }) => id === "LY") ? ["autocovariances of LY"] : []),
  ];
  if (users.length === 0) return [];
  if (timeline && isEvenlySpaced(timeline)) return [];
  const cause = timeline
    ? "The periods are unevenly spaced"
    : "The periods could not be put in order";
  const message = `${cause}. The ${users.join(" and the ")} take the rows as equal steps in time, oldest first.`;
  return [warning("uneven-periods", message)];
}
