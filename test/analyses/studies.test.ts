// A few rows of `npm run analyses`, on fewer panels. They hold within three standard errors.

import { expect, it } from "vitest";
import * as levels from "../../studies/analyses/levels";
import * as meaning from "../../studies/analyses/meaning";
import * as reach from "../../studies/analyses/reach";
import { coverage, regression } from "../../studies/analyses/regression";
import { figuresOf } from "../../studies/analyses/study";
import { gaps } from "../../studies/analyses/unbalanced";

it.each([
  ["N 40, T 100", levels.levels, 60],
  ["All of them wander", levels.levels, 20],
  ["No break: AR(0.7) factors", levels.breaks, 20],
  ["The same, T 100", levels.breaks, 20],
  ["t(3) periods", levels.kendall, 30],
  ["A market; N 100, T 100", meaning.dependence, 80],
  ["Should reject: a missed factor; N 100, T 100", meaning.dependence, 40],
  ["They correlate at 0.3", meaning.rotation, 8],
  ["AR(0.7) series", meaning.observed, 100],
  ["0 to 3 broad factors and 1 to 8 groups", reach.reach, 10],
  ["5 to 19 series a group", reach.groups, 10],
  ["R = 2", regression, 25],
  ["N 50, T 50", coverage, 40],
  ["N 50, T 50, 30% missing at random", gaps, 40],
])("repeats the reference's simulation: %s", async (title, study, replications) => {
  const row = study.rows.find((one) => one.title === title);
  const figures = await figuresOf(study, row, replications);
  expect(figures.filter(({ holds }) => !holds)).toEqual([]);
});

it("marks a figure that does not hold", async () => {
  const row = { ...meaning.rotation.rows[0], expected: [0.84, 0.9] };
  expect((await figuresOf(meaning.rotation, row, 8)).map(({ holds }) => holds)).toEqual([
    true,
    false,
  ]);
});
