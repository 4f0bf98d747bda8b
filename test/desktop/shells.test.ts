// The command line, given what the shells of Windows give it.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, watch, writeFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { parse } from "../../src/cli/arguments";
import { OPTIONS } from "../../src/core/data/options/table";
import { reportFromBytes } from "../../src/platform/saved";
import { commandFor } from "../../src/present/command";
import { shellAt } from "../../src/present/shell";
import { CLI, cli, scratch } from "../support/cli";
import { awkward, seeded } from "../support/panels";

const inScratch = scratch();
const BASE = awkward("base");
const reportOf = (...args) => {
  const { stdout, stderr } = cli("estimate", "--json", ...args);
  expect(stderr).toBe("");
  return JSON.parse(stdout);
};

describe("a list", () => {
  it.each([
    ["--methods", "ICp2 onatski", /"icp2 onatski" is not a method/],
    ["--exclude", "s4 s5", /nothing is named "s4 s5"/],
    ["--na", "-99 -999", /"-99 -999" has no commas/],
    ["--omit", "1920-03 1920-05", /1920-03 1920-05/],
    ["--transform-series", "s1=diff s2=diff", /s1=diff s2/],
  ])("that PowerShell has joined with spaces is refused by %s", (flag, text, message) => {
    expect(cli("estimate", BASE, flag, text)).toMatchObject({
      stdout: "",
      stderr: expect.stringMatching(message),
    });
  });

  it("is parted at commas alone", () => {
    expect(reportOf(BASE, "--methods", "ED", "--na", "not known,-99").options.na).toEqual([
      "not known",
      "-99",
    ]);
  });
});

it("a value that is the home folder stays as it is", () => {
  vi.stubEnv("HOME", "/home/jo");
  expect(parse(["--exclude", "/home/jo"], OPTIONS).values.exclude).toEqual(["/home/jo"]);
  vi.unstubAllEnvs();
});

it("no word of a copied command starts with a ~, which PowerShell would expand", () => {
  expect(commandFor({ requested: { exclude: ["~/a"] } }, "~", "pwsh")).toBe(
    "panel-factors estimate './~' '--exclude=~/a' --json",
  );
});

it("a shell named powershell is Windows PowerShell only on Windows", () => {
  expect(shellAt("C:\\Windows\\powershell.exe", true)).toBe("powershell");
  expect(shellAt("/snap/bin/powershell", false)).toBe("pwsh");
});

describe("a report saved by PowerShell 5.1's >", () => {
  const file = inScratch("accents.csv");
  writeFileSync(file, readFileSync(BASE, "utf8").replace("s3", "Česko 📈"));
  const printed = () => cli("estimate", file, "--json").stdout;

  it("is ASCII, which every console's code page leaves alone", () => {
    expect(printed()).toMatch(/^[\n -~]+$/);
  });

  it("opens from UTF-16 of either order, and from UTF-8 with a mark", async () => {
    const text = `\uFEFF${printed().replaceAll("\n", "\r\n")}`;
    const little = Buffer.from(text, "utf16le");
    for (const bytes of [
      little,
      Buffer.from(little).swap16(),
      little.subarray(2),
      Buffer.from(text),
    ])
      expect((await reportFromBytes(bytes, "r.json")).factors.series[2]).toBe("Česko 📈");
  });
});

/** Microsoft's "Parsing C command-line arguments". */
function windowsArguments(line) {
  const words = [];
  let [word, isQuoted] = [null, false];
  for (let i = 0; i < line.length; ) {
    const slashes = /^\\*/.exec(line.slice(i))[0].length;
    if (line[i + slashes] === '"') {
      word = (word ?? "") + "\\".repeat(slashes >> 1);
      i += slashes + 1;
      if (slashes % 2) word += '"';
      else if (isQuoted && line[i] === '"') word += line[i++];
      else isQuoted = !isQuoted;
    } else if (line[i] === " " && !isQuoted) {
      if (word !== null) words.push(word);
      word = null;
      i++;
    } else word = (word ?? "") + line[i++];
  }
  return word === null ? words : [...words, word];
}

/** Outside quotes, a caret escapes and an operator ends the command. */
const withoutOperators = (line) =>
  line.replace(/"[^"]*"|\^(.)|[&|<>].*/g, (all, escaped) => escaped ?? (all[0] === '"' ? all : ""));

/** cmd replaces %a% anywhere. */
const throughCmd = (line) => withoutOperators(line.replaceAll("%a%", "expanded"));

/** PowerShell 5.1 wraps a word in quotes if it has a space outside its own, and escapes nothing. */
const throughPowerShell = (line) =>
  [...line.matchAll(/'((?:[^']|'')*)'|\S+/g)]
    .map(([bare, quoted]) => quoted?.replaceAll("''", "'") ?? bare)
    .map((word) => (word.replace(/"[^"]*("|$)/g, "").includes(" ") ? `"${word}"` : word))
    .join(" ");

/** npm's batch file hands on its arguments, and cmd reads them a second time, but for %a%. */
const throughBatchFile = (line) => withoutOperators(throughCmd(line));

it.each([
  ["cmd", throughBatchFile],
  ["powershell", (line) => throughBatchFile(throughPowerShell(line))],
] as const)("a command copied for %s reaches the program as it was meant", (shell, through) => {
  const word = fc.string({ unit: fc.constantFrom(..."aa \"'\\%^&|,$é"), minLength: 1 });
  fc.assert(
    fc.property(word, word, (file, value) => {
      const line = through(commandFor({ requested: { value } }, file, shell));
      expect(windowsArguments(line).slice(2)).toEqual([file, "--value", value, "--json"]);
    }),
    seeded(500),
  );
});

it.each([
  ["estimate", BASE, "--format", "csv", "--part", "series"],
  ["factors", BASE],
  ["read", BASE],
  ["simulate", "--series", "5"],
])("%s takes --bom, for Excel", (...args) => {
  expect(cli(...args, "--bom").stdout).toBe(`\uFEFF${cli(...args).stdout}`);
});

// Windows cannot send Ctrl-C to one process.
it.skipIf(process.platform === "win32").each(["SIGINT", "SIGTERM"] as const)(
  "%s during --out leaves the folder as it was",
  async (signal) => {
    const folder = inScratch(signal);
    mkdirSync(folder);
    writeFileSync(`${folder}/out.csv`, "before");
    const size = ["--series", "10", "--periods", "100000"];
    const child = spawn(process.execPath, [CLI, "simulate", ...size, "--out", `${folder}/out.csv`]);
    const watcher = watch(folder).once("change", () => child.kill(signal));
    const [, endedBy] = await once(child, "exit");
    watcher.close();
    expect([endedBy, readdirSync(folder)]).toEqual([signal, ["out.csv"]]);
    expect(readFileSync(`${folder}/out.csv`, "utf8")).toBe("before");
  },
);

it.each([
  ["11.3.244.8-node.26", true],
  ["11.8.172.17-node.20", false],
  ["12.4.254.21-node.33", false],
])("V8 %s is given Node 20's flags: %s", (version, isGiven) => {
  const probe = `Object.defineProperty(process.versions, "v8", { value: "${version}" });
    require("node:v8").setFlagsFromString = console.error;
    process.argv = ["", "", "--version"];
    require(${JSON.stringify(CLI)});`;
  const { stderr, status } = spawnSync(process.execPath, ["-e", probe], { encoding: "utf8" });
  expect([status, stderr.includes("--interrupt-budget")]).toEqual([0, isGiven]);
});
