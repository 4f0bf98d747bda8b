// The editor's record, without the editor: Undo, names, cancels, and a saved report's other k.
import { describe, expect, it } from "vitest";
import { estimate, formatReport, read, simulate } from "../../src";
import { ANALYSES } from "../../src/core/analyses/registry";
import { range } from "../../src/core/base/numbers";
import { inlineRunner } from "../../src/core/base/tasks";
import { Session } from "../../src/core/session";
import { cutShort, isBehind } from "../../src/extension/partial";
import { firstChoices, lastChange, undone, withChanges } from "../../src/extension/record";
import { correlation } from "../../src/present/facts";
import { followNames } from "../../src/present/following";
import { withK, withNames } from "../../src/present/retaken";
import { asShown } from "../../src/present/views";
import { warningOf } from "../support/panels";

describe("Undo", () => {
  it("leads back through every change, and a run without one is no step", () => {
    const changes = [{ k: 2 }, {}, { from: "1984", to: "2019" }, { k: null }];
    let choices = changes.reduce((last, one) => withChanges(last, one), firstChoices({}, {}));
    const seen = [];
    for (; choices; choices = undone(choices)) seen.push([choices.options, lastChange(choices)]);
    expect(seen).toEqual([
      [{ from: "1984", to: "2019" }, "Number of factors"],
      [{ k: 2, from: "1984", to: "2019" }, "First period and Last period"],
      [{ k: 2 }, "Number of factors"],
      [{}, undefined],
    ]);
  });
});

it("a table has its own choices, and gets them back", () => {
  const first = withChanges(firstChoices({ seed: 2 }, {}), { exclude: ["a"], from: "1990" }, 1);
  const second = withChanges(first, { table: 2 }, 1);
  expect(second.options).toEqual({ seed: 2, table: 2 });
  expect(withChanges(second, { table: 1 }, 2).options).toEqual({ ...first.options, table: 1 });
  const unread = firstChoices({ skip: 3, risk: true }, {});
  expect(withChanges(unread, { table: 2 }).options).toEqual({ risk: true, table: 2 });
});

describe("a factor's name", () => {
  /** Sectors of 16, 14, 12 and 10 series, which load alike enough for their order to be open. */
  const noise = simulate({ series: 56, periods: 200, factors: 0 });
  const sectorOf = (i) => [16, 30, 42, 52].findIndex((end) => i < end);
  const rows = range(200).map((t) =>
    range(52).map(
      (i) =>
        noise.values[56 * t + i] + (1 + sectorOf(i) / 3) * noise.values[56 * t + 52 + sectorOf(i)],
    ),
  );
  const run = async (options) =>
    estimate(await read(Buffer.from([range(52).map((i) => `s${i}`), ...rows].join("\n"))), {
      methods: ["WE"],
      ...options,
    });
  const sectors = (report) =>
    range(report.options.k).map((j) => {
      const { series } = report.factors;
      const sizes = series.map((_, i) => Math.abs(correlation(asShown(report), i, j)));
      return `${j + 1}=Sector ${sectorOf(+series[sizes.indexOf(Math.max(...sizes))].slice(1))}`;
    });

  it("goes with it to another number, and is cleared where it is gone", async () => {
    const four = await run({ k: 4, rotate: "varimax" });
    const named = withNames(four, sectors(four));
    const other = await run({
      k: 4,
      rotate: "varimax",
      exclude: range(8).map((i) => `s${i + 30}`),
    });
    expect(sectors(other)).not.toEqual(sectors(four));
    expect(followNames(named, other)).toEqual({ names: sectors(other), lost: [] });
    const three = await run({ k: 3, rotate: "varimax" });
    const { names, lost } = followNames(named, three);
    expect(sectors(three)).toEqual(expect.arrayContaining(names));
    expect([names.length > 0, lost.length > 0, names.length + lost.length]).toEqual([
      true,
      true,
      4,
    ]);
  });

  it("stays on a component through a change of k, and on other periods", async () => {
    const named = await run({ k: 4, rotate: "varimax", to: "100", factorNames: ["1=First"] });
    const later = await run({ k: 4, rotate: "varimax", from: "101" });
    const [name] = followNames(named, later).names;
    expect(sectors(later)[Number.parseInt(name, 10) - 1].slice(1)).toBe(sectors(named)[0].slice(1));
    const plain = await run({ k: 4, factorNames: ["2=Slope"] });
    expect(followNames(plain, await run({ k: 2 })).names).toEqual(["2=Slope"]);
    expect(withNames(await run({ k: 4 }), ["2=Slope"])).toEqual(plain);
  });
});

describe("a cancel", async () => {
  const panel = simulate({ series: 30, periods: 80 });
  const madeOf = (report, options) => ({
    choices: firstChoices(options, {}),
    stamp: {},
    report,
    isComplete: false,
    places: {},
  });
  async function partialsOf(options) {
    const partials = [];
    await new Session(panel).run(options, inlineRunner, (one) =>
      partials.push(madeOf(one, options)),
    );
    return partials;
  }
  const options = {
    methods: ["static", "dynamic"],
    diagnostics: true,
    reliability: true,
    replications: 2,
  };
  const partials = await partialsOf(options);

  it("keeps what is finished, and leaves choices that ask for nothing else", async () => {
    expect(partials.length).toBeGreaterThan(6);
    for (const partial of partials) {
      const { report, choices } = cutShort(partial, null);
      const again = await estimate(panel, choices.options);
      expect(report.estimates).toEqual(partial.report.estimates);
      const { estimates, methods, requested, diagnostics, reliability } = again;
      expect(report).toMatchObject({ estimates, methods, diagnostics, reliability });
      expect(report.requested).toEqual(requested);
    }
  });

  it("of a run that only adds loses nothing of the report before it", async () => {
    const first = { diagnostics: true, replications: 2 };
    const before = madeOf(await estimate(panel, first), first);
    const shown = partials.filter((one) => !isBehind(one, before));
    expect([shown.length > 0, shown.length < partials.length]).toEqual([true, true]);
    for (const partial of shown) {
      const { estimates, diagnostics } = before.report;
      expect(cutShort(partial, before).report).toMatchObject({ estimates, diagnostics });
    }
    const checking = (await partialsOf({ ...first, reliability: true })).at(-1);
    expect(cutShort(checking, before)).toBe(before);
  });
});

it("a saved report with another k holds nothing that was made for its own", async () => {
  const options = {
    methods: ["WE", "dynamic"],
    rotate: "varimax",
    dependence: true,
    levels: true,
    k: 4,
  };
  const saved = await estimate(simulate({ series: 30, periods: 80 }), {
    ...options,
    factorNames: ["1=Tech"],
  });
  const other = withK(saved, 3);
  const ofOneK = Object.entries(ANALYSES).filter(([, parts]) =>
    parts.some(({ uses }) => uses === "k" || uses === "factors"),
  );
  const all = withK(
    { ...saved, ...Object.fromEntries(ofOneK.map(([field]) => [field, { k: 4 }])) },
    3,
  );
  expect(ofOneK.filter(([field]) => all[field]?.k)).toEqual([]);
  expect(warningOf(other, "other-k").message).toMatch(/k = 4.*the rotation.*the shocks/);
  expect(formatReport(other, "markdown")).not.toMatch(/Tech|varimax|4 factors|BN07/);
  expect(withK(saved, 4)).toEqual(saved);
});

it("a remedy that would leave too little is not offered", async () => {
  const noise = simulate({ series: 12, periods: 2400 });
  const fixesFor = async (days) => {
    const lines = range(days).map((t) => {
      const date = new Date(Date.UTC(2015, 0, 1 + t)).toISOString().slice(0, 10);
      const isSeen = (i) => i > 1 || /-(01|04|07|10)-01/.test(date);
      return [date, ...range(12).map((i) => (isSeen(i) ? 100 + noise.values[12 * t + i] : ""))];
    });
    const text = [["date", ...noise.series], ...lines].join("\n");
    const report = await estimate(await read(Buffer.from(text)), {
      transform: "diff",
      methods: ["WE"],
    });
    const { fixes, message } = warningOf(report, "sparse-series");
    return [fixes?.map(({ leaves }) => leaves), message.includes("--every")];
  };
  expect(await fixesFor(365)).toEqual([undefined, false]);
  expect(await fixesFor(2373)).toEqual([["25 quarters"], true]);
});
