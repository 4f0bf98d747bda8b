import { plural } from "../../core/base/words";
import type { Section } from "../section";
import { notRun } from "../section";
import { share, whole } from "../table";

const HEAD = {
  id: "group-counts",
  tab: "factors",
  question: "Which factors are global, and which belong to a group?",
} as const;

export const groupCounts: Section = (report) => {
  const { global, counts } = report.groups ?? {};
  if (global === undefined || !counts) return notRun(report, HEAD, "no-group-counts");
  return {
    ...HEAD,
    finding: `GCC finds ${plural(global, "global factor")} in ${plural(counts.length, "group")}.`,
    state: "note",
    isAsked: true,
    exhibits: () => [
      {
        id: "group-counts",
        title: "Global and group factors",
        columns: ["Group", "Series", "Own factors", "Global share", "Own share"],
        rows: counts.map(({ group, series, k, globalShare, ownShare }) => [
          group,
          whole(series),
          whole(k),
          share(globalShare),
          share(ownShare ?? undefined),
        ]),
      },
    ],
  };
};
