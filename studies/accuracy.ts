// Measures the recommendation and its challengers, and writes docs/accuracy.md.
import { writeFileSync } from "node:fs";
import { showProgress } from "../src/cli/terminal";
import { lowerMedian, mean, sum } from "../src/core/base/numbers";
import { grouped, percent } from "../src/core/base/words";
import { MEDIAN_OF, suitsGmm } from "../src/core/methods/recommend";
import { selectMethods } from "../src/core/methods/registry";
import type { Answers } from "../src/core/simulate/answers";
import { withRunner } from "../src/platform/runner";
import { broadTrial, type SetName, type Trial } from "./broad";
import { table } from "./markdown";

type Rule = (answers: Answers) => number | null;

const SIZES: Record<SetName, number> = { tuning: 3000, "held-out": 3000, papers: 1500 };

const method =
  (id: string): Rule =>
  (answers) =>
    answers[id];
const medianOf =
  (ids: string[]): Rule =>
  (answers) =>
    lowerMedian(ids.flatMap((id) => answers[id] ?? []));

const RULES: Record<string, Rule> = {
  Recommendation: method("recommended"),
  "Median of ED, ABC2 and GR": medianOf(MEDIAN_OF),
  "Challenger A": ({ ED, ABC2, GR, ICp2 }) =>
    ABC2 === GR && GR === ICp2 ? GR : Math.max(ED ?? 0, GR ?? 0),
  "Challenger B": medianOf(["ED", "GR", "MED"]),
};

const isRight = (rule: Rule, { answers, truth }: Trial): number => +(rule(answers) === truth);
const rate = (rule: Rule, trials: Trial[]): number =>
  mean(trials.map((trial) => isRight(rule, trial)));
const hits = (rule: Rule, trials: Trial[]): string => percent(rate(rule, trials));

/** A challenger's lead over the median on the same panels, in points, and two standard errors. */
function leadOf(rule: Rule, trials: Trial[]): { points: number; margin: number } {
  const gains = trials.map((trial) => isRight(rule, trial) - isRight(medianOf(MEDIAN_OF), trial));
  return {
    points: 100 * mean(gains),
    margin: (200 * Math.sqrt(sum(gains.map((gain) => gain ** 2)))) / gains.length,
  };
}

function lead(rule: Rule, trials: Trial[]): string {
  const { points, margin } = leadOf(rule, trials);
  return `${points.toFixed(1).replace(/^\d/, "+$&")} ± ${margin.toFixed(1)}`;
}

withRunner({ onProgress: showProgress }, async (runner) => {
  const sets: Trial[][] = [];
  for (const [name, size] of Object.entries(SIZES)) {
    await runner.pause(name);
    sets.push(await runner.map(broadTrial, name as SetName, size, Infinity));
  }
  const [, heldOut, papers] = sets;
  const headings = ["Tuning", "Held out", "Papers' designs"];
  const ids = selectMethods(["static"])
    .filter(({ method }) => !method.folded)
    .map(({ method }) => method.id);
  ids.sort((a, b) => rate(method(b), heldOut) - rate(method(a), heldOut));
  const overall = [
    ["Recommendation", RULES.Recommendation] as const,
    ...ids.map((id) => [id, method(id)] as const),
  ];
  const shown = ["recommended", "ED", "ABC2", "GR", "MED", "ICp2"];
  const kinds = [heldOut, papers].flatMap((trials) =>
    [...new Set(trials.flatMap((trial) => trial.kinds))]
      .sort()
      .map((kind) => [kind, trials.filter((trial) => trial.kinds.includes(kind))] as const),
  );
  const byAgreement = [1, 2, 3].map((distinct) =>
    heldOut.filter(({ answers }) => new Set(MEDIAN_OF.map((id) => answers[id])).size === distinct),
  );
  const errorRatios = [heldOut, papers].map(
    (trials) =>
      (1 - rate(RULES.Recommendation, trials)) /
      (1 - Math.max(...ids.map((id) => rate(method(id), trials)))),
  );
  const narrow = [heldOut, papers].map((trials) => trials.filter(({ N, T }) => suitsGmm(N, T)));
  const anyRight = mean(
    heldOut.map(
      ({ answers, truth }) => +[...MEDIAN_OF, "ICp2"].some((id) => answers[id] === truth),
    ),
  );

  const winners = Object.keys(RULES)
    .slice(2)
    .filter((name) =>
      [heldOut, papers]
        .map((trials) => leadOf(RULES[name], trials))
        .every(({ points, margin }) => points > margin),
    );

  const page = `# How often the answer is right

\`npm run accuracy\` writes this page from seeded simulations, with every option at its default. A hit is exactly the true
k; a method that gives no answer misses. A rate over a whole set has a standard error under one point.

- **Tuning** and **held out** are ${grouped(SIZES.tuning)} panels each from one broad family. N runs from 10 to 250 and T from 20 to 600.
  There are 0 to 6 factors: equal, decaying, or with one 5 to 20 times the rest. The weakest is 1 to 10 times the errors'
  largest eigenvalue. Errors differ in size by series, and are of six kinds.
- **Papers' designs** are ${grouped(SIZES.papers)} panels from the five papers' own designs.

## Every method

${table(
  ["Method", ...headings],
  overall.map(([name, rule]) => [name, ...sets.map((trials) => hits(rule, trials))]),
)}

The aim is half the errors of the best single method, and it is ${errorRatios.every((ratio) => ratio <= 0.5) ? "met" : "not met"}. The recommendation makes ${errorRatios[0].toFixed(2)} times as many on the
held-out set and ${errorRatios[1].toFixed(2)} times as many on the papers' designs. The methods tend to fail together, on factors barely above the noise:
on ${percent(1 - anyRight)} of the held-out panels none of ED, ABC2, GR and ICp2 is right, so no choice among them could be.

## By kind of design

${table(
  ["Kind", "Panels", "Recommendation", ...shown.slice(1)],
  kinds.map(([kind, trials]) => [
    kind,
    String(trials.length),
    ...shown.map((id) => percent(rate(method(id), trials), 0)),
  ]),
)}

## When the three agree

The report's confidence rests on this. These are the held-out panels.

${table(
  ["Of ED, ABC2 and GR", "Share of panels", "Their median is right"],
  byAgreement.map((trials, i) => [
    ["All agree", "Two agree", "None agree"][i],
    percent(trials.length / heldOut.length),
    hits(medianOf(MEDIAN_OF), trials),
  ]),
)}

## Challengers to the median

These were the best of a search on the tuning set, over every median of three or five methods and a dozen conditional rules.

- **A.** If ABC2, GR and ICp2 agree, take their count. Otherwise take the larger of ED and GR, since both err by missing factors.
- **B.** Take the median of ED, GR and MED.

${table(
  ["Rule", ...headings],
  Object.entries(RULES)
    .slice(1)
    .map(([name, rule], i) => [
      name,
      ...sets.map((trials) => hits(rule, trials) + (i ? ` (${lead(rule, trials)})` : "")),
    ]),
)}

In brackets is the lead over the median, with two standard errors. A challenger replaces the median only if it leads by more than
that on both sets that it was not tuned on. ${winners.length ? `That holds for ${winners.join(" and ")}.` : "Neither does, so the median stays."}
B would also make the verdict wait for MED, which takes many times longer than the other three.

## Few series

With N ≤ 15 and T ≥ 200 the recommendation is the GMM estimate. It assumes errors that are uncorrelated
across series, and can count at most N/2 - 1 factors. The papers' designs suit it, and the broad family does not. Use "Check Reliability" on such a panel.

${table(
  ["Set", "Panels", "GMM rule", "Median"],
  narrow.map((trials, i) => [
    headings[i + 1],
    String(trials.length),
    hits(RULES.Recommendation, trials),
    hits(medianOf(MEDIAN_OF), trials),
  ]),
)}
`;
  writeFileSync("docs/accuracy.md", page);
  console.log(page);
});
