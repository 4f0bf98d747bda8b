// Controls for options, made from the option tables. A change reruns the report.
import {
  accepts,
  expectation,
  fromText,
  type Spec,
  type Specs,
} from "../../src/core/data/options/spec";
import type { Options } from "../../src/core/data/options/types";
import { type Choice, checkbox, dropdown, textField } from "./controls";
import { h } from "./dom";

export interface Form {
  /** What the user has set. */
  options: Options;
  /** What the report in fact used, where there is one. */
  used: Options;
  /** Lists to choose from, for options that otherwise take text. */
  choices?: Record<string, Choice[]>;
  change(options: Options): void;
}

const AUTOMATIC = "(automatic)";

function shown(value: unknown): string {
  if (typeof value === "number") return String(+value.toPrecision(12));
  return Array.isArray(value) ? value.join(", ") : String(value ?? "");
}

export function field(
  key: string,
  spec: Spec,
  form: Form,
  label = spec.help,
  id = `option-${key}`,
): HTMLElement {
  const own = form.options[key as keyof Options];
  const used = shown(form.used[key as keyof Options] ?? spec.default);
  const set = (value: unknown): void => form.change({ [key]: value });
  if (spec.kind === "switch") return checkbox(id, label, own === true, set);

  const parse = (text: string): unknown =>
    spec.kind === "list"
      ? text
          .split(",")
          .map((item) => item.trim())
          .filter(Boolean)
      : fromText(spec, text);
  const choices =
    form.choices?.[key] ??
    (spec.kind === "word" ? spec.words?.map((word) => ({ value: word, label: word })) : undefined);
  if (choices && spec.default !== undefined)
    return dropdown(id, label, choices, shown(own) || used, (text) => set(parse(text)));
  if (choices) {
    const found = own == null ? (choices.find(({ value }) => value === used)?.label ?? used) : "";
    const all = [
      { value: AUTOMATIC, label: found ? `automatic: ${found}` : "automatic" },
      ...choices,
    ];
    const value = own == null ? AUTOMATIC : shown(own);
    if (!all.some((choice) => choice.value === value)) all.push({ value, label: value });
    return dropdown(id, label, all, value, (text) => set(text === AUTOMATIC ? null : parse(text)));
  }
  return textField(
    id,
    label,
    shown(own),
    used.length > 12 && !Number.isNaN(+used) ? (+used).toFixed(3) : used,
    (text) => {
      if (text !== "" && !accepts(spec, parse(text))) return `Enter ${expectation(spec)}.`;
      set(text === "" ? null : parse(text));
      return undefined;
    },
  );
}

export function optionsForm(specs: Specs, form: Form): HTMLElement {
  const editable = Object.entries(specs).filter(([, spec]) => spec.kind !== "groups");
  return h("div", { class: "form" }, ...editable.map(([key, spec]) => field(key, spec, form)));
}
