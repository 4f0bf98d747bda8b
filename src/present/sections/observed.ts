import type { Observed } from "../../core/analyses/observed";
import type { Closeness } from "../../core/analyses/observed/canonical";
import { spansInWords } from "../../core/analyses/observed/spans";
import { argmax } from "../../core/base/numbers";
import { counted, listed, quoted } from "../../core/base/words";
import type { Paper } from "../../core/methods/papers";
import { CODE_NAMES } from "../../core/prepare/codes";
import type { Report } from "../../core/report";
import { factorLabels } from "../names";
import { prose, type Voice } from "../prose/prose";
import { decimals, type Presentation, whichFactors } from "../section";
import { type Figure, type Table, whole } from "../table";
import { withRotation } from "./rotation";

const BAI_NG_2006: Paper = {
  authors: ["Bai, Jushan", "Ng, Serena"],
  year: 2006,
  title: "Evaluating Latent and Observed Factors in Macroeconomics and Finance",
  outlet: "Journal of Econometrics",
  volume: 131,
  pages: "507-537",
};

const INTERVAL = ["95% from", "95% to"];

const withInterval = ({ rSquared, interval }: Closeness): Figure[] =>
  [rSquared, ...interval].map((value) => decimals(value, 3));

export const observed: Presentation<Observed> = {
  question: "Are they the factors that I know?",
  refusal: "no-observed",
  finding(result, report) {
    const fits = result.series.map(({ name, rSquared }) => `${rSquared.toFixed(2)} for ${name}`);
    return `On ${whichFactors(result, report)}, R² is ${listed(fits, 6)}, over ${counted(result.periods, "shared period")}.${report.data.trending ? " With factors that trend, R² says little." : ""}`;
  },
  tables: (result, report, voice) => [
    bySeries(result, voice),
    byFactor(result, report),
    result.series.length > 1 ? jointly(result, voice) : null,
  ],
  sentence({ k, series, periods, canonical }) {
    const fits = series.map(({ name, rSquared }) => `${rSquared.toFixed(2)} for ${quoted(name)}`);
    const joint = listed(
      canonical.map(({ rSquared }) => rSquared.toFixed(2)),
      20,
    );
    const together =
      series.length > 1
        ? `, and the squared canonical correlation${canonical.length > 1 ? "s are" : " is"} ${joint}`
        : "";
    return prose`Following ${BAI_NG_2006}, we regressed observed series on ${counted(k, "factor")} over ${counted(periods, "period")}: the R² is ${listed(fits, 50)}${together}.`;
  },
};

function bySeries(
  { k, series, chance, from, to, unmatched, unused }: Observed,
  { ours }: Voice,
): Table {
  const nameOf = ({ name, code }: Observed["series"][number]): string =>
    code === 1 ? name : `${name} (${CODE_NAMES[code]})`;
  const notes = [
    `From ${from} to ${to}. An unrelated series gets about ${chance.toFixed(3)}, and an exact factor about its ceiling.`,
    `The ceiling and the interval, which allows for persistence, are ${ours}. The interval is no test of 0 or of 1.`,
    aboveCeiling(series),
    unmatched.length > 0 &&
      `Not matched, or with a missing value: ${spansInWords(unmatched)} of the panel.`,
    unused.length > 0 && `Not in the panel: ${spansInWords(unused)} of the observed series.`,
  ];
  return {
    id: "observed",
    title: `Observed series on ${counted(k, "factor")}`,
    columns: ["Series", "R²", ...INTERVAL, "Ceiling"],
    rows: series.map((one) => [nameOf(one), ...withInterval(one), decimals(one.ceiling, 3)]),
    note: notes.filter(Boolean).join(" "),
  };
}

/** Nothing unless some R² is above its ceiling. */
export function aboveCeiling(series: Observed["series"]): string {
  const names = series
    .filter(({ rSquared, ceiling }) => rSquared > ceiling)
    .map(({ name }) => name);
  if (names.length === 0) return "";
  return `The R² of ${listed(names, 4)} is above its ceiling. The ceiling is an estimate for a factor that is measured apart from the panel; a series that is made of the panel's own, as a market index is, shares their noise and can pass it.`;
}

function byFactor({ k, series }: Observed, report: Report): Table | null {
  if (!series.every(({ correlations }) => correlations.length)) return null;
  return {
    id: "observed-correlations",
    title: `Correlations with each ${report.rotation ? "rotated " : ""}factor`,
    columns: ["Series", ...factorLabels(withRotation(report), k)],
    rows: series.map(({ name, correlations }) => [
      name,
      ...correlations.map((value, j) =>
        decimals(value, 2, j === argmax(correlations.map(Math.abs))),
      ),
    ]),
    note: "Each series' closest factor is marked. A factor's sign is arbitrary.",
  };
}

function jointly({ k, canonical }: Observed, { ours }: Voice): Table {
  return {
    id: "canonical",
    title: `Canonical correlations with ${counted(k, "factor")}`,
    columns: ["Direction", "Squared correlation", ...INTERVAL],
    rows: canonical.map((one, j) => [whole(j + 1), ...withInterval(one)]),
    note: `Each one near 1 is a direction that the factors and the observed series share. The intervals are ${ours}.`,
  };
}
