// A run that failed: its cause, and a control for each way out that the error names.

import type { VNode } from "preact";
import { useContext, useLayoutEffect, useState } from "preact/hooks";
import type { Question } from "../../src/core/base/errors";
import type { Remedy } from "../../src/core/base/message";
import { listed } from "../../src/core/base/words";
import type { Specs } from "../../src/core/data/options/spec";
import { takesFile } from "../../src/core/data/options/spec";
import { OPTIONS } from "../../src/core/data/options/table";
import type { Options } from "../../src/core/data/options/types";
import { answerTo, optionName, valueName, wordingOf } from "../../src/present/labels";
import type { Failed } from "../messages";
import type { Live } from "../page";
import { PageContext } from "../page";
import { Button, Dropdown, Link } from "../parts/controls";
import { Field, formFor, parsed } from "../parts/form";
import { Line, Note } from "../parts/layout";

const SPECS: Specs = OPTIONS;

const MOST_BUTTONS = 6;

const UNANSWERED = "(unanswered)";

function isOnScreen(element: Element | null): boolean {
  if (!element?.checkVisibility()) return false;
  const { top, bottom } = element.getBoundingClientRect();
  return bottom > 0 && top < innerHeight;
}

export function Banner({ failure, live }: { failure: Failed; live: Live | null }): VNode | null {
  const { message, question, hasPlace, refused, tables, setting } = failure;
  const hasReport = !!useContext(PageContext);
  // A refusal that stands at its field needs no banner.
  const [isMarked, mark] = useState(false);
  useLayoutEffect(() => {
    // The fields are drawn after the banner, though before the screen is.
    queueMicrotask(() => mark(hasReport && isOnScreen(document.querySelector(".refused"))));
  }, [failure, hasReport]);
  if (isMarked) return null;
  const retry = (changes: Options): void => live?.rerun({ ...refused, ...changes });
  const ways = live ? (question ? answers(question, retry) : remedies(failure, live, retry)) : [];
  const isRefusal = Object.keys(refused).length > 0;
  const others =
    question?.option !== "table" && tables?.map((label, i) => ({ value: `${i + 1}`, label }));
  return (
    <div id="failed" class="banner" role="alert">
      <p>{question ? wordingOf(question) : message}</p>
      {hasReport && <Note>The report below is the one from before.</Note>}
      {live && (
        <Line>
          {setting && (
            <Button
              label="Open the setting"
              onClick={() => live.send({ type: "openSetting", key: setting })}
              isPrimary
            />
          )}
          {ways}
          {others && (
            <Dropdown
              id="other-table"
              label={optionName("table")}
              choices={[{ value: UNANSWERED, label: "Choose another…" }, ...others]}
              value={UNANSWERED}
              onChange={(table) => live.rerun({ table: Number(table) })}
            />
          )}
          {hasPlace && (
            <Button label="Go to the cell" onClick={() => live.send({ type: "showProblem" })} />
          )}
          {!question && !(isRefusal && ways.length) && (
            <Button
              label="Run again"
              onClick={() => live.send({ type: "refresh", options: refused })}
            />
          )}
          {hasReport && <Link label="Dismiss" onClick={() => live.send({ type: "dismiss" })} />}
        </Line>
      )}
    </div>
  );
}

function answers(question: Question, retry: Live["rerun"]): VNode[] {
  const choose = (value: string): void => retry(answerTo(question, value));
  const described = question.choices.map(({ value, label, description }) => ({
    value,
    label: description ? `${label}: ${description}` : label,
  }));
  if (described.length <= MOST_BUTTONS)
    return described.map(({ value, label }) => (
      <Button key={value} label={label} onClick={() => choose(value)} />
    ));
  const choices = [{ value: UNANSWERED, label: "Choose…" }, ...described];
  return [
    <Dropdown
      key="answer"
      id="answer"
      label={optionName(question.option)}
      choices={choices}
      value={UNANSWERED}
      onChange={choose}
    />,
  ];
}

/** A button for each remedy that has its value, and a field for each option that takes any text. */
function remedies(
  { remedies, refused, tables }: Failed,
  live: Live,
  retry: Live["rerun"],
): (VNode | false)[] {
  const known = remedies.filter(
    ({ option }) => Object.hasOwn(SPECS, option) && !(tables && option === "table"),
  );
  const options: Record<string, unknown> = { ...live.options, ...refused };
  const isReady = ({ option, value }: Remedy): boolean =>
    value !== undefined && !takesFile(SPECS[option]);
  const buttons = known.filter(isReady).map(({ option, value = "" }, i) => {
    // A file can have several markers, which the reader meets one at a time.
    const markers = (options.na as string[]) ?? [];
    const added =
      option === "na" &&
      (parsed(SPECS.na, value) as string[]).filter((one) => !markers.includes(one));
    const taken = added ? [...markers, ...added] : undefined;
    const label = added
      ? `Read ${listed(
          added.map((one) => `“${one}”`),
          4,
        )} as missing`
      : `${optionName(option)}: ${valueName(option, value)}`;
    return (
      <Button
        key={label}
        label={label}
        isPrimary={i === 0}
        onClick={() => retry({ [option]: taken ?? parsed(SPECS[option], value) })}
      />
    );
  });
  const open = known.filter((one) => !isReady(one) || one.option === "na");
  const form = { ...formFor(live, null), options, failure: null, change: retry };
  const secondFile = (key: string): VNode | false =>
    key in options && (
      <Button
        key={key}
        label={`Go on without the ${optionName(key).toLowerCase()}`}
        onClick={() =>
          retry({
            [key]: null,
            ...(key === "observed" && { observedSeries: null, observedTable: null }),
          })
        }
      />
    );
  const fields = [...new Set(open.map(({ option }) => option))].map((key) =>
    key === "gmmGroups" ? (
      <Button
        key={key}
        label="Choose groups…"
        onClick={() => live.send({ type: "chooseGroups", options: refused })}
      />
    ) : takesFile(SPECS[key]) ? (
      secondFile(key)
    ) : (
      <Field key={key} option={key} form={form} id={`remedy-${key}`} />
    ),
  );
  return [...buttons, ...fields];
}
