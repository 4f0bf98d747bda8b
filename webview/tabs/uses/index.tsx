// What the factors are good for. Each question is folded until it is asked.

import type { VNode } from "preact";
import { variablesIn } from "../../../src/present/facts";
import type { Answer } from "../../../src/present/section";
import { usePage } from "../../page";
import { Head, Row } from "../../parts/answer";
import { Fold } from "../../parts/layout";
import { RegressionForm } from "./regression";

export function UsesTab({ answers }: { answers: Answer[] }): VNode {
  const { report, live } = usePage();
  const isPossible = variablesIn(report).length > 1 && report.options.variables.length === 0;
  const rows = (isFirst: boolean): VNode[] =>
    answers
      .filter((one) => !!one.isFirst === isFirst)
      .map((one) => <Row key={one.id} answer={one} />);
  const question = report.regression
    ? "Change the regression"
    : "What are my coefficients, given the factors?";
  const finding = isPossible ? "" : "This needs a long file, with a column for each variable.";
  const head = <Head state="unasked" question={question} finding={finding} />;
  const form = live && (
    <div class="check">
      {isPossible ? (
        <Fold id="regression-form" kind="row" head={head}>
          <RegressionForm />
        </Fold>
      ) : (
        <div class="row">
          <div class="head">{head}</div>
        </div>
      )}
    </div>
  );
  return (
    <>
      {rows(true)}
      {isPossible && form}
      {rows(false)}
      {!isPossible && form}
    </>
  );
}
