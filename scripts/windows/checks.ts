// What must hold on Windows' Node and through PowerShell. Each check throws if it does not.
import assert from "node:assert/strict";
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { commandFor } from "../../src/present/command";
import type { Shell } from "../../src/present/shell";
import { type Outcome, type Program, writeLaunchers } from "./tools";

export type Check = [name: string, run: () => void];

export interface Setup {
  /** Where the programs run. */
  folder: string;
  linux: Program;
  windows: Program;
  pwsh: Program;
}

const CLI = "dist/cli.js";
const SAMPLE = "sample.csv";
const FORMATS = [
  ...["book.xlsx", "book.xls", "book.ods", "118-strl.dta", "zstd.parquet"].map(
    (name) => `formats/${name}`,
  ),
  "small/packed.csv.gz",
].map((path) => `test/fixtures/${path}`);
const UNBALANCED = "test/fixtures/small/late-entrants.csv";
const LEVELS = "test/fixtures/awkward/levels.csv";

/** The sample, with its first series named so that a shell could misread them. */
const AWKWARD = "Jo's données & co.csv";
const AWKWARD_NAMES = ["~", "~/a", "S&P", "real GDP", "2020.10", "$x", "Česko", "a|b"];

/** Copies the build and the inputs to where the programs run. */
export async function furnish(folder: string): Promise<void> {
  for (const path of [
    "dist",
    "scripts/windows/probe.cjs",
    "media/sample.csv",
    UNBALANCED,
    LEVELS,
    ...FORMATS,
  ])
    cpSync(path, join(folder, basename(path)), { recursive: true });
  const [header, ...rows] = readFileSync(join(folder, SAMPLE), "utf8").split("\n");
  const names = header.split(",").map((name, j) => AWKWARD_NAMES[j - 1] ?? name);
  writeFileSync(join(folder, AWKWARD), [names.join(), ...rows].join("\r\n"));
  await writeLaunchers(join(folder, CLI), join(folder, "panel-factors"));
}

/** `expected` must itself have ended with `status`, so that two failures alike do not pass. */
function assertSame(found: Outcome, expected: Outcome, status = 0): void {
  assert.equal(expected.status, status, `On Linux: ${expected.stderr}`);
  assert.equal(found.stderr, expected.stderr);
  assert.equal(found.status, status);
  if (found.stdout === expected.stdout) return;
  let at = 0;
  while (found.stdout[at] === expected.stdout[at]) at++;
  const near = ({ stdout }: Outcome): string => stdout.slice(Math.max(0, at - 60), at + 40);
  assert.fail(`It printed\n${near(found)}\nwhere Linux printed\n${near(expected)}`);
}

function assertRefused({ status, stderr }: Outcome, message: RegExp): void {
  assert.match(stderr, message);
  assert.equal(status, 1);
}

function results({ folder, linux, windows }: Setup): Check[] {
  const printing = (line: string, status = 0): Check => {
    const args = line.split(" ");
    return [line, () => assertSame(windows(CLI, ...args), linux(CLI, ...args), status)];
  };
  const drawing = (type: string): Check => [
    `chart as ${type}`,
    () => {
      const [found, expected] = [windows, linux].map((node, i) => {
        const { status, stderr } = node(CLI, "chart", SAMPLE, "--out", `é ${i}.${type}`);
        assert.equal(status, 0, stderr);
        return readFileSync(join(folder, `é ${i}.${type}`));
      });
      assert.ok(found.equals(expected), "The file differs from Linux's.");
    },
  ];
  const library = ["probe.cjs", "library", AWKWARD];
  return [
    ...[
      `estimate ${SAMPLE} --methods all --json`,
      `estimate ${SAMPLE} --diagnostics --robustness --breaks --dependence --rotate varimax --json`,
      `estimate ${basename(LEVELS)} --levels --json`,
      `estimate ${basename(UNBALANCED)} --json`,
      `reliability ${SAMPLE} --replications 20 --threads 2 --json`,
      ...["text", "markdown", "latex", "html"].map((name) => `estimate ${SAMPLE} --format ${name}`),
      `factors ${SAMPLE}`,
      `prepare ${SAMPLE}`,
      "simulate --design ahn-perez",
      ...FORMATS.map((path) => `read ${basename(path)}`),
    ].map((line) => printing(line)),
    printing("estimate absent.csv", 1),
    printing(`estimate ${SAMPLE} --kmax many`, 2),
    ...["svg", "png", "pdf"].map(drawing),
    ["the library", () => assertSame(windows(...library), linux(...library))],
  ];
}

function files({ folder, linux, windows }: Setup): Check[] {
  /** Runs `use` with a folder that holds only a.csv, and returns what that file then holds. */
  const inFolder = (name: string, use: (args: (out: string) => string[]) => void): string => {
    mkdirSync(join(folder, name));
    writeFileSync(join(folder, name, "a.csv"), "before");
    use((out) => ["simulate", "--out", `${name}\\${out}`]);
    assert.deepEqual(readdirSync(join(folder, name)), ["a.csv"]);
    return readFileSync(join(folder, name, "a.csv"), "utf8");
  };
  const silent: Outcome = { status: 0, stdout: "", stderr: "" };
  return [
    [
      "a file that is held open for a moment is replaced",
      () => {
        const text = inFolder("scanned", (to) =>
          assert.deepEqual(
            windows("probe.cjs", "scanner", "scanned/a.csv", ...to("a.csv")),
            silent,
          ),
        );
        assert.equal(text, linux(CLI, "simulate").stdout);
      },
    ],
    [
      "a locked file is left as it was",
      () => {
        const text = inFolder("locked", (to) =>
          assertRefused(
            windows("probe.cjs", "locked", "locked/a.csv", ...to("a.csv")),
            /has it open/,
          ),
        );
        assert.equal(text, "before");
      },
    ],
    [
      "a locked workbook is said to be open elsewhere",
      () =>
        assertRefused(
          windows("probe.cjs", "locked", "book.xlsx", "read", "book.xlsx"),
          /has it open/,
        ),
    ],
    [
      "--out NUL makes no file",
      () => inFolder("null", (to) => assert.deepEqual(windows(CLI, ...to("NUL")), silent)),
    ],
    [
      "--out con.csv is refused",
      () =>
        inFolder("device", (to) => assertRefused(windows(CLI, ...to("con.csv")), /for a device/)),
    ],
    [
      "the input is not overwritten under its name in capitals",
      () =>
        assertRefused(windows(CLI, "read", SAMPLE, "--out", SAMPLE.toUpperCase()), /is the input/),
    ],
  ];
}

function shells({ folder, linux, windows, pwsh }: Setup): Check[] {
  const direct = (...args: string[]): Outcome => linux(CLI, "estimate", AWKWARD, ...args, "--json");
  const inPowerShell = (line: string): Outcome => {
    writeFileSync(join(folder, "typed.ps1"), `./${line.replace(" ", ".ps1 ")}\nexit $LASTEXITCODE`);
    return pwsh("-File", "typed.ps1");
  };
  const copied = (shell: Shell, run: (line: string) => Outcome): Check[] =>
    AWKWARD_NAMES.map((name) => [
      `a command copied for ${shell}, with a series named ${name}`,
      () => {
        const expected = direct("--methods=ED", `--exclude=${name}`);
        assertSame(run(commandFor(JSON.parse(expected.stdout), AWKWARD, shell)), expected);
      },
    ]);
  const typed = (flags: string, meant: string[], status = 0): Check => [
    `${flags}, typed in PowerShell`,
    () => {
      const line = `panel-factors estimate "${AWKWARD}" ${flags} --json`;
      assertSame(inPowerShell(line), direct(...meant), status);
    },
  ];
  return [
    ...copied("pwsh", inPowerShell),
    ...copied("cmd", (line) => windows("probe.cjs", "cmd", line)),
    typed("'--exclude=~'", ["--exclude=~"]),
    typed("--methods 'ICp2,ED' --exclude 'S&P,Česko'", [
      "--methods=ICp2,ED",
      "--exclude=S&P,Česko",
    ]),
    typed("--kmax many", ["--kmax=many"], 2),
  ];
}

export const checksOf = (setup: Setup): Check[] =>
  [results, files, shells].flatMap((group) => group(setup));
