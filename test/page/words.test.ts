// The editor shows no flag, option key or warning code.

import { readdirSync } from "node:fs";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { estimate, read } from "../../src";
import { withFlags } from "../../src/core/base/message";
import { OPTIONS } from "../../src/core/data/options/table";
import { failureOf } from "../../src/extension/failure";
import { answerTo, inPlainWords, withoutFlags } from "../../src/present/labels";
import { upgrade } from "../../src/present/upgrade";
import { BROWSER, launchBrowser } from "../support/browser";
import { hostileReport } from "../support/hostile";
import { describeWith, REFERENCE, shared } from "../support/needs";
import { openPage } from "../support/page";
import { awkward, readJson } from "../support/panels";

const FLAG = /(?<![\w-])--[a-z]/;
const KEY = new RegExp(
  `\\b(${Object.keys(OPTIONS)
    .filter((key) => /[A-Z]/.test(key))
    .join("|")})\\b`,
);
const JARGON = /By order of the series|the full weight|undefined|NaN|\[object|cannot be shown/;

function offending(texts, report?) {
  // These two are also English.
  const codes = (report?.warnings ?? [])
    .map(({ code }) => code)
    .filter((code) => code.includes("-") && code !== "non-stationary");
  return texts.filter(
    (text) =>
      [FLAG, KEY, JARGON].some((one) => one.test(text)) ||
      codes.some((code) => text.replaceAll(report.source?.name, "").includes(code)),
  );
}

/** Messages as the first release stored them. */
const STORED = [
  ["compare with --outliers remove.", "compare with “Outliers” set to “Remove”."],
  ["leave them out with --exclude.", "leave them out with “Series to leave out”."],
  [
    "Use --transform log-diff (for prices) or --transform diff (for yields).",
    "Use “Transformation” set to “Log differences” (for prices) or “Transformation” set to “Differences” (for yields).",
  ],
  ["Choose with --table: 1 Returns -- Monthly.", "Choose with “Table”: 1 Returns -- Monthly."],
  ["use --na=-99.99.", "use “Markers of a missing cell” set to “-99.99”."],
  [
    "with --missing drop-series or a shorter range.",
    "with “Missing cells” set to “Leave out those series” or a shorter range.",
  ],
  ["Check --id and the rest.", "Check “Columns that name the series” and the rest."],
];

describe("stored text", () => {
  it.each(STORED)("%s is reworded", (stored, plain) => expect(withoutFlags(stored)).toBe(plain));

  it("keeps a user's own dashes", () => {
    expect(withoutFlags("Dropped a--from and --nothing.")).toBe("Dropped a--from and --nothing.");
  });
});

describeWith(BROWSER, "the page's words", () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  it("are plain for a report with every part", async () => {
    const [{ show, allText }, report] = await Promise.all([openPage(browser), hostileReport()]);
    await show(report);
    expect(offending(await allText(), report)).toEqual([]);
  });

  it("are plain for a report that the first release saved", async () => {
    const { show, allText } = await openPage(browser);
    const report = readJson("test/fixtures/format-1.factors.json");
    expect(report.version).toBeUndefined();
    report.warnings.push(...STORED.map(([message]) => ({ code: "outliers", message })));
    report.estimates.MED = { k: null, deferred: true, reason: "Add --methods static,kapetanios." };
    await show(upgrade(report), { isSaved: true });
    const texts = await allText();
    expect(texts).toEqual(expect.arrayContaining(STORED.map(([, plain]) => plain)));
    expect(offending(texts, report)).toEqual([]);
  });

  it("are plain for a refused option", async () => {
    const { show, status, allText } = await openPage(browser);
    const panel = await read(awkward("base"));
    const error = await estimate(panel, { gmmLeaveOut: true }).catch((thrown) => thrown);
    expect(error.message).toMatch(KEY);
    await show(null);
    await status(failureOf(error, {}));
    expect(offending(await allText())).toEqual([]);
  });

  describeWith(REFERENCE, "on every file of the reference folder", () => {
    it("are plain, in the page and in Problems", async () => {
      const files = readdirSync(shared("data"), { recursive: true, encoding: "utf8" }).filter(
        (file) => /[\\/]/.test(file) && !file.endsWith("expected.csv"),
      );
      const { show, status, allText, complaints } = await openPage(browser);
      const flagged = [];
      // A question is answered with its first choice, so that each file comes to its report.
      const visit = async (file, options = {}) => {
        const outcome = await read(shared(`data/${file}`), options)
          .then((panel) => estimate(panel, { gmmPartitions: 3, abcOrders: 1 }))
          .catch((error) => error);
        const failure = outcome instanceof Error ? failureOf(outcome, {}) : null;
        const report = failure ? null : outcome;
        await show(report);
        await status(failure ?? { kind: "idle" });
        const cells = report
          ? inPlainWords(report).warnings.flatMap((one) => one.cells ?? [])
          : (outcome.problems ?? []);
        const problems = cells.map(({ message, plain }) => plain ?? withoutFlags(message));
        expect
          .soft(offending([...(await allText()), ...problems], report).join(), file)
          .toEqual("");
        if (
          (report?.warnings ?? [outcome]).some(({ message, wording }) =>
            FLAG.test(wording ? withFlags(wording) : message),
          )
        )
          flagged.push(file);
        const { question } = failure ?? {};
        if (question && !(question.option in options))
          await visit(file, { ...options, ...answerTo(question, question.choices[0].value) });
      };
      for (const file of files) await visit(file);
      // On the command line many of them do name a flag.
      expect(flagged.length).toBeGreaterThan(10);
      expect(complaints).toEqual([]);
    }, 300_000);
  });
});
