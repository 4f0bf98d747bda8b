// A run that failed: its cause, and a control for each way out that the error names.

import type { Remedy } from "../../src/core/base/message";
import { listed } from "../../src/core/base/words";
import { type Specs, takesFile } from "../../src/core/data/options/spec";
import { OPTIONS } from "../../src/core/data/options/table";
import type { Options } from "../../src/core/data/options/types";
import type { Report } from "../../src/core/report";
import { optionName, valueName } from "../../src/present/labels";
import { answerTo, wordingOf } from "../../src/present/question";
import type { Failed } from "../messages";
import type { Live } from "../page";
import { button, dropdown, link } from "../parts/controls";
import { type Child, h, note } from "../parts/dom";
import { field, parsed } from "../parts/form";
import { formFor } from "../parts/settings";

const SPECS: Specs = OPTIONS;
const MOST_BUTTONS = 6;
const UNANSWERED = "(unanswered)";

/** Without `report`, no result from before stays on show. */
export function failureBanner(failure: Failed, live: Live | null, report: Report | null): Child {
  const { message, question, hasPlace, refused } = failure;
  const retry = (changes: Options): void => live?.rerun({ ...refused, ...changes });
  const ways = live ? (question ? answers(failure, retry) : remedies(failure, live, retry)) : [];
  const isRefusal = Object.keys(refused).length > 0;
  return h(
    "div",
    { id: "failed", class: "banner", role: "alert" },
    h("p", {}, question ? wordingOf(question) : message),
    report && note("The report below is the one from before."),
    h(
      "div",
      { class: "actions" },
      ...ways,
      live && otherTables(failure, retry),
      live && hasPlace && button("Go to the cell", () => live.send({ type: "showProblem" })),
      live && !question && !(isRefusal && ways.length) && button("Run again", () => retry({})),
      live && report && link("Dismiss", () => live.send({ type: "dismiss" })),
    ),
  );
}

function otherTables({ tables, question }: Failed, retry: Live["rerun"]): Child {
  if (!tables || question?.option === "table") return null;
  const choices = tables.map((label, i) => ({ value: `${i + 1}`, label }));
  const first = { value: UNANSWERED, label: "Choose another…" };
  return dropdown("other-table", optionName("table"), [first, ...choices], UNANSWERED, (table) => {
    if (table !== UNANSWERED) retry({ table: Number(table) });
  });
}

function answers({ question }: Failed, retry: Live["rerun"]): Child[] {
  if (!question) return [];
  const choose = (value: string): void => retry(answerTo(question, value));
  const described = question.choices.map(({ value, label, description }) => ({
    value,
    label: description ? `${label}: ${description}` : label,
  }));
  if (described.length <= MOST_BUTTONS)
    return described.map(({ value, label }) => button(label, () => choose(value)));
  const choices = [{ value: UNANSWERED, label: "Choose…" }, ...described];
  return [dropdown("answer", optionName(question.option), choices, UNANSWERED, choose)];
}

/** A button for each remedy that has its value, and a field for each option that takes any text. */
function remedies(
  { remedies, refused, tables }: Failed,
  live: Live,
  retry: Live["rerun"],
): Child[] {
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
    return button(label, () => retry({ [option]: taken ?? parsed(SPECS[option], value) }), i === 0);
  });
  const open = known.filter((one) => !isReady(one) || one.option === "na");
  const form = { ...formFor(live, null), options, failure: null, change: retry };
  const fields = [...new Set(open.map(({ option }) => option))].map((key) =>
    key === "gmmGroups"
      ? button("Choose groups…", () => live.send({ type: "chooseGroups", options: refused }))
      : !takesFile(SPECS[key]) && field(key, form, `remedy-${key}`),
  );
  return [...buttons, ...fields];
}
