// What each family's row opens to. A family without an entry gets its counts and its sentences.

import {
  ABC_OPTIONS,
  GMM_OPTIONS,
  MED_OPTIONS,
  RR_OPTIONS,
  WE_OPTIONS,
} from "../../../src/core/data/options/table";
import type { Report } from "../../../src/core/report";
import {
  actChart,
  heldOutChart,
  parallelChart,
  whitenedChart,
} from "../../../src/present/charts/count";
import { criteriaCharts } from "../../../src/present/charts/criteria";
import { abcCharts, djsChart, edChart, votesChart } from "../../../src/present/charts/evidence";
import { kendallChart } from "../../../src/present/charts/kendall";
import { heldOutTable, thresholdsTable, whitenedTable } from "../../../src/present/tables/count";
import { criteriaTable, foldedCriteriaTable } from "../../../src/present/tables/estimates";
import { abcTable, gmmTable, leaveOutTable, medTable } from "../../../src/present/tables/evidence";
import { kendallTable } from "../../../src/present/tables/kendall";
import type { Page } from "../../page";
import { button } from "../../parts/controls";
import { actions, type Child } from "../../parts/dom";
import { figure, figures } from "../../parts/figure";
import { folded } from "../../parts/folds";
import { methodOptions } from "../../parts/settings";
import { reportTable } from "../../parts/table";

export interface FamilyView {
  /** In place of its authors' names. */
  title?: string;
  /** What kind of method it is, in a few words. */
  kind?: string;
  /** Two plain sentences, for a family with too many methods to describe each at once. */
  about?: string;
  /** Its criteria table marks every count, so they need no list. */
  isTabled?: boolean;
  /** `own` is the report with this family's methods alone. */
  evidence?(page: Page, own: Report): Child[];
}

/** The family's criteria by k, as a table and as charts. */
export function criteria(page: Page, own: Report): Child[] {
  return [
    reportTable(criteriaTable(own), page, own.methods[0].family),
    figures(criteriaCharts(own), page),
  ];
}

function groupButtons({ live }: Page): Child {
  return (
    live &&
    actions(
      button("Choose groups…", () => live.send({ type: "chooseGroups" })),
      live.options.gmmGroups &&
        button("Stop using groups", () => live.rerun({ gmmGroups: null, gmmLeaveOut: null })),
    )
  );
}

/** In the order of display. Bai and Ng's row starts open, so it comes last and hides no other. */
export const FAMILY_VIEWS: Record<string, FamilyView> = {
  whitened: {
    title: "Whitened edge (ours)",
    kind: "Where the scree has a gap",
    evidence: (page) => [
      figure(whitenedChart(page.report), page),
      reportTable(whitenedTable(page.report), page),
      methodOptions(page, "we", WE_OPTIONS),
    ],
  },
  "held-out": {
    title: "Held-out fit (our rule)",
    kind: "How many help to predict",
    evidence: (page) => [
      figure(heldOutChart(page.report), page),
      reportTable(heldOutTable(page.report), page),
    ],
  },
  onatski: {
    kind: "Gaps between eigenvalues",
    evidence: (page) => [figure(edChart(page.report), page)],
  },
  "ahn-horenstein": { kind: "Ratios of eigenvalues", evidence: criteria },
  abc: {
    title: "Alessi et al. (2010)",
    kind: "Criteria with a tuned penalty",
    about:
      "Tunes the penalty of Bai and Ng's criteria until ever larger parts of the panel agree on the count. " +
      "On real panels the answer varies with the order of the series, so several orders are tried.",
    evidence: (page) => [
      figures(abcCharts(page.report), page),
      reportTable(abcTable(page.report), page),
      methodOptions(page, "abc", ABC_OPTIONS),
    ],
  },
  djs: {
    title: "Otter et al. (2014)",
    kind: "Eigenvalues weighted by rank",
    evidence: (page) => [figure(djsChart(page.report), page)],
  },
  kapetanios: {
    title: "Kapetanios (2004, 2010)",
    kind: "A bound, and a series of tests",
    evidence: (page) => [
      reportTable(medTable(page.report), page),
      methodOptions(page, "med", MED_OPTIONS),
    ],
  },
  thresholds: {
    title: "Fan et al.; Horn",
    kind: "ACT, and parallel analysis",
    evidence: (page) => [
      figures([actChart(page.report), parallelChart(page.report)], page),
      reportTable(thresholdsTable(page.report), page),
    ],
  },
  "gos-rr": {
    title: "Gagliardini et al.; Bai and Ng",
    kind: "GOS, and rank-regularised",
    evidence: (page, own) => [...criteria(page, own), methodOptions(page, "rr", RR_OPTIONS)],
  },
  kendall: {
    title: "Yu et al. (2019), and ours",
    kind: "Kendall's tau, for heavy tails",
    evidence: (page) => [
      figure(kendallChart(page.report), page),
      reportTable(kendallTable(page.report), page),
    ],
  },
  "ahn-perez": {
    kind: "Rank of a covariance, by GMM",
    about:
      "Splits the series in two at random, and asks how many factors the halves' covariance needs; each split casts a vote. " +
      "It works with few series, but takes correlated errors for factors.",
    evidence: (page) => [
      reportTable(gmmTable(page.report), page),
      reportTable(leaveOutTable(page.report), page),
      figure(votesChart(page.report), page),
      methodOptions(page, "gmm", GMM_OPTIONS, groupButtons(page)),
    ],
  },
  "bai-ng": {
    kind: "Information criteria",
    about:
      "Each criterion weighs the fit of k factors against a penalty that grows with k, and takes the lowest. " +
      "They are the best known, and count too many when the errors are correlated.",
    isTabled: true,
    evidence(page, own) {
      const classical = foldedCriteriaTable(own);
      return [
        ...criteria(page, own),
        classical &&
          folded("classical", "Classical criteria, known to count too many", () => [
            reportTable(classical, page),
          ]),
      ];
    },
  },
};
