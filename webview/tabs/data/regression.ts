// One form for a regression: the outcome, the regressors, their transformations and the effects.
import { REGRESSION_OPTIONS } from "../../../src/core/data/options/table";
import type { Effects } from "../../../src/core/data/options/types";
import { parseTerm, type Term } from "../../../src/core/data/terms";
import { variablesIn } from "../../../src/present/facts";
import { valueName } from "../../../src/present/labels";
import type { Live, Page } from "../../page";
import { button, type Choice, link, select } from "../../parts/controls";
import { actions, type Child, h, note, update } from "../../parts/dom";
import { fold } from "../../parts/folds";

interface Row {
  top: string;
  /** Empty for none. */
  bottom: string;
  /** The functions around it, from the outside in. */
  steps: string;
}

const STEPS: Choice[] = [
  { value: "", label: "As it is" },
  { value: "log", label: "Log" },
  { value: "diff", label: "Difference" },
  { value: "diff log", label: "Log difference" },
];

const textOf = ({ top, bottom, steps }: Row): string =>
  steps
    .split(" ")
    .reduceRight(
      (inside, step) => (step ? `${step}(${inside})` : inside),
      bottom ? `${top}/${bottom}` : top,
    );

/** A term that the form cannot take apart stays whole, as one more variable. */
function rowOf(text: string, names: string[]): Row {
  const whole = { top: text, bottom: "", steps: "" };
  let term: Term;
  try {
    term = parseTerm(text, names);
  } catch {
    return whole;
  }
  const outer: string[] = [];
  for (; term.kind === "log" || term.kind === "diff"; term = term.of) outer.push(term.kind);
  const [top, bottom] =
    term.kind === "ratio" ? [term.top, term.bottom] : [term, { kind: "name", name: "" } as const];
  const steps = outer.join(" ");
  const fits = STEPS.some(({ value }) => value === steps);
  return fits && top.kind === "name" && bottom.kind === "name"
    ? { top: top.name, bottom: bottom.name, steps }
    : whole;
}

/** What has been filled in outlasts a redraw, until the report's own regression changes. */
let draft: { key: string; rows: Row[]; effects: Effects } | undefined;

function form(page: Page, live: Live): HTMLElement {
  const { report } = page;
  const variables = variablesIn(report);
  const names = variables.map(({ name }) => name);
  const { value, regress, effects } = report.options;
  const key = JSON.stringify([names, value, regress, effects]);
  const unused = (rows: Row[]): Row => ({
    top: names.find((name) => !rows.some(({ top }) => top === name)) ?? names[0],
    bottom: "",
    steps: rows.at(-1)?.steps ?? "",
  });
  if (draft?.key !== key) {
    const rows = [value ?? names[0], ...regress].map((text) => rowOf(text, names));
    draft = { key, rows: rows.length > 1 ? rows : [...rows, unused(rows)], effects };
  }
  const own = draft;
  const holder = h("div");
  const draw = (): void => update(holder, [own.rows.length], fields);
  const choices = variables.map(({ name, description }) => ({
    value: name,
    label: description ? `${name}: ${description}` : name,
  }));

  function line(row: Row, n: number): HTMLElement {
    const what = n ? `Regressor ${n}` : "Outcome";
    const list = (part: keyof Row, about: string, items: Choice[]): HTMLElement =>
      select(`term-${n}-${part}`, about, items, row[part], (chosen) => {
        row[part] = chosen;
      });
    const remove = (): void => {
      own.rows.splice(n, 1);
      draw();
    };
    return h(
      "div",
      { class: "term" },
      h("span", {}, what),
      list(
        "top",
        what,
        names.includes(row.top) ? choices : [...choices, { value: row.top, label: row.top }],
      ),
      list("bottom", `${what}: divided by`, [{ value: "", label: "Nothing" }, ...choices]),
      list("steps", `${what}: transformation`, STEPS),
      n > 0 && own.rows.length > 2 ? link("✕", remove, `Remove regressor ${n}`) : h("span"),
    );
  }

  function run(): void {
    const [outcome, ...regressors] = own.rows.map(textOf);
    // The terms say all that is done to the variables.
    page.reveal("checks", "regression");
    live.rerun({
      value: outcome,
      regress: regressors,
      effects: own.effects,
      transform: null,
      regressTransform: null,
      variables: null,
    });
  }

  function fields(): Child[] {
    const add = (): void => {
      own.rows.push(unused(own.rows));
      draw();
    };
    const kinds = REGRESSION_OPTIONS.effects.words.map((word) => ({
      value: word,
      label: valueName("effects", word),
    }));
    const headings = ["", "Variable", "Divided by", "Transformation"].map((text) =>
      h("span", { class: "note" }, text),
    );
    return [
      h("div", { class: "term", "aria-hidden": "true" }, ...headings),
      ...own.rows.map(line),
      actions(link("Add a regressor", add)),
      h(
        "div",
        { class: "term" },
        h("span", {}, "Fixed effects"),
        select("term-effects", "Fixed effects", kinds, own.effects, (chosen) => {
          own.effects = chosen as Effects;
        }),
      ),
      actions(button("Run the regression", run, true)),
      note("The report then counts the factors in what the regressors leave."),
    ];
  }

  draw();
  return holder;
}

/** Only for a file that has several variables for each series. */
export function regressionForm(page: Page): Child {
  const { live, report } = page;
  if (!live || variablesIn(report).length < 2) return null;
  return fold({
    id: "regression-form",
    kind: "folded",
    head: [report.regression ? "Change the regression" : "Run a regression"],
    body: () => [form(page, live)],
  });
}
