// Runs the user pages' examples on simulated files, and holds the names that those pages show to the product.
// manual.test.ts has the worked example, whose numbers are printed.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import manifest from "../package.json";
import { binOf } from "../scripts/tools.mjs";
import * as library from "../src";
import { range } from "../src/core/base/numbers";
import { normals, randomStream } from "../src/core/base/random";
import { PARTS } from "../src/core/counted/parts";
import { allCharts, allTables } from "../src/present";
import { FORMATS } from "../src/present/render/format";
import { CLI, cli, scratch } from "./support/cli";
import { iso, text } from "./support/tables";

const inScratch = scratch();
const PAGES = Object.fromEntries(
  readdirSync("docs", { recursive: true, encoding: "utf8" })
    // These two show the flags of other programs.
    .filter((page) => page.endsWith(".md") && !/architecture|performance/.test(page))
    .map((page) => [page, readFileSync(`docs/${page}`, "utf8")]),
);
const ALL = Object.values(PAGES).join("\n");

const blocks = (language) =>
  [...ALL.matchAll(new RegExp(`^\`\`\`(?:${language})\n(.*?)^\`\`\``, "gms"))].map(
    ([, code]) => code,
  );
const codeIn = (markdown) => [...markdown.matchAll(/`([^`\n]+)`/g)].map(([, code]) => code);
const wordsOf = (line) =>
  [...line.matchAll(/"([^"]*)"|\S+/g)].map(([bare, quoted]) => quoted ?? bare);
const node = (...args) =>
  execFileSync(process.execPath, args, { cwd: inScratch("."), encoding: "utf8", stdio: "pipe" });

/** The code in each cell of the page's table whose first headings are these. */
function table(page, ...headings) {
  const rows = PAGES[page]
    .split("\n\n")
    .map((part) => part.split("\n").map((line) => line.split(/(?<!\\)\|/).slice(1, -1)))
    .find(([head]) => headings.every((heading, j) => head[j]?.trim() === heading));
  expect(rows?.length, `${page}: ${headings}`).toBeGreaterThan(3);
  return rows
    .slice(2)
    .filter((row) => row.length)
    .map((row) => row.map(codeIn));
}

/** The files that the examples name. */
beforeAll(() => {
  const [N, T] = [30, 160];
  const normal = normals(randomStream(1, "examples"));
  const draws = (rows, columns) => range(rows).map(() => range(columns).map(normal));
  const [factors, loadings] = [draws(T, 3), draws(N, 3)];
  const returns = factors.map((f) =>
    loadings.map(([a, b, c]) => a * f[0] + b * f[1] + c * f[2] + normal()),
  );
  const levels = [];
  for (const row of returns)
    levels.push(row.map((r, i) => (levels.at(-1)?.[i] ?? 100) * Math.exp(r / 50)));
  const wide = (names, rows) =>
    text(
      `date,${names}`,
      rows.map((row, t) => `${iso(2012, t)},${row}`),
    );
  const names = range(N).map((i) => `s${i}`);
  const files = {
    "macro.csv": wide(names, returns),
    "fredmd.csv": wide(names.with(0, "UNRATE"), returns),
    "industries.csv": wide(names, returns),
    "prices.csv": wide(names, levels),
    "ff.csv": wide("Mkt-RF,SMB,HML", factors),
    "groups.csv": text(names.map((name, i) => `${name},g${i % 3}`)),
    "cigar.csv": text(
      "state,year,Sales,Price,CPI",
      names.map((name, i) =>
        range(30).map((t) => `${name},${1963 + t},${levels[t][i]},${levels[t + 30][i]},${30 + t}`),
      ),
    ),
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(inScratch(name), content);
  mkdirSync(inScratch("node_modules"));
  symlinkSync(resolve("."), inScratch("node_modules/panel-factors"), "junction");
});

describe("the examples", () => {
  const commands = blocks("sh")
    .flatMap((block) => block.split("\n"))
    .filter((line) => line.startsWith("panel-factors "));

  it.each(commands)("%s", (line) => {
    const args = wordsOf(line).slice(1);
    const printed = node(CLI, ...args);
    const out = args.includes("--out") && args[args.indexOf("--out") + 1];
    expect(
      (out ? readFileSync(inScratch(args[0] === "export" ? `${out}/tables.tex` : out)) : printed)
        .length,
    ).toBeGreaterThan(200);
    expect(printed).not.toMatch(/undefined|NaN|\[no-[a-z-]+\]/);
  });

  it.each(blocks("ts|js"))("compile strictly, and run: %s", (code) => {
    const imports = code.includes("import ") ? "" : 'import { estimate } from "panel-factors";\n';
    const shown = /^const (\{.*?\}) =/m.exec(code)?.[1];
    writeFileSync(
      inScratch("example.mts"),
      `${imports}${code}${shown ? `console.log(${shown});` : ""}`,
    );
    const flags = ["--strict", "--module", "nodenext", "--target", "es2022"];
    node(resolve(binOf("typescript", "tsc")), "example.mts", ...flags);
    expect(node("example.mjs")).toMatch(/\bk: \d/);
  });
});

describe("the product has the pages'", () => {
  const lacking = (shown, real) => shown.filter((name) => !real.includes(name));

  it("commands and flags", () => {
    const commands = table("cli.md", "Command").map(([[usage]]) => usage.split(" ")[1]);
    const helps = commands.map((command) => cli(command, "--help", "--full"));
    expect(helps.map(({ status }) => status)).toEqual(commands.map(() => 0));
    const flagsIn = (words) => words.match(/(?<![\w-])--[a-z][a-z\d-]*/g);
    const real = flagsIn(`${helps.map(({ stdout }) => stdout)} ${cli("--help").stdout}`);
    const ours = codeIn(ALL).filter((code) => !/^(npm|NODE_OPTIONS)/.test(code));
    expect(lacking(flagsIn(ours.join(" ")), real)).toEqual([]);
  });

  it("formats, parts and exports", () => {
    const first = (page, heading) => table(page, heading).flatMap(([names]) => names);
    expect(first("publish.md", "`--format`")).toEqual([...FORMATS]);
    expect(first("use.md", "`--part`")).toEqual([...PARTS]);
    expect(
      first("cli.md", "Export")
        .map((call) => call.split("(")[0])
        .sort(),
    ).toEqual(Object.keys(library).sort());
  });

  it("fields, tables and charts", async () => {
    const all = {
      k: 3,
      methods: ["static", "kendall"],
      robustness: true,
      breaks: true,
      dependence: true,
    };
    const reports = [
      await library.estimate(inScratch("macro.csv"), {
        ...all,
        rotate: "varimax",
        bands: true,
        breakAt: 2018,
        risk: true,
        forecast: ["s1"],
        groups: inScratch("groups.csv"),
        observed: inScratch("ff.csv"),
      }),
      await library.estimate("test/fixtures/analyses/trends.csv", {
        transform: "none",
        levels: true,
      }),
      await library.estimate(inScratch("cigar.csv"), {
        value: "diff(log(Sales))",
        regress: ["diff(log(Price))"],
      }),
    ].map((report) => JSON.parse(library.formatReport(report, "json")));
    const analyses = table("cli.md", "Flags", "JSON", "Tables", "Charts");
    const column = (j) => analyses.flatMap((row) => row[j]);
    const fields = [...table("cli.md", "Field").flatMap(([names]) => names), ...column(1)];
    const isHeld = (path) =>
      reports.some(
        (report) => path.split(".").reduce((outer, key) => outer?.[key], report) !== undefined,
      );
    expect(fields.filter((path) => !isHeld(path))).toEqual([]);
    expect(
      lacking(
        column(2),
        reports.flatMap((report) => allTables(report)).map(({ id }) => id),
      ),
    ).toEqual([]);
    expect(
      lacking(
        column(3),
        reports.flatMap((report) => allCharts(report)).map(({ name }) => name),
      ),
    ).toEqual([]);
  });

  it("commands and settings in the editor", () => {
    const { commands, configuration } = manifest.contributes;
    const short = (id) => id.replace("panelFactors.", "");
    const ids = table("editor.md", "Command", "Id").flatMap(([, names]) => names);
    expect(ids.sort()).toEqual(commands.map(({ command }) => short(command)).sort());
    const settings = codeIn(/^`panelFactors\.kmax.*? set /ms.exec(PAGES["editor.md"])[0]);
    const named = ALL.match(/(?<=`)panelFactors\.\w+/g);
    expect(
      lacking([...settings, ...named].map(short), Object.keys(configuration.properties).map(short)),
    ).toEqual([]);
  });
});
