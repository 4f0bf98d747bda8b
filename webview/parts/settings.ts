// The forms: how to read, prepare and search, and each method's own options.
import { pick, type Specs } from "../../src/core/data/options/spec";
import { type OPTIONS, PREPARE_OPTIONS, READ_OPTIONS } from "../../src/core/data/options/table";
import type { Options } from "../../src/core/data/options/types";
import type { Report } from "../../src/core/report";
import { valueName } from "../../src/present/labels";
import type { Live, Page } from "../page";
import { button, type Choice, link } from "./controls";
import { actions, type Child, h, note } from "./dom";
import { folded } from "./folds";
import { type Form, field, optionsForm } from "./form";

const named = (key: string, values: readonly string[]): Choice[] =>
  values.map((value) => ({ value, label: valueName(key, value) }));

/** A longer list is no help, and its field takes a typed name. */
const MOST_CHOICES = 300;

export function formFor({ options, failure, rerun }: Live, report: Report | null): Form {
  const { source, data } = report ?? {};
  const columns = source && source.columns.length <= MOST_CHOICES && source.columns;
  return {
    options,
    used: report?.options ?? {},
    failure,
    change: rerun,
    hints: data && { from: data.periods[0], to: data.periods[data.periods.length - 1] },
    choices: {
      delimiter: named("delimiter", [",", ";", "\t", "|"]),
      ...(source && { table: source.tables.map((label, i) => ({ value: `${i + 1}`, label })) }),
      ...(columns && {
        id: named("id", columns),
        time: named("time", ["none", ...columns]),
        value: named("value", columns),
      }),
      ...(source?.variables && {
        value: source.variables.map(({ name, description }) => ({
          value: name,
          label: description ? `${name}: ${description}` : name,
        })),
      }),
      ...(source?.measures && {
        value: named("value", [
          ...source.measures,
          "all",
          ...((report?.options.layout === "long" && columns) || []),
        ]),
      }),
    },
  };
}

/** A method's options, folded away. Nothing where the report cannot be rerun. */
export function methodOptions(
  { live, report }: Page,
  id: string,
  specs: Specs,
  ...more: Child[]
): Child {
  return (
    live &&
    folded(`options-${id}`, "Options", () => [
      optionsForm(Object.keys(specs), formFor(live, report)),
      ...more,
    ])
  );
}

/** A button that adds something to the report, or why there is none. */
export function offer({ live }: Page, label: string, changes: Options): Child {
  return live
    ? actions(button(label, () => live.rerun(changes)))
    : note("This report was saved without it.");
}

/** Only the fields that this kind of file has. */
export function readingForm(live: Live, report: Report): HTMLElement {
  // Another layout can take several changes, of which only the last succeeds.
  const begun = pick(READ_OPTIONS, live.failure?.refused ?? {});
  const change = (changes: Options): void => live.rerun({ ...begun, ...changes });
  const isText = report.options.delimiter !== null;
  const applies: Record<string, boolean> = {
    delimiter: isText,
    encoding: isText,
    table: (report.source?.tables.length ?? 0) > 1,
  };
  const keys = Object.keys(READ_OPTIONS).filter((key) => applies[key] ?? true);
  return optionsForm(keys, { ...formFor(live, report), change });
}

/** Where there is no report: the fields of these options, and a way to take every choice back. */
export const ownChoices = (live: Live, keys: string[]): HTMLElement =>
  h("div", {}, optionsForm(keys, formFor(live, null)), actions(resetLink(live)));

const OFTEN_CHANGED = [
  "transform",
  "every",
  "aggregate",
  "missing",
  "from",
  "to",
  "omit",
  "seasonal",
  "outliers",
];
/** These are in the list of series, behind the bar's button and under the verdict. */
const ELSEWHERE = ["exclude", "transformSeries", "scale", "emKmax", "asGiven", "keep"];

export function preparationForm(live: Live, report: Report): HTMLElement {
  const keys = [...new Set([...OFTEN_CHANGED, ...Object.keys(PREPARE_OPTIONS)])];
  const form = formFor(live, report);
  return optionsForm(
    keys.filter((key) => !ELSEWHERE.includes(key) && (key !== "aggregate" || live.options.every)),
    form,
  );
}

const resetLink = ({ send }: Live): HTMLElement =>
  link("Reset every choice for this file", () => send({ type: "reset" }));

/** What the bar's button opens. */
export function searchForm(live: Live, report: Report): HTMLElement {
  const form = formFor(live, report);
  const keys: (keyof typeof OPTIONS)[] = ["kmax", "scale", "seed", "emKmax"];
  return h(
    "div",
    {},
    h("div", { class: "form" }, ...keys.map((key) => field(key, form, key))),
    actions(resetLink(live)),
  );
}
