// One form for a regression: the outcome, the regressors, their transformations, lags and products, and the effects.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Effects } from "../../../src/core/data/options/analyses";
import { REGRESSION_OPTIONS } from "../../../src/core/data/options/analyses";
import type { Term } from "../../../src/core/data/terms";
import { parseTerm, textOf } from "../../../src/core/data/terms";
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
  /** In periods, and the term that multiplies it all. Each is empty for none. */
  lag: string;
  times: string;
}

const PLAIN = { bottom: "", steps: "", lag: "", times: "" };
const NOTHING = { value: "", label: "Nothing" };
const LAGS: Choice[] = ["", "1", "2", "3", "4", "12"].map((value) => ({
  value,
  label: value ? `Lag ${value}` : "No lag",
}));

const STEPS: Choice[] = [
  { value: "", label: "As it is" },
  { value: "log", label: "Log" },
  { value: "diff", label: "Difference" },
  { value: "diff log", label: "Log difference" },
];

function termOf({ top, bottom, steps, lag, times }: Row): string {
  const own = steps
    .split(" ")
    .reduceRight(
      (inside, step) => (step ? `${step}(${inside})` : inside),
      bottom ? `${top}/${bottom}` : top,
    );
  const lagged = lag ? `lag(${own}${lag === "1" ? "" : `, ${lag}`})` : own;
  return times ? `${lagged}*${times}` : lagged;
}

/** A term that the form cannot take apart stays whole, as one more variable. */
function rowOf(text: string, names: string[]): Row {
  const whole = { ...PLAIN, top: text };
  let term: Term;
  try {
    term = parseTerm(text, names);
  } catch {
    return whole;
  }
  const row = { ...whole };
  if (term.kind === "product") [row.times, term] = [textOf(term.right), term.left];
  if (term.kind === "lag") [row.lag, term] = [`${term.periods}`, term.of];
  for (; term.kind === "log" || term.kind === "diff"; term = term.of)
    row.steps = `${row.steps} ${term.kind}`.trim();
  if (term.kind === "ratio" && term.right.kind === "name")
    [row.bottom, term] = [term.right.name, term.left];
  const fits = STEPS.some(({ value }) => value === row.steps);
  return fits && term.kind === "name" ? { ...row, top: term.name } : whole;
}

/** What has been filled in outlasts a change of tab, until the report's own regression changes. */
let draft: { key: string; rows: Row[]; effects: Effects } | undefined;

export function RegressionForm(): VNode {
  const { report, live, reveal } = usePage();
  const variables = variablesIn(report);
  const names = variables.map(({ name }) => name);
  const texts = report.source?.texts ?? [];
  const { value, regress } = report.options;
  const key = JSON.stringify([names, value, regress, report.options.effects]);
  const withAnother = (rows: Row[]): Row[] => [
    ...rows,
    {
      ...PLAIN,
      top: names.find((name) => !rows.some(({ top }) => top === name)) ?? names[0],
      steps: rows.at(-1)?.steps ?? "",
    },
  ];
  if (draft?.key !== key) {
    const given = [value ?? names[0], ...regress].map((text) => rowOf(text, [...names, ...texts]));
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

  const withTexts = [
    ...choices,
    ...texts.map((name) => ({ value: name, label: `${name} (dummies)` })),
  ];

  function line(row: Row, n: number): VNode {
    const what = n ? `Regressor ${n}` : "Outcome";
    const choose = (part: keyof Row, chosen: string): void => {
      const next = { ...row, [part]: chosen };
      change({
        rows: rows.with(n, texts.includes(next.top) ? { ...next, bottom: "", steps: "" } : next),
      });
    };
    const list = (part: keyof Row, label: string, items: Choice[], isOffered = true): VNode =>
      isOffered || row[part] ? (
        <Select
          id={`term-${n}-${part}`}
          label={label}
          choices={
            items.some(({ value }) => value === row[part])
              ? items
              : [...items, { value: row[part], label: row[part] }]
          }
          value={row[part]}
          onChange={(chosen) => choose(part, chosen)}
        />
      ) : (
        <span />
      );
    const others = [...new Set(rows.slice(1).map((one) => termOf({ ...one, times: "" })))]
      .filter((term) => !withTexts.some(({ value }) => value === term))
      .map((term) => ({ value: term, label: term }));
    const multipliers = [
      { value: "", label: "Not multiplied" },
      ...[...others, ...withTexts].map(({ value, label }) => ({ value, label: `× ${label}` })),
    ];
    const isNumber = !texts.includes(row.top);
    return (
      <div class="term">
        <span>{what}</span>
        {list("top", what, n ? withTexts : choices)}
        {list("bottom", `${what}: divided by`, [NOTHING, ...choices], isNumber)}
        {list("steps", `${what}: transformation`, STEPS, isNumber)}
        {n > 0 && rows.length > 2 ? (
          <Link
            label="✕"
            name={`Remove regressor ${n}`}
            onClick={() => change({ rows: rows.toSpliced(n, 1) })}
          />
        ) : (
          <span />
        )}
        {n > 0 && (
          <>
            <span />
            {list("lag", `${what}: lag`, LAGS)}
            {list("times", `${what}: multiplied by`, multipliers)}
          </>
        )}
      </div>
    );
  }

  function run(): void {
    const [outcome, ...regressors] = rows.map(termOf);
    reveal("uses", "regression");
    // The terms say all that is done to the variables.
    live?.rerun({
      value: outcome,
      regress: regressors,
      effects,
      transform: null,
      regressTransform: null,
      aggregateSeries: null,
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
      <Note>
        Lags go by the calendar. The report then counts the factors in what the regressors leave.
      </Note>
    </div>
  );
}
