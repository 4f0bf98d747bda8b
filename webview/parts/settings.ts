import type { Specs } from "../../src/core/data/options/spec";
import { PREPARE_OPTIONS, READ_OPTIONS } from "../../src/core/data/options/table";
import type { Options } from "../../src/core/data/options/types";
import type { Report } from "../../src/core/report";
import { delimiterName } from "../../src/report/facts";
import type { Send } from "../messages";
import type { Page } from "../page";
import { button, type Choice } from "./controls";
import { type Child, folded, h } from "./dom";
import { type Form, optionsForm } from "./form";

export function formFor(options: Options, report: Report | null, send: Send): Form {
  return {
    options,
    used: report?.options ?? {},
    change: (changes) => send({ type: "rerun", options: changes }),
  };
}

/** A method's options, folded away. Nothing where the report cannot be rerun. */
export function methodOptions(
  { options, report, send }: Page,
  id: string,
  specs: Specs,
  ...more: Child[]
): Child {
  return (
    options &&
    send &&
    folded(`options-${id}`, "Options", () => [
      optionsForm(specs, formFor(options, report, send)),
      ...more,
    ])
  );
}

const named = (names: readonly string[]): Choice[] =>
  names.map((name) => ({ value: name, label: name }));

/** Also shown when reading has failed, which is when it is needed most. */
export function readingForm(options: Options, report: Report | null, send: Send): HTMLElement {
  const source = report?.source;
  const choices: Record<string, Choice[]> = {
    delimiter: [",", ";", "\t", "|"].map((value) => ({ value, label: delimiterName(value) })),
    decimal: [
      { value: ".", label: "point" },
      { value: ",", label: "comma" },
    ],
    ...(source && {
      table: source.tables.map((title, i) => ({ value: String(i + 1), label: title })),
      id: named(source.columns),
      time: named(["none", ...source.columns]),
      value: named(source.columns),
    }),
  };
  return optionsForm(READ_OPTIONS, { ...formFor(options, report, send), choices });
}

export function preparationForm(options: Options, report: Report | null, send: Send): HTMLElement {
  const { scale: _inToolbar, ...specs } = PREPARE_OPTIONS;
  const reset = button("Reset all options", () => send({ type: "reset" }));
  return h(
    "div",
    {},
    optionsForm(report ? specs : PREPARE_OPTIONS, formFor(options, report, send)),
    h("div", { class: "actions" }, reset),
  );
}
