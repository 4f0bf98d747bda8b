// Controls for options, made from the option tables. A change reruns the report.
import {
  accepts,
  expectation,
  fromText,
  type Spec,
  type Specs,
  takesFile,
} from "../../src/core/data/options/spec";
import { OPTIONS } from "../../src/core/data/options/table";
import type { Options } from "../../src/core/data/options/types";
import { exampleOf, optionName, unsetName, valueName } from "../../src/present/labels";
import type { Failed } from "../messages";
import { type Choice, checkbox, dropdown, textField } from "./controls";
import { h } from "./dom";

export interface Form {
  /** What the user has set. */
  options: Options;
  /** What the report in fact used, where there is one. */
  used: Options;
  /** Lists to choose from, for options that otherwise take text. */
  choices?: Record<string, Choice[]>;
  /** Text for an empty field, where the report has no value to show there. */
  hints?: Record<string, string>;
  /** Its lists have no "Automatic", since the file asks. */
  isRequired?: boolean;
  /** A change that it refused is marked at its field. */
  failure: Failed | null;
  change(options: Options): void;
}

const SPECS: Specs = OPTIONS;
const AUTOMATIC = "(automatic)";

function shown(value: unknown): string {
  if (typeof value === "number") return String(+value.toPrecision(12));
  return Array.isArray(value) ? value.join(", ") : String(value ?? "");
}

/** An option's value, from its text. */
export function parsed(spec: Spec, text: string): unknown {
  if (spec.kind !== "list") return fromText(spec, text);
  return text
    .split(",")
    .map((item) => item.trim())
    .filter(Boolean);
}

export function field(key: string, form: Form, id = `option-${key}`): HTMLElement {
  const { failure } = form;
  const isRefused = !!failure && key in failure.refused;
  const own = (isRefused ? failure.refused : form.options)[key as keyof Options];
  const element = control(key, own, form, id);
  // A question, or a remedy in another option, needs the banner's controls.
  if (isRefused && !failure.question && failure.remedies.every(({ option }) => option === key))
    element.append(h("span", { class: "complaint refused", role: "alert" }, failure.message));
  return element;
}

function control(key: string, own: unknown, form: Form, id: string): HTMLElement {
  const [spec, label] = [SPECS[key], optionName(key)];
  const used = shown(form.used[key as keyof Options] ?? spec.default);
  const set = (value: unknown): void => form.change({ [key]: value });
  if (spec.kind === "switch") return checkbox(id, label, own === true, set);

  const words = spec.kind === "word" ? spec.words : undefined;
  const choices =
    form.choices?.[key] ?? words?.map((value) => ({ value, label: valueName(key, value) }));
  const choose = (text: string): void => {
    const isName = spec.kind === "list" && choices?.some(({ value }) => value === text);
    set(text === AUTOMATIC ? null : isName ? [text] : parsed(spec, text));
  };
  if (choices && spec.default !== undefined)
    return dropdown(id, label, choices, shown(own) || used, choose);
  if (choices) {
    const found = own == null ? (choices.find(({ value }) => value === used)?.label ?? used) : "";
    const unset = { value: AUTOMATIC, label: found ? `${found} (found)` : unsetName(key) };
    const all = [...(form.isRequired ? [] : [unset]), ...choices];
    const value = own == null ? AUTOMATIC : shown(own);
    if (!all.some((choice) => choice.value === value)) all.push({ value, label: value });
    return dropdown(id, label, all, value, choose);
  }
  const rounded = used.length > 12 && !Number.isNaN(+used) ? (+used).toFixed(3) : used;
  const example = exampleOf(key) && `such as ${exampleOf(key)}`;
  return textField(id, label, shown(own), rounded || form.hints?.[key] || example, (text) => {
    if (text !== "" && !accepts(spec, parsed(spec, text))) return `Enter ${expectation(spec)}.`;
    set(text === "" ? null : parsed(spec, text));
    return undefined;
  });
}

/** The fields of these options, in this order. */
export function optionsForm(keys: readonly string[], form: Form): HTMLElement {
  const editable = keys.filter((key) => key in SPECS && !takesFile(SPECS[key]));
  return h("div", { class: "form" }, ...editable.map((key) => field(key, form)));
}
