import type { VNode } from "preact";
import { plural } from "../../src/core/base/words";
import type { Answer } from "../../src/present/section";
import { Head, Row } from "../parts/answer";
import { Fold } from "../parts/layout";

/** What was found comes first, then what can still be asked. The checks that found nothing share a line. */
export function ChecksTab({ answers }: { answers: Answer[] }): VNode {
  const inState = (state: Answer["state"]): Answer[] =>
    answers.filter((one) => one.state === state);
  // A result stays where the user asked for it.
  const passed = inState("clear").filter(({ isAsked }) => !isAsked);
  const ordered = new Set([
    ...answers.filter(({ isFirst }) => isFirst),
    ...(["doubt", "note", "clear", "unasked"] as const).flatMap(inState),
  ]);
  const row = (answer: Answer): VNode => <Row key={answer.id} answer={answer} />;
  const head = (
    <Head state="clear" question={`${plural(passed.length, "check")} found nothing`} finding="" />
  );
  return (
    <>
      {[...ordered].filter((one) => !passed.includes(one)).map(row)}
      {passed.length > 0 && (
        <div class="check">
          <Fold id="passed" kind="row" head={head}>
            {passed.map(row)}
          </Fold>
        </div>
      )}
    </>
  );
}
