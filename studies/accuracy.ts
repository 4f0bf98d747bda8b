// Measures every method and the recommendation, and writes docs/evidence/accuracy.md. Given a list of methods,
// it runs those alone on the tuning seed, and only prints.

import { writeFileSync } from "node:fs";
import { showProgress } from "../src/cli/terminal";
import { mean } from "../src/core/base/numbers";
import type { Runner } from "../src/core/base/tasks";
import { grouped, listed, percent } from "../src/core/base/words";
import { REPAIR_IDS } from "../src/core/data/repairs";
import { FAMILIES, selectMethods } from "../src/core/methods/registry";
import { withRunner } from "../src/platform/runner";
import { FAULTS } from "./faults";
import { table } from "./markdown";
import { realPanels } from "./real-panels";
import { FAMILY_NAMES, plantedTrial, SEEDS, type Trial, trial } from "./trials";

const PANELS = 1000;
const SCREENS = [
  "few-periods",
  "outliers-matter",
  "seasonal",
  "trending-series",
  "padded-series",
  "break",
];
const ON_REQUEST = FAMILIES.flatMap(({ id, isOnRequest }) => (isOnRequest ? id : []));
const PLANTED_PANELS = 300;

type Test = (trial: Trial) => boolean;

const rate = (trials: Trial[], test: Test): number => mean(trials.map((one) => +test(one)));
const shown = (trials: Trial[], test: Test, digits = 1): string =>
  trials.length ? percent(rate(trials, test), digits) : "–";
const hitBy =
  (id: string): Test =>
  ({ answers, truth }) =>
    answers[id] === truth;
const isRight: Test = ({ recommended, truth }) => recommended?.k === truth;
const isCovered: Test = ({ recommended, truth }) =>
  !!recommended && recommended.range[0] <= truth && truth <= recommended.range[1];
const isHigh: Test = ({ confidence }) => confidence === "high";
const topOf = ({ recommended }: Trial): number => recommended?.evidence?.certainty ?? 1;

function headline(sets: Trial[][]): string {
  const rowOf = (title: string, test: Test, among: Test = () => true): string[] => [
    title,
    ...sets.map((trials) => shown(trials.filter(among), test)),
  ];
  const rows = [
    rowOf("It is right", isRight),
    rowOf("WE alone is right", hitBy("WE")),
    rowOf("WE is right without its second look", ({ firstLook, truth }) => firstLook === truth),
    rowOf("Its range holds the truth", isCovered),
    rowOf("Its confidence is high", isHigh),
    rowOf("It is right then", isRight, isHigh),
    rowOf("The panel is repaired", ({ repairs }) => repairs.length > 0),
  ];
  const levels = ["high", "medium", "low"].map((level) => {
    const trials = sets.flat().filter(({ confidence }) => confidence === level);
    return `${shown(trials, isRight)} of the ${grouped(trials.length)} panels where it is ${level}`;
  });
  return `${table(["", ...FAMILY_NAMES], rows)}

By the report's confidence, the count is right in ${listed(levels)}.`;
}

function calibration(all: Trial[]): string {
  const bands = [0.97, 0.9, 0.75, 0.6, 0.4, 0].map((low, i, lows) => {
    const trials = all.filter((one) => topOf(one) >= low && topOf(one) < (lows[i - 1] ?? 2));
    return [
      `${low} to ${lows[i - 1] ?? 1}`,
      grouped(trials.length),
      percent(mean(trials.map(topOf))),
      shown(trials, hitBy("WE")),
    ];
  });
  return table(["Probability of WE's count", "Panels", "Mean probability", "Right"], bands);
}

function byMethod(sets: Trial[][], methods: string[]): string {
  const ran = (trials: Trial[], id: string): Trial[] =>
    trials.filter(({ answers }) => id in answers);
  const overall = (id: string): number => rate(ran(sets.flat(), id), hitBy(id));
  const ids = selectMethods(methods).flatMap(({ method }) => (method.folded ? [] : method.id));
  const rows = ids
    .sort((a, b) => overall(b) - overall(a))
    .map((id) => [id, ...sets.map((trials) => shown(ran(trials, id), hitBy(id), 0))]);
  return table(["Method", ...FAMILY_NAMES], rows);
}

function byKind(sets: Trial[][]): string {
  const ids = ["WE", "ED", "GR", "ICp2", "ABCP", "ON09", "LY"];
  const rows = sets.flatMap((trials, i) =>
    [...new Set(trials.flatMap(({ kinds }) => kinds))].sort().map((kind) => {
      const some = trials.filter(({ kinds }) => kinds.includes(kind));
      return [
        FAMILY_NAMES[i],
        kind,
        String(some.length),
        shown(some, isRight, 0),
        ...ids.map((id) => shown(some, hitBy(id), 0)),
      ];
    }),
  );
  return table(["Family", "Kind", "Panels", "Recommendation", ...ids], rows, 2);
}

function falseAlarms(trials: Trial[]): string {
  const rowFor = (name: string, codes: string[]): string[] => [
    name,
    ...(["warnings", "contested"] as const).map((field) =>
      shown(trials, (one) => one[field].some((code) => codes.includes(code))),
    ),
  ];
  return table(
    ["Screen", "It warns", "Its remedy changes the count"],
    [...SCREENS.map((code) => rowFor(`\`${code}\``, [code])), rowFor("Any", SCREENS)],
  );
}

async function byFault(seed: number, runner: Runner): Promise<string> {
  const rows: string[][] = [];
  for (const fault of REPAIR_IDS) {
    await runner.pause(fault);
    const trials = await runner.map(plantedTrial, { fault, seed }, PLANTED_PANELS, Infinity);
    const rates = (["clean", "asGiven", "repaired"] as const).map((kind) =>
      percent(mean(trials.map((one) => +one[kind]))),
    );
    rows.push([`\`${fault}\``, FAULTS[fault].about, ...rates]);
  }
  return table(["Repair", "The fault", "Clean", "`--as-given`", "Default"], rows, 2);
}

withRunner({ onProgress: showProgress }, async (runner) => {
  const given = process.argv[2]?.split(",");
  const methods = given ?? ["static", ...ON_REQUEST];
  const seed = given ? SEEDS.tuning : SEEDS.fresh;
  const sets: Trial[][] = [];
  for (const family of FAMILY_NAMES) {
    await runner.pause(family);
    sets.push(await runner.map(trial, { family, seed, methods }, PANELS, Infinity));
  }
  writeFileSync("build/accuracy/trials.json", JSON.stringify(sets));
  const page = `# How often the answer is right

\`npm run accuracy\` writes this page. It runs ${grouped(PANELS)} simulated panels of each family as a user's file would be run, with every
option at its default, on a seed that nothing was tuned on. A count is right if it is exactly the true one. A rate near 90% has a standard error of one point.
The [recommendation](../methods.md#the-recommendation) is our own rule. All but the last of these families shaped it.
Real panels have factors that fade gradually, and no count of theirs is exact. [Published panels](published.md) sets ours beside their authors' counts.

| Family | Its panels |
| --- | --- |
| Broad | N from 10 to 250, T from 20 to 600, and 0 to 6 factors: equal, decaying, or one 5 to 20 times the rest. The weakest is 1 to 10 times the errors' largest eigenvalue. |
| Papers | The five papers' own designs |
| Grouped | Errors correlated in groups or along a chain, or unlike in persistence or size; persistent and heavy-tailed factors |
| Extreme | Many factors, few series over very many periods, or very few series |
| Gaps | Missing cells, filled by the [grown fill](../preparation.md#filling) for every method |
| Index | Series beside their own index, or several |
| Network | Errors that spill over to a few other series, and factors of one sector |
| Spatial | Series on a map, with errors shared among 8 to 30 neighbours. It had no part in shaping the rule. |

## The recommendation

${headline(sets)}

No panel of these families has a fault, but for those of Index whose index is an exact weighted mean of its members. Any other repair is a false alarm.

## With a fault planted

For each [repair](../preparation.md#repairs), ${PLANTED_PANELS} plain panels get one fault of its kind. They have 25 to 120 series, 80 to 300 periods and 0 to 4 factors.
The figures say how often the count is right: before the fault is planted, and after. We wrote these faults, and know their kinds, so real ones may be harder.

${await byFault(seed, runner)}

## On real panels

${await realPanels()}

## WE's probabilities

Over all the families:

${calibration(sets.flat())}

## Every method

A method that gives no answer misses. One that the default run defers on a panel, as it does PA on large ones, is not scored there.
ABCP, ON09 and LY were asked for. LY needs factors that persist, and many of these panels have none. ON09 counts 8 at most.

${byMethod(sets, methods)}

## By kind of design

${byKind(sets)}

## False alarms of the screens

The broad family has nothing for the [screens](../count.md#doubts) to find, so every warning here is a false alarm.

${falseAlarms(sets[0])}
`;
  if (!given) writeFileSync("docs/evidence/accuracy.md", page);
  console.log(page);
});
