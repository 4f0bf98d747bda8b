// Controls for options, made from the option tables. A change reruns the report.

import type { VNode } from "preact";
import type { Spec, Specs } from "../../src/core/data/options/spec";
import { accepts, expectation, fromText, takesFile } from "../../src/core/data/options/spec";
import { OPTIONS } from "../../src/core/data/options/table";
import type { Options } from "../../src/core/data/options/types";
import type { Report } from "../../src/core/report";
import { kmaxSpec } from "../../src/present/k";
import { exampleOf, optionName, unsetName, valueName } from "../../src/present/labels";
import type { Failed } from "../messages";
import type { Live } from "../page";
import type { Choice } from "./controls";
import { Checkbox, Dropdown, Link, TextField } from "./controls";
import { Line } from "./layout";

export interface Form {
  /** What the user has set. */
  options: Options;
  /** What the report in fact used, where there is one. */
  used: Options;
  /** Lists to choose from, for options that otherwise take text. */
  choices?: Record<string, Choice[]>;
  /** Text for an empty field, where the report has no value to show there. */
  hints?: Record<string, string>;
  /** What an option takes on this panel, where that is less than on any. */
  specs?: Specs;
  /** Its lists have no "Automatic", since the file asks. */
  isRequired?: boolean;
  /** The options of all its fields. */
  keys?: readonly string[];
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

/** Of several refused changes, the one that the message is about. */
const blamed = ({ remedies, refused }: Failed): string | undefined =>
  remedies.find(({ option }) => option in refused)?.option ?? Object.keys(refused)[0];

export function Field({
  option: key,
  form,
  id = `option-${key}`,
}: {
  option: string;
  form: Form;
  id?: string;
}): VNode {
  const [{ failure }, spec] = [form, form.specs?.[key] ?? SPECS[key]];
  const isRefused = !!failure && key in failure.refused;
  const own = (isRefused ? failure.refused : form.options)[key as keyof Options];
  const used = shown(form.used[key as keyof Options] ?? spec.default);
  const set = (value: unknown): void => form.change({ [key]: value });
  // A question, or a remedy in another option, needs the banner's controls.
  const isMarked =
    isRefused &&
    !failure.question &&
    !failure.setting &&
    failure.remedies.every(({ option }) => (form.keys ?? [key]).includes(option)) &&
    (blamed(failure) ?? key) === key;
  const children = isMarked && (
    <span class="complaint refused" role="alert">
      {failure.message}
    </span>
  );
  const common = { id, label: optionName(key), children };
  if (spec.kind === "switch") return <Checkbox {...common} value={own === true} onChange={set} />;

  const words = spec.kind === "word" ? spec.words : undefined;
  const choices =
    form.choices?.[key] ?? words?.map((value) => ({ value, label: valueName(key, value) }));
  const choose = (text: string): void => {
    const isName = spec.kind === "list" && choices?.some(({ value }) => value === text);
    set(text === AUTOMATIC ? null : isName ? [text] : parsed(spec, text));
  };
  if (choices && spec.default !== undefined)
    return <Dropdown {...common} choices={choices} value={shown(own) || used} onChange={choose} />;
  if (choices) {
    const found = own == null ? (choices.find(({ value }) => value === used)?.label ?? used) : "";
    const unset = { value: AUTOMATIC, label: found ? `${found} (found)` : unsetName(key) };
    const all = [...(form.isRequired ? [] : [unset]), ...choices];
    const value = own == null ? AUTOMATIC : shown(own);
    if (!all.some((choice) => choice.value === value)) all.push({ value, label: value });
    return <Dropdown {...common} choices={all} value={value} onChange={choose} />;
  }
  const rounded = used.length > 12 && !Number.isNaN(+used) ? (+used).toFixed(3) : used;
  const example = exampleOf(key) && `such as ${exampleOf(key)}`;
  const take = (text: string): string | undefined => {
    if (text !== "" && !accepts(spec, parsed(spec, text))) return `Enter ${expectation(spec)}.`;
    set(text === "" ? null : parsed(spec, text));
  };
  return (
    <TextField
      {...common}
      value={shown(own)}
      placeholder={rounded || form.hints?.[key] || example}
      onChange={take}
    />
  );
}

/** The fields of these options, in this order. */
export function Fields({
  keys,
  form,
  prefix = "option-",
}: {
  keys: readonly string[];
  form: Form;
  prefix?: string;
}): VNode {
  const editable = keys.filter((key) => key in SPECS && !takesFile(SPECS[key]));
  // A value that was refused may be right with the next, as a first period is with a later last one.
  const begun = Object.entries(form.failure?.refused ?? {}).filter(([key]) => keys.includes(key));
  const change = (changes: Options): void =>
    form.change({ ...Object.fromEntries(begun), ...changes });
  return (
    <div class="form">
      {editable.map((key) => (
        <Field key={key} option={key} form={{ ...form, keys, change }} id={prefix + key} />
      ))}
    </div>
  );
}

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
    specs: report ? { kmax: kmaxSpec(report) } : {},
    hints: data && {
      from: data.periods[0],
      to: data.periods[data.periods.length - 1],
      regressFactors: shown(report?.regression?.factors),
    },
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

export const ResetLink = ({ live }: { live: Live }): VNode => (
  <Line>
    <Link label="Reset every choice for this file" onClick={() => live.send({ type: "reset" })} />
  </Line>
);
