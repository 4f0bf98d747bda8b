// Follows every answer and every flag that a refusal offers, until it has a panel.
import { readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { read } from "../../src";
import { withFlags } from "../../src/core/base/message";
import { range } from "../../src/core/base/numbers";
import { workbook } from "../support/files";
import { follow } from "../support/remedies";
import {
  across,
  cellsOf,
  header,
  long,
  month,
  N,
  NAMES,
  T,
  text,
  VALUES,
  wide,
  x,
} from "../support/tables";

const HEADER = `date,${NAMES}`;
const withWords = (word) => wide().with(0, wide()[0].replace(/[^,]*$/, word));
const BUT_ONE = VALUES.with(N - 1, NaN);

/** The file, the option that its refusal names, and the panel that some remedy must reach. */
const REFUSED = {
  "several values": [
    text(
      "id,date,z,y",
      long((t, i) => `${NAMES[i]},${month(t)},${x(t, i + 9)}`),
    ),
    "value",
  ],
  "several stubs": [
    text(
      `id,${header((t) => `a${2001 + t},b${2001 + t}`)}`,
      across(undefined, (t, i) => `${x(t, i)},0.${t}${i}`),
    ),
    "value",
  ],
  "no periods": [
    text(
      "group,y",
      long((_, i) => NAMES[i]),
    ),
    "time",
  ],
  "periods under no telling name": [
    text(
      "group,round,y",
      long((t, i) => `${NAMES[i]},r${"abcdefghijkl"[t]}`),
    ),
    "time",
  ],
  "a year for several rows": [
    text(
      `year,${NAMES}`,
      wide((t) => 2001 + (t >> 2)),
    ),
    "time",
  ],
  "one period twice": [
    text(
      HEADER,
      wide((t) => month(t === 5 ? 4 : t)),
    ),
    "time",
  ],
  "two columns of dates in different orders": [
    text(
      `start date,end date,${NAMES}`,
      wide((t) => `${month(t)},${month(40 - t)}`),
    ),
    "time",
  ],
  "two numberings of the rows of a period": [
    text(
      "a,b,date,y",
      long((t, i) => `${10 + i},${10 + ((t + i) % N)},${month(t)}`),
    ),
    "id",
  ],
  "an id that is too short": [
    text(
      "firm,class,date,y",
      long((t, i) => `f${i >> 1},${i % 2},${month(t)}`),
    ),
    "id",
    { id: ["firm"], value: "y" },
  ],
  "numbered rows and numbered columns": [
    text(
      `id,${header((t) => `y${t + 1}`)}`,
      across((i) => i + 1),
    ),
    "layout",
  ],
  "a long layout for a wide table": [text(HEADER, wide()), "layout", { layout: "long" }],
  "an undated sheet before a smaller one": [
    workbook({
      Panel: cellsOf(
        NAMES.join(),
        wide().map((line) => line.slice(11)),
      ),
      Means: cellsOf(
        "date,a,b,c",
        wide()
          .slice(0, 6)
          .map((line) => line.replace(/,[^,]*$/, "")),
      ),
    }),
    "table",
  ],
  "months and years": [
    text(
      HEADER,
      wide((t) => month(t).slice(0, 7)),
      range(3).map((n) => `${2018 + n},1,2,3,4.${n}`),
    ),
    "frequency",
  ],
  "day or month first": [
    text(
      HEADER,
      wide((t) => `${[3, 1, 7, 2][t % 4]}/${[1, 2, 4, 9][t % 4]}/${2020 + (t >> 2)}`).toSorted(),
    ),
    "date-order",
  ],
  "a word for a missing cell": [text(HEADER, withWords("n.q.")), "na", {}, BUT_ONE],
  "an error cell": [workbook({ Data: cellsOf(HEADER, withWords("#REF!")) }), "na", {}, BUT_ONE],
};

const dead = (ends) => ends.filter(({ refusal, steps }) => refusal && steps > 0);

describe("every remedy reaches a panel, and one the right panel", () => {
  it.each(Object.entries(REFUSED))(
    "%s",
    async (_, [bytes, option, options = {}, right = VALUES]) => {
      const { wording } = await read(bytes, options).catch((error) => error);
      expect(withFlags(wording)).toContain(`--${option}`);
      const ends = await follow(bytes, options);
      expect(dead(ends)).toEqual([]);
      expect(ends.map(({ panel }) => [...panel.values])).toContainEqual(right);
    },
  );
});

it("leads to no dead end from any file among the fixtures", async () => {
  const files = [
    "awkward",
    "small",
    "formats",
    "inputs/layouts",
    "inputs/formats",
    "inputs/periods",
    "inputs/values",
  ].flatMap((folder) =>
    readdirSync(`test/fixtures/${folder}`)
      .filter((file) => !/^expected|^clean$|-obs\.|\.py$|^one-row-group/.test(file))
      .map((file) => `test/fixtures/${folder}/${file}`),
  );
  const ends = [];
  for (const file of files) ends.push(...(await follow(file)));
  expect(dead(ends)).toEqual([]);
  const remedied = ends.filter(({ steps }) => steps > 0);
  expect(remedied.length).toBeGreaterThan(10);
  expect(
    remedied.filter(({ panel }) => Math.min(panel.series.length, panel.periods.length) < 3),
  ).toEqual([]);
});

describe("no flag is offered where none would help", () => {
  it.each([
    [
      "two values that nothing tells apart",
      text("id,date,y", long(), `ash,${month(3)},9`),
      /named by "id"\. Keep one\.$/,
    ],
    [
      "a long table that has lost its ids",
      text(
        "date,y",
        long((t) => month(t)),
      ),
      /Add such a column\.$/,
    ],
    [
      "a word among the years",
      text(
        "id,year,y",
        long((t, i) => `${NAMES[i]},${t + i === 14 ? "later" : 2001 + t}`).toSorted(
          (a, b) => +a.startsWith("box") - +b.startsWith("box"),
        ),
      ),
      /line 37: the period "later".*delete the row/,
    ],
    [
      "both decimal marks",
      text(
        [HEADER, ...wide()].map((line) => line.replaceAll(",", ";")),
        `${month(T)};1,5;2;3;4`,
      ),
      /Write them all alike\.$/,
    ],
  ])("%s", async (_, bytes, message) => {
    const [{ refusal, steps }] = await follow(bytes);
    expect([refusal, steps]).toEqual([expect.stringMatching(message), 0]);
    expect(refusal).not.toContain("`");
  });
});
