// Brings a stored report to the present format. Nothing else knows of the older ones.
// Format 1 had three shapes: the first names no version, the second has no `count`, and the third may have `changes`.
import { ANALYSES } from "../core/analyses/registry";
import { tested } from "../core/analyses/regression/table";
import { sum } from "../core/base/numbers";
import { percent } from "../core/base/words";
import { shareable } from "../core/data/options/shared";
import { defaults } from "../core/data/options/spec";
import { OPTIONS } from "../core/data/options/table";
import type { Options, Resolved } from "../core/data/options/types";
import { PAPERS, type Paper, reference } from "../core/methods/papers";
import { FIXED_CODES } from "../core/prepare/codes";
import type { Filling } from "../core/prepare/filling";
import type { Count, Earlier, Recommendation, Report } from "../core/report";
import { withoutFlags } from "./labels";

/** What the count of a trending panel's changes rested on. */
type Changes = Pick<Report, "eigenvalues" | "totalVariance" | "recommended"> &
  Partial<Pick<Report, "estimates">>;

/** Any field of the present format may be missing, at any depth. */
export interface FirstFormat extends Omit<Report, "formatVersion" | "count" | "verdict"> {
  formatVersion: 1;
  count?: (Omit<Count, "of"> & { of: Count["of"] | "changes" }) | null;
  verdict: Report["verdict"] & { plain?: string };
  changes?: Changes;
}

export const upgrade = (stored: Report | FirstFormat): Report =>
  completed(stored.formatVersion === 1 ? fromFirst(stored) : stored);

/** An analysis or an option that is newer than the report is there, as not asked for. */
function completed(report: Report): Report {
  const absent = Object.keys(ANALYSES).filter((field) => !(field in report));
  if (absent.length === 0) return report;
  const { groups, options, factors } = report;
  return {
    ...report,
    ...Object.fromEntries(absent.map((field) => [field, null])),
    options: { ...defaults(OPTIONS), ...options },
    factors: { ...factors, own: factors.own ?? null },
    groups: groups ? { ...groups, names: groups.names ?? groups.labels.map(() => null) } : null,
  };
}

function fromFirst(stored: FirstFormat): Report {
  const { changes: _, ...old } = stored;
  const { data, factors, breaks, observed, levels, warnings } = old;
  const { plain, ...verdict } = old.verdict;
  const trending = warnings.find(({ code }) => code === "non-stationary");
  const said = old.version ? { warnings } : reworded(stored);
  // Nothing was repaired then.
  const asGiven = (options: Options): Options => shareable({ asGiven: true, ...options });
  return {
    ...old,
    ...said,
    ...countsOf(stored, !!trending),
    formatVersion: 2,
    version: old.version ?? "0.1.0",
    options: { ...defaults(OPTIONS), ...asGiven(old.options) } as Resolved,
    requested: asGiven(old.requested),
    verdict: { ...verdict, advice: plain ?? verdict.advice },
    // This code is no longer given, and one that is unknown would count as a doubt.
    warnings: said.warnings.map((one) =>
      `${one.code}` === "disagreement" ? { ...one, weight: "note" } : one,
    ),
    repairs: [],
    screens: old.screens ?? null,
    methods: old.methods.map((one) => ({ ...one, citation: corrected(one.citation) })),
    data: {
      ...data,
      setAside: [],
      omitted: data.omitted ?? [],
      seasons: data.seasons ?? null,
      unpadded: data.unpadded ?? 0,
      fill: data.fill ?? fillOf(stored),
      ...(trending && { trending: data.trending ?? (parseInt(trending.message, 10) || 1) }),
    },
    factors: { ...factors, projected: factors.values.map(() => []) },
    regression: regressionOf(stored),
    levels: levels ? { ...levels, recommended: withClear(levels.recommended) } : null,
    breaks: breaks ? { ...breaks, atLimit: breaks.atLimit ?? [], byRule: null } : null,
    observed: observed
      ? {
          ...observed,
          series: observed.series.map((one) => ({ ...one, correlations: one.correlations ?? [] })),
        }
      : null,
  };
}

const withClear = (found: Recommendation | null): Recommendation | null =>
  found && { ...found, clear: found.clear ?? found.k };

/** The second shape took PANIC's count for the verdict, where PANIC had most of the series. */
function changesOf({ changes, count, levels, warnings }: FirstFormat): Changes | undefined {
  if (count !== undefined || !levels) return changes;
  const isLead =
    warnings.some(({ code, fixes }) => code === "non-stationary" && fixes?.length) &&
    3 * levels.droppedSeries.length <= levels.series.length &&
    (levels.factors > 0 || !levels.recommended?.range[1]);
  const { factors: k, eigenvalues, totalVariance, recommended } = levels;
  const range = recommended?.range ?? [k, k];
  const found: Recommendation = { k, clear: k, range, rule: "changes", from: [], atLimit: false };
  return isLead ? { eigenvalues, totalVariance, recommended: found } : undefined;
}

/** A verdict on the changes stood over tables of the levels. Both stay, and the rule says which is which. */
function countsOf(
  old: FirstFormat,
  isTrending: boolean,
): Pick<Report, "count" | "recommended" | "earlier"> {
  const changes = isTrending ? changesOf(old) : undefined;
  const found = withClear(isTrending ? (changes?.recommended ?? null) : old.recommended);
  const earlier = isTrending ? earlierOf(old, changes) : null;
  if (!found) return { count: null, recommended: null, earlier };
  const { k, clear, range, atLimit } = found;
  const share = k && !changes ? sum(old.eigenvalues.slice(0, k)) / old.totalVariance : null;
  return {
    count: { k, clear, range, of: old.regression ? "residuals" : "panel", share },
    recommended: changes ? { k, clear, range, rule: "changes", from: [], atLimit } : found,
    earlier,
  };
}

function earlierOf({ recommended, changes: whole }: FirstFormat, changes?: Changes): Earlier {
  const { eigenvalues = [], totalVariance = 1, estimates = {} } = changes ?? {};
  const counts = Object.entries(estimates).map(([id, { k, atLimit }]) => [
    `${id}, in the changes`,
    k === null ? "" : `${atLimit ? "≥ " : ""}${k}`,
  ]);
  const tables = [
    {
      id: "earlier-counts",
      title: "Further counts that were saved",
      columns: ["Count", "k"],
      rows: [...(recommended ? [["Our rule, in the levels", `${recommended.k}`]] : []), ...counts],
    },
    {
      id: "earlier-eigenvalues",
      title: "Eigenvalues of the changes, which the verdict counts",
      columns: ["k", "Eigenvalue", "Share"],
      rows: eigenvalues.map((value, j) => [
        `${j + 1}`,
        value.toFixed(4),
        percent(value / totalVariance),
      ]),
    },
  ];
  return {
    fields: { recommended, ...(whole && { changes: whole }) },
    tables: tables.filter(({ rows }) => rows.length > 0),
  };
}

/** The first shape has only its warning to say how the cells were filled. */
function fillOf({ data, warnings }: FirstFormat): Filling | null {
  if (data.filled === 0) return null;
  const { message = "" } = warnings.find(({ code }) => code === "filled-cells") ?? {};
  const factors = /(\d+) factor/.exec(message)?.[1];
  const settled = !message.includes("before settling");
  return { method: "em", factors: factors === undefined ? null : +factors, settled };
}

function regressionOf({ regression, options, data, panel }: FirstFormat): Report["regression"] {
  if (!regression) return null;
  const code =
    FIXED_CODES[options.regressTransform] ?? data.series.find(({ dropped }) => !dropped)?.code ?? 1;
  // Every estimator had the whole of a complete panel, and no residuals were tested.
  const estimates = regression.estimates?.map((one) => ({
    ...one,
    ...panel,
    cells: panel.series * panel.periods,
    ...tested({ ...one, ...panel }),
    dropped: [],
    residuals: { cd: null, p: null, k: null },
  }));
  return {
    ...regression,
    codes: regression.codes ?? regression.regressors.map(() => code),
    bases: [],
    span: `${data.periods[0]}..${data.periods.at(-1)}`,
    ...(estimates && { estimates }),
  };
}

/** Some papers' years and spellings have since been corrected. */
function corrected(citation: string): string {
  const paper = Object.values<Paper>(PAPERS).find(
    ({ authors, title }) =>
      citation.startsWith(authors[0].split(",")[0]) &&
      citation.includes(`. ${title.split(":")[0]}`),
  );
  return paper ? reference(paper) : citation;
}

/** The first shape has no wording for the editor, and two remarks that needed the docs. */
function reworded({ warnings, estimates }: FirstFormat): Pick<Report, "warnings" | "estimates"> {
  const plainly = (text: string): string =>
    withoutFlags(text)
      .replace("By order of the series:", "With the series shuffled:")
      .replace(
        /The test needs the full weight.*/,
        "The test has no p-value here: its moments are weighted in blocks.",
      );
  return {
    warnings: warnings.map((one) => ({ ...one, plain: plainly(one.message) })),
    estimates: Object.fromEntries(
      Object.entries(estimates).map(([id, one]) => [
        id,
        {
          ...one,
          ...(one.reason && { plain: plainly(one.reason) }),
          ...(one.note && { note: plainly(one.note) }),
        },
      ]),
    ),
  };
}
