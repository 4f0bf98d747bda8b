// One form for a regression: the outcome, the regressors, their transformations and the effects.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Effects } from "../../../src/core/data/options/analyses";
import { REGRESSION_OPTIONS } from "../../../src/core/data/options/analyses";
import type { Term } from "../../../src/core/data/terms";
import { parseTerm } from "../../../src/core/data/terms";
import { variablesIn } from "../../../src/present/facts";
import { valueName } from "../../../src/present/labels";
import { usePage } from "../../page";
import type { Choice } from "../../parts/controls";
import { Button, Link, Select } from "../../parts/controls";
import { Line, Note } from "../../parts/layout";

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

/** What has been filled in outlasts a change of tab, until the report's own regression changes. */
let draft: { key: string; rows: Row[]; effects: Effects } | undefined;

export function RegressionForm(): VNode {
  const { report, live, reveal } = usePage();
  const variables = variablesIn(report);
  const names = variables.map(({ name }) => name);
  const { value, regress } = report.options;
  const key = JSON.stringify([names, value, regress, report.options.effects]);
  const withAnother = (rows: Row[]): Row[] => [
    ...rows,
    {
      top: names.find((name) => !rows.some(({ top }) => top === name)) ?? names[0],
      bottom: "",
      steps: rows.at(-1)?.steps ?? "",
    },
  ];
  if (draft?.key !== key) {
    const given = [value ?? names[0], ...regress].map((text) => rowOf(text, names));
    draft = {
      key,
      rows: given.length > 1 ? given : withAnother(given),
      effects: report.options.effects,
    };
  }
  const { rows, effects } = draft;
  const [, redraw] = useState({});
  const change = (changes: Partial<typeof draft>): void => {
    draft = { key, rows, effects, ...draft, ...changes };
    redraw({});
  };
  const choices = variables.map(({ name, description }) => ({
    value: name,
    label: description ? `${name}: ${description}` : name,
  }));

  function line(row: Row, n: number): VNode {
    const what = n ? `Regressor ${n}` : "Outcome";
    const list = (part: keyof Row, label: string, items: Choice[]): VNode => (
      <Select
        id={`term-${n}-${part}`}
        label={label}
        choices={items}
        value={row[part]}
        onChange={(chosen) => change({ rows: rows.with(n, { ...row, [part]: chosen }) })}
      />
    );
    return (
      <div class="term">
        <span>{what}</span>
        {list(
          "top",
          what,
          names.includes(row.top) ? choices : [...choices, { value: row.top, label: row.top }],
        )}
        {list("bottom", `${what}: divided by`, [{ value: "", label: "Nothing" }, ...choices])}
        {list("steps", `${what}: transformation`, STEPS)}
        {n > 0 && rows.length > 2 ? (
          <Link
            label="✕"
            name={`Remove regressor ${n}`}
            onClick={() => change({ rows: rows.toSpliced(n, 1) })}
          />
        ) : (
          <span />
        )}
      </div>
    );
  }

  function run(): void {
    const [outcome, ...regressors] = rows.map(textOf);
    reveal("checks", "regression");
    // The terms say all that is done to the variables.
    live?.rerun({
      value: outcome,
      regress: regressors,
      effects,
      transform: null,
      regressTransform: null,
      variables: null,
    });
  }

  const kinds = REGRESSION_OPTIONS.effects.words.map((word) => ({
    value: word,
    label: valueName("effects", word),
  }));
  return (
    <div>
      <div class="term" aria-hidden="true">
        {["", "Variable", "Divided by", "Transformation"].map((text) => (
          <span key={text} class="note">
            {text}
          </span>
        ))}
      </div>
      {rows.map(line)}
      <Line>
        <Link label="Add a regressor" onClick={() => change({ rows: withAnother(rows) })} />
      </Line>
      <div class="term">
        <span>Fixed effects</span>
        <Select
          id="term-effects"
          label="Fixed effects"
          choices={kinds}
          value={effects}
          onChange={(chosen) => change({ effects: chosen as Effects })}
        />
      </div>
      <Line>
        <Button label="Run the regression" onClick={run} isPrimary />
      </Line>
      <Note>The report then counts the factors in what the regressors leave.</Note>
    </div>
  );
}
