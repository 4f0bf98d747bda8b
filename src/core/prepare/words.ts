import { listed, plural } from "../base/words";
import type { Aggregate } from "../data/options/types";
import { CODE_NAMES, hasLogs, hasRatios, PERIODS_LOST } from "./codes";
import type { Aggregation, DataSummary } from "./summary";

/** The series in use by their transformation, the commonest first. */
export function byCode({ series }: DataSummary): { code: number; names: string[] }[] {
  const used = series.filter(({ dropped }) => !dropped);
  return [...new Set(used.map(({ code }) => code))]
    .map((code) => ({
      code,
      names: used.filter((one) => one.code === code).map(({ name }) => name),
    }))
    .sort((a, b) => b.names.length - a.names.length);
}

/** A regression's variables. The outcome's codes are in the data's summary. */
export interface Regressed {
  outcome: string;
  regressors: string[];
  codes?: number[];
}

/** A variable under a transformation, as a term: "diff(log(x))". */
export function termWith(name: string, code: number): string {
  const inner = hasLogs(code) ? `log(${name})` : hasRatios(code) ? `growth(${name})` : name;
  const differences = PERIODS_LOST[code] - +hasRatios(code);
  return `${"diff(".repeat(differences)}${inner}${")".repeat(differences)}`;
}

/** Nothing if all the variables were treated alike. */
function byVariable(code: number, { outcome, regressors, codes = [] }: Regressed): string {
  if (codes.every((own) => own === code)) return "";
  const [names, all] = [
    [outcome, ...regressors],
    [code, ...codes],
  ];
  const having = (one: number): string => listed(names.filter((_, v) => all[v] === one));
  return [...new Set(all)].map((one) => `${CODE_NAMES[one]}s of ${having(one)}`).join(", and ");
}

/** "log differences", or "log differences of 80 series and levels of 12". */
export function transformationOf(data: DataSummary, variables?: Regressed | null): string {
  const groups = byCode(data);
  const mixed = variables && groups.length === 1 && byVariable(groups[0].code, variables);
  if (mixed) return mixed;
  if (groups.length === 1) return `${CODE_NAMES[groups[0].code]}s`;
  if (data.hasCodes) return "the file's codes";
  return listed(
    groups.map(
      ({ code, names: { length } }, n) =>
        `${CODE_NAMES[code]}s of ${n ? length : plural(length, "series")}`,
    ),
  );
}

export const AGGREGATE_WORDS: Record<Aggregate, string> = {
  last: "last value",
  mean: "mean",
  sum: "sum",
};

/** "the last value of each month, but the sum for 6 series (ret0, ret1, ...)". */
export function aggregationInWords(
  { every, method, others = [], columns }: Aggregation,
  name = (text: string) => text,
): string {
  const rest = others.map(({ method, names }) => {
    const which = listed(names.map(name), 4);
    return `the ${AGGREGATE_WORDS[method]} for ${columns ? which : `${plural(names.length, "series")} (${which})`}`;
  });
  return `the ${AGGREGATE_WORDS[method]} of each ${every}${rest.length ? `, but ${rest.join(" and ")}` : ""}`;
}
