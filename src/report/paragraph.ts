// A methods paragraph for a paper, with BibTeX for what it cites.

import { sum } from "../core/base/numbers";
import { counted, listed, percent } from "../core/base/words";
import { cite, PAPERS, type Paper, reference } from "../core/methods/papers";
import { CODE_NAMES } from "../core/prepare/codes";
import type { MethodInfo, Report } from "../core/report";
import { mainMethods, scalingOf } from "./facts";
import { escapeLatex } from "./latex";

export function methodsParagraph(report: Report): string {
  const sentences = [...dataSentences(report), ...resultSentences(report)].filter(Boolean);
  const paragraph = sentences.join(" ");
  const cited = Object.entries(PAPERS).filter(([, paper]) => paragraph.includes(cite(paper)));
  return `${[paragraph, ...cited.map(([key, paper]) => bibtex(key, paper))].join("\n\n")}\n`;
}

function dataSentences(report: Report): (string | false)[] {
  const { panel, data, options } = report;
  const used = data.series.filter(({ dropped }) => !dropped);
  const codes = [...new Set(used.map(({ code }) => code))];
  const dropped = data.series.length - used.length;
  const source = cite(PAPERS.mcCrackenNg2016);
  const lost = data.periodsRead - panel.periods;
  const left = [
    dropped > 0 && counted(dropped, "series"),
    lost > 0 && counted(lost, "period"),
  ].filter((part) => part !== false);
  return [
    `The panel has ${counted(panel.series, "series")} over ${counted(panel.periods, "period")}, from ${data.periods[0]} to ${data.periods[panel.periods - 1]}` +
      (left.length ? `, after leaving out ${listed(left)} in preparation.` : "."),
    codes.length > 1 && `Each series was transformed by its own code, as in ${source}.`,
    codes.length === 1 && codes[0] !== 1 && `We took the ${CODE_NAMES[codes[0]]} of each series.`,
    data.outliers > 0 &&
      `We ${data.outliersRemoved ? "removed" : "kept"} ${counted(data.outliers, "observation")} more than ten interquartile ranges from the series' median.`,
    data.filled > 0 &&
      `Missing values (${percent(data.filled / (panel.series * panel.periods))} of the panel) were filled by the EM algorithm of ${source}.`,
    `The series were ${scalingOf(report)}, and the search allowed up to ${counted(options.kmax, "factor")}.`,
  ];
}

function byPaper(report: Report, methods: MethodInfo[]): string {
  const clauses = Object.values(PAPERS).flatMap((paper) => {
    const counts = methods.flatMap(({ id, citation }) => {
      const { k = null, atLimit, share } = report.estimates[id] ?? {};
      if (k === null || citation !== reference(paper)) return [];
      const votes = share === undefined ? "" : `, with ${percent(share, 0)} of the votes`;
      return [`${k}${atLimit ? ", its upper limit" : ""} (${id}${votes})`];
    });
    return counts.length ? [`${listed(counts, 12)} by ${cite(paper)}`] : [];
  });
  return clauses.join("; ");
}

function resultSentences(report: Report): (string | false)[] {
  const { recommended, warnings, reliability, eigenvalues, totalVariance } = report;
  const has = (code: string): boolean => warnings.some((warning) => warning.code === code);
  const statics = byPaper(report, mainMethods(report));
  const shocks = byPaper(
    report,
    report.methods.filter(({ counts }) => counts === "shocks"),
  );
  const sentences: (string | false)[] = [
    statics !== "" && `The estimated number of static factors is ${statics}.`,
  ];
  if (recommended) {
    const {
      k,
      range: [low, high],
      rule,
      from,
      atLimit,
    } = recommended;
    const share = (n: number): string => percent(sum(eigenvalues.slice(0, n)) / totalVariance);
    const basis = {
      "whitened-edge": "the whitened edge of Panel Factors, which is not a published test",
      "growth-ratio": "the GR estimate",
      median: `the median of ${listed(from)}`,
      gmm: `the ${from[0]} estimate, which suits few series`,
      "exact-rank": "the panel's exact rank",
    };
    const hitRate = reliability?.scenarios.find((scenario) => scenario.k === k)?.methods.recommended
      ?.hitRate;
    sentences.push(
      `We take ${basis[rule]}: ${atLimit ? "at least " : ""}${counted(k, "factor")}${k ? `, explaining ${share(k)} of the variance` : ""}.`,
      low < high &&
        `The estimators that we rely on range from ${low} to ${high}; ${counted(high, "factor")} would explain ${share(high)}.`,
      hitRate !== undefined &&
        `This rule found the true number in ${percent(hitRate, 0)} of ${reliability?.replications} panels simulated to resemble ours.`,
    );
  }
  return [
    ...sentences,
    shocks !== "" && `The estimated number of dynamic factors is ${shocks}.`,
    has("non-stationary") &&
      "Many of the series appear non-stationary, so these counts are not reliable.",
    has("small-panel") &&
      "The panel is small for estimators that assume many series and many periods.",
  ];
}

function bibtex(
  key: string,
  { authors, year, title, outlet, volume, pages, number }: Paper,
): string {
  const fields = {
    author: authors.join(" and "),
    title: `{${title}}`,
    [volume ? "journal" : "institution"]: escapeLatex(outlet),
    year,
    volume,
    number,
    pages: pages?.replace("-", "--"),
  };
  const lines = Object.entries(fields).flatMap(([name, value]) =>
    value ? [`  ${name} = {${value}}`] : [],
  );
  return `@${volume ? "article" : "techreport"}{${key},\n${lines.join(",\n")}\n}`;
}
