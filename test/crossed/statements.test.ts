// What a reader could take for a finding must say what it rests on.

import { describe, expect, it } from "vitest";
import { estimate, formatReport, simulate } from "../../src";
import { listed } from "../../src/core/base/words";
import { subtitleOf } from "../../src/present/subtitle";
import { analyse } from "../analyses/support";
import { cli } from "../support/cli";
import { describeWith, REFERENCE, shared } from "../support/needs";
import { awkward, warningOf } from "../support/panels";
import { answerOf } from "../support/sections";

const crossed = (name) => `test/fixtures/crossed/${name}.csv`;
const paragraph = (report) => formatReport(report, "paragraph", "text");
const text = (report) => formatReport(report, "text").replace(/\s+/g, " ");
const REGRESSION = { value: "y", regress: ["x"] };

describe("a k that a method gave", () => {
  it("is called a limit wherever it is one", async () => {
    const report = await analyse(crossed("seven"), { k: "ICp2" });
    expect(paragraph(report)).toContain("was allowed to count, and so only a lower bound");
    expect(text(report)).toContain("The tables use 5 factors (the limit of ICp2's search).");
    expect(warningOf(report, "at-kmax").weight).toBe("doubt");
    expect(cli("factors", crossed("seven"), "--k", "ICp2").stderr).toContain(
      "ICp2 runs to its limit of 5 factors.",
    );
  });

  it("is that method's finding otherwise", async () => {
    const report = await analyse(awkward("base"), { k: "ED" });
    expect(text(report)).toContain("The tables use 2 factors (by ED).");
    expect(paragraph(report)).not.toContain("lower bound");
  });
});

describe("a regression's coefficients", () => {
  it("are said to be of the levels, where they leave trends", async () => {
    const report = await analyse(crossed("reg-levels"), REGRESSION);
    expect(report.count).toBeNull();
    expect(paragraph(report)).toContain("In the levels, refitted with");
    expect(text(report)).toContain(
      "in levels, and the coefficients are not those of their changes",
    );
    expect(text(report)).toContain("whose trends pass for factors");
  });

  it("name each variable's transformation, and a k that was chosen", async () => {
    const steps = { transform: "diff", regressTransform: "none", k: 1 };
    const report = await analyse(crossed("reg-levels"), { ...REGRESSION, ...steps });
    expect(subtitleOf(report)).toContain("differences of y, and levels of x");
    expect(text(report)).toContain(
      "The variables are in differences of y, and levels of x. Bai's estimate allows for 1 factor (as chosen).",
    );
  });

  it("leave factors that can be summed, if the outcome is a diff()", () => {
    const terms = ["--value", "diff(y)", "--regress", "diff(x)"];
    const { stdout, stderr } = cli("factors", crossed("reg-levels"), ...terms, "--summed");
    expect(stdout).toMatch(/^period,F1/);
    expect(stderr).toContain("summed back to levels");
  });
});

it("warns that R² says little on the factors of levels", async () => {
  const { data } = await analyse(crossed("prices"));
  const asked = {
    asGiven: true,
    k: 2,
    observedSeries: [data.series[0].name],
    observedTransform: "log-diff",
  };
  const report = await analyse(crossed("prices"), asked);
  expect(answerOf(report, "observed").finding).toContain("R² says little");
  expect(warningOf(report, "observed-levels").fixes[0].options).toEqual({
    transform: "stationary",
  });
});

it("names GMM's observed instruments in the paragraph and under the table", async () => {
  const { data } = await analyse(awkward("base"));
  const gmmInstruments = data.series.slice(0, 3).map(({ name }) => name);
  const report = await analyse(awkward("base"), { methods: ["GMM-BIC"], gmmInstruments });
  for (const words of [paragraph(report), text(report), formatReport(report, "latex", "estimates")])
    expect(
      words.replace(/\s+/g, " ").split("correlated with the observed instruments"),
    ).toHaveLength(2);
});

it("has no high confidence in a panel of a few periods", async () => {
  const confidence = async (periods) => {
    const panel = simulate({ series: 200, periods, factors: 1, theta: 0.05 });
    return (await analyse(panel)).verdict.confidence;
  };
  expect([await confidence(8), await confidence(30)]).toEqual(["medium", "high"]);
});

it("blames the list that holds a wrong name", async () => {
  await expect(estimate(crossed("reg-levels"), { variables: ["y", "z"] })).rejects.toThrow(
    /^`variables`: nothing is named "z"/,
  );
  const report = await analyse(crossed("reg-levels"), { value: "y", regress: ["z"] });
  expect(warningOf(report, "no-regression").message).toContain('--regress: nothing is named "z"');
});

it("says that --aggregate needs --every", () => {
  expect(cli("factors", awkward("base"), "--aggregate", "sum").stderr).toContain(
    "--aggregate does nothing without --every",
  );
});

it("parts names with commas by semicolons, but not large numbers", () => {
  expect(listed(["M,MCBY,BG", "M,MCBY,CZ"])).toBe("M,MCBY,BG; and M,MCBY,CZ");
  expect(listed(["1,200 series", "3 periods"])).toBe("1,200 series and 3 periods");
});

describeWith(REFERENCE, "on real files", () => {
  it("the halves of the sample make up the whole", async () => {
    const file = shared("data/raw/eurostat_irt_lt_mcby_m.tsv");
    const { robustness } = await analyse(file, { transform: "stationary", robustness: true });
    const [whole, first, second] = robustness.map(({ panel }) => panel.periods);
    expect(first + second).toBe(whole);
  });

  it.each(["2019-10", "2023-12"])(
    "FRED-MD %s has a paragraph of at most 200 words",
    async (vintage) => {
      const report = await estimate(shared(`data/raw/fredmd_${vintage}.csv`));
      expect(paragraph(report).trim().split(/\s+/).length).toBeLessThanOrEqual(200);
    },
  );
});
