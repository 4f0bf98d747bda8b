// Everything that a program may rely on, as lines of text, read from a built checkout.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";

const PANEL = "test/fixtures/awkward/base.csv";
const COMMANDS = ["estimate", "reliability", "read", "factors", "chart", "simulate"];
const SURE = ["non-stationary", "log-of-non-positive"];
const EVERYTHING = "--methods all --diagnostics --reliability --replications 1 --gmm-partitions 5";

/** Each path to a value, with its type. The items of an array share one. */
function fieldsOf(value, path) {
  if (value === null) return [];
  if (typeof value !== "object") return [`${path}: ${typeof value}`];
  const step = (key) => (Array.isArray(value) ? "[]" : `.${key}`);
  return [
    ...new Set(Object.entries(value).flatMap(([key, one]) => fieldsOf(one, path + step(key)))),
  ];
}

// A wrong name is answered with the right ones.
const offered = ({ stderr }) => /It has ([^.]*)\./.exec(stderr)[1].split(", ");

export async function surfaceOf(root) {
  const cli = (...args) =>
    spawnSync(process.execPath, [resolve(root, "dist/cli.js"), ...args], { encoding: "utf8" });
  const library = createRequire(import.meta.url)(resolve(root, "dist/index.js"));
  const { contributes } = JSON.parse(readFileSync(resolve(root, "package.json"), "utf8"));
  const everything = (...args) => cli(...args, PANEL, ...EVERYTHING.split(" "));
  const report = JSON.parse(everything("estimate", "--json").stdout);
  const [trending, filled] = await Promise.all(
    ["levels", "log-of-zero"].map((name) => library.estimate(PANEL.replace("base", name))),
  );
  const headings = (id) => library.formatReport(report, "csv", id).split("\n")[0].split(",");
  const withWords = (name, words) => [name, ...words.map((word) => `${name} ${word}`)];
  return [
    ...COMMANDS.flatMap((command) =>
      [...cli(command, "--help").stdout.matchAll(/^ {2}(--\S+)(?: (\S+))?/gm)].flatMap(
        ([, flag, words = ""]) =>
          withWords(
            `flag ${command} ${flag}`,
            words.split("|").filter((word) => /^[^A-Z]/.test(word)),
          ),
      ),
    ),
    ...offered(everything("estimate", "--part", "?")).flatMap((id) =>
      withWords(
        `table ${id}`,
        headings(id).map((heading) => heading.replace(/ = \d+/, "")),
      ),
    ),
    ...offered(everything("chart", "--name", "?")).map((name) => `chart ${name}`),
    ...headings(undefined).map((heading, j) => `csv column ${j} ${heading}`),
    // Which warnings a panel gets is a result, so their fields come from panels that must get one.
    ...fieldsOf(
      {
        ...report,
        warnings: [...trending.warnings, ...filled.warnings].filter(({ code }) =>
          SURE.includes(code),
        ),
      },
      "report",
    ),
    ...fieldsOf({ ...(await library.read(PANEL)), values: null }, "panel"),
    ...fieldsOf(JSON.parse(cli("simulate", "--replications", "1", "--json").stdout), "study"),
    ...Object.entries(report.estimates).map(([id, { k }]) => `count ${id} ${k}`),
    ...library.listMethods().map(({ id, family }) => `method ${id} ${family}`),
    ...Object.keys(library).map((name) => `export ${name}`),
    ...contributes.commands.map(({ command }) => `command ${command}`),
    ...Object.entries(contributes.configuration.properties).flatMap(([id, setting]) =>
      withWords(`setting ${id}`, [setting.type, setting.enum ?? []].flat()),
    ),
  ];
}

/** What the second release added: the analyses' fields, tables and charts. */
export async function wideSurfaceOf(root) {
  const own = (name) => `test/fixtures/analyses/${name}.csv`;
  const runs = [
    [
      own("local"),
      "--rotate",
      "varimax",
      "--groups",
      own("regions"),
      "--observed",
      own("known"),
      "--dependence",
    ],
    [own("shifted"), "--breaks"],
    [own("trends")],
    [own("two-minima"), "--value", "y", "--regress", "x"],
    [own("two-minima"), "--value", "y"],
    ["test/fixtures/small/covid-quarters.csv"],
  ];
  const lines = runs.flatMap((args) => {
    const cli = (command, ...more) =>
      spawnSync(
        process.execPath,
        [resolve(root, "dist/cli.js"), command, ...args, "--methods", "WE,CV,ICp2", ...more],
        { encoding: "utf8" },
      );
    return [
      ...fieldsOf({ ...JSON.parse(cli("estimate", "--json").stdout), warnings: null }, "report"),
      ...offered(cli("estimate", "--part", "?")).map((id) => `table ${id}`),
      ...offered(cli("chart", "--name", "?")).map((name) => `chart ${name}`),
    ];
  });
  return [...new Set(lines)];
}
