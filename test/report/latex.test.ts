import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { beforeAll, describe, expect, it } from "vitest";
import { estimate, formatReport, type Report, simulate } from "../../src";
import { allTables } from "../../src/present";
import { escapeLatex } from "../../src/present/render/latex/escape";
import { typeset } from "../../src/present/render/latex/typeset";
import { upgrade } from "../../src/present/upgrade";
import { cli, scratch } from "../support/cli";
import { hostileReport } from "../support/hostile";
import { describeWith } from "../support/needs";
import { awkward, readJson } from "../support/panels";
import { onPath } from "../support/path";

const inScratch = scratch();
const OLD = readJson("test/fixtures/format-1.factors.json");
let report: Report;
beforeAll(async () => {
  report = await estimate(awkward("log-of-zero"), { methods: ["all"], diagnostics: true });
});

describe("LaTeX", () => {
  it("keeps a name as text, and another script as it is", () => {
    expect(escapeLatex("S&P_5% {x} \\y ~é a--b 日 Ελλάδα")).toBe(
      "S\\&P\\_5\\% \\{x\\} \\textbackslash{}y \\textasciitilde{}\\'{e} a-{}-b 日 Ελλάδα",
    );
  });

  it("sets our symbols as mathematics, and not those in the user's quotes", () => {
    expect(typeset('ICp2 and R² at k = 3, kmax = 8; "ICp2 k" isn\'t')).toBe(
      "IC$_{p2}$ and $R^2$ at $k = 3$, $k_{\\max} = 8$; ``ICp2 k'' isn't",
    );
  });

  it("leaves a series that is named like a symbol alone", async () => {
    const panel = simulate({ series: 20, periods: 40 });
    panel.series[0] = "BIC3";
    const named = await estimate(panel, { methods: ["ED"] });
    expect(formatReport(named, "latex", "series")).toMatch(/^ +BIC3 & 40/m);
  });

  it("gives the counts under their authors, ours last, with a note and no pasted warning", () => {
    const latex = formatReport(report, "latex", "estimates");
    expect(latex).toMatch(
      /Bai and Ng \(2002\) & PC\$_\{p1\}\$.*Onatski \(2010\) & ED.*Panel Factors & WE/s,
    );
    expect(latex).toMatch(/Note:.*20 series over 71 .*not published tests/);
    expect(report.warnings.length).toBeGreaterThan(0);
    for (const { message } of report.warnings) expect(latex).not.toContain(escapeLatex(message));
    expect(latex).not.toContain("XeLaTeX");
  });

  it("credits to Panel Factors what the page calls ours", () => {
    expect(formatReport(report, "markdown", "held-out")).toContain("Our rule");
    expect(formatReport(report, "latex")).not.toMatch(/\bours?\b/i);
  });

  it("carries the doubt about trending series with a lone table", async () => {
    expect(
      formatReport(await estimate(awkward("levels"), { asGiven: true }), "latex", "criteria"),
    ).toContain("not reliable");
  });
});

const TOOLS = Object.fromEntries(
  ["pdflatex", "lualatex", "bibtex", "pdftotext", "pdffonts"].map((name) => [name, onPath(name)]),
);

describeWith(TOOLS, "an article", () => {
  function run(program, ...args) {
    const { status, stdout } = spawnSync(program, args, { cwd: inScratch("."), encoding: "utf8" });
    expect(status, stdout).toBe(0);
    return stdout;
  }

  function compile(body, { packages = "booktabs", size = "10pt", engine = "pdflatex" } = {}) {
    const preamble = `\\documentclass[${size}]{article}\\usepackage{${packages}}`;
    writeFileSync(inScratch("a.tex"), `${preamble}\\begin{document}\n${body}\n\\end{document}`);
    return run(engine, "-halt-on-error", "-interaction=nonstopmode", "a.tex");
  }

  const printed = () => run("pdftotext", "a.pdf", "-").replace(/\s+/g, " ").normalize("NFKC");
  const everyTable = (one) =>
    allTables(upgrade(one))
      .map(({ id }) => `${formatReport(one, "latex", id)}\\clearpage`)
      .join("\n");

  it("compiles from the paragraph, its BibTeX, two tables and two PDF charts", () => {
    for (const name of ["scree", "ic"])
      cli("chart", awkward("base"), "--name", name, "--out", inScratch(`${name}.pdf`));
    writeFileSync(inScratch("refs.bib"), formatReport(report, "latex-paragraph", "bibtex"));
    const body = [
      formatReport(report, "latex-paragraph", "text"),
      formatReport(report, "latex", "estimates"),
      formatReport(report, "latex", "criteria"),
      "\\noindent\\includegraphics[width=\\linewidth]{scree}\\par\\noindent\\includegraphics[width=\\linewidth]{ic}",
      "\\bibliographystyle{plainnat}\\bibliography{refs}",
    ].join("\n");
    const again = () => compile(body, { packages: "booktabs,natbib,graphicx" });
    again();
    expect(run("bibtex", "a")).not.toContain("Warning");
    again();
    expect(again()).not.toMatch(/undefined|Float too large/);
    for (const words of [
      /% of the panel\) were filled/,
      /with seed 1\./,
      /Roman Li.{1,2}ka/,
      /Econometrica ?, 70:191–221, 2002/,
      /Information criterion/,
    ])
      expect(printed()).toMatch(words);
    expect(run("pdffonts", "scree.pdf")).toMatch(/DejaVu.* yes +yes +yes/);
  });

  it("fits every table on its page, at each type size and with booktabs alone", async () => {
    const panel = simulate({ series: 70, periods: 160, factors: 6 });
    panel.values = panel.values.map((value) => value * 1e5);
    panel.series[0] =
      "Gross domestic product per capita, at purchasing power parity (constant 2017 $)";
    panel.series[1] = "NAMQ_10_GDP.Q.CLV10_MEUR.SCA.B1GQ.EA19.WWWWWWWWWWWWWWWWWWWWWWWW";
    const options = { methods: ["all"], kmax: 30, scale: "none", diagnostics: true } as const;
    const long = await estimate(panel, {
      ...options,
      gmmPartitions: 5,
      reliability: true,
      replications: 1,
    });
    const [scenario] = long.reliability.scenarios;
    long.reliability.scenarios = Array.from({ length: 16 }, (_, k) => ({ ...scenario, k }));
    const regression = await estimate("test/fixtures/crossed/reg-levels.csv", {
      value: "diff(log(y))",
      regress: ["diff(log(x))", "log(x)"],
      robustness: true,
      dependence: true,
    });
    expect(formatReport(regression, "latex", "regression")).toMatch(/CCE.*\(0\.\d+\)/s);
    const body = [report, long, regression, OLD].map(everyTable).join("\n");
    for (const size of ["10pt", "11pt", "12pt"])
      expect(compile(body, { size }).match(/Overfull.*|Float too large.*/g), size).toBeNull();
  });

  it("prints Latin letters as themselves under pdfLaTeX", () => {
    const names = "Śląsk Iğdır İzmir Þórður Timișoara Đà Việt Ľubica Œuvre Rīga Győr Łódź";
    const latex = escapeLatex(names);
    expect(latex).toMatch(/^[ -~]+$/);
    expect(latex).toMatch(/\\k\{a\}.*\\i\{\}/);
    expect(compile(`\\tracinglostchars=3 ${latex}`)).toContain("Output written");
  });

  it("says which engine other scripts need, and compiles there with names as text", async () => {
    const latex = everyTable(await hostileReport());
    expect(latex).toMatch(/^% Needs XeLaTeX or LuaLaTeX.*日/m);
    expect(compile(latex, { engine: "lualatex" })).toContain("Output written");
  });
});
