// The only file that imports the toolkit, which is deprecated.

import {
  provideVSCodeDesignSystem,
  vsCodeButton,
  vsCodeCheckbox,
  vsCodeDropdown,
  vsCodeOption,
  vsCodeTextField,
} from "@vscode/webview-ui-toolkit";
import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { drafts, isDrawing } from "../focus";
import type { Children } from "./layout";

provideVSCodeDesignSystem().register(
  vsCodeButton(),
  vsCodeCheckbox(),
  vsCodeDropdown(),
  vsCodeOption(),
  vsCodeTextField(),
);

// The toolkit takes the theme's colours when the page has loaded, which may have been before this ran.
if (document.readyState === "complete") window.dispatchEvent(new Event("load"));

declare module "preact" {
  namespace JSX {
    interface IntrinsicElements {
      [toolkit: `vscode-${string}`]: Record<string, unknown>;
    }
  }
}

type Control = HTMLElement & { value: string; checked: boolean };

interface Pressed {
  label: string;
  onClick(): void;
}

export const Button = ({ label, onClick, isPrimary }: Pressed & { isPrimary?: boolean }): VNode => (
  <vscode-button
    id={`button-${label.replace(/\W+/g, "-")}`}
    appearance={isPrimary ? "primary" : "secondary"}
    onClick={onClick}
  >
    {label}
  </vscode-button>
);

/** A button that reads as a link. `name` is what a screen reader says, where the label needs context. */
export const Link = ({ label, onClick, name }: Pressed & { name?: string }): VNode => (
  <button class="link" type="button" aria-label={name} onClick={onClick}>
    {label}
  </button>
);

export interface Choice {
  value: string;
  label: string;
}

interface Labelled<Value, Result = void> extends Children {
  id: string;
  label: string;
  value: Value;
  onChange(value: Value): Result;
}

const controlOf = ({ currentTarget }: Event): Control => currentTarget as Control;

export function Dropdown({
  id,
  label,
  choices,
  value,
  onChange,
  children,
}: Labelled<string> & { choices: Choice[] }): VNode {
  const options = choices.map((one) => (
    <vscode-option
      key={one.value}
      selected={one.value === value}
      ref={(own?: Element) => own?.setAttribute("value", one.value)}
    >
      {one.label}
    </vscode-option>
  ));
  const list = {
    id,
    value,
    "aria-labelledby": `${id}-label`,
    onChange: (event: Event) =>
      controlOf(event).value !== value && onChange(controlOf(event).value),
  };
  return (
    <div class="field">
      <span id={`${id}-label`}>{label}</span>
      {/* The toolkit does not follow a change of the options' labels. */}
      <vscode-dropdown key={JSON.stringify(choices)} {...list}>
        {options}
      </vscode-dropdown>
      {children}
    </div>
  );
}

/** The browser's own list, for where there are many in a row. Only a screen reader says its label. */
export const Select = ({
  label,
  choices,
  onChange,
  ...rest
}: Labelled<string> & { choices: Choice[]; class?: string; title?: string }): VNode => (
  <select
    {...rest}
    aria-label={label}
    onChange={({ currentTarget }) => onChange(currentTarget.value)}
  >
    {choices.map((one) => (
      <option key={one.value} value={one.value}>
        {one.label}
      </option>
    ))}
  </select>
);

/** The handlers of a field whose half-typed text outlasts a redraw. `commit` says whether it takes the text. */
export function useTyping(id: string, value: string, commit: (text: string) => boolean): object {
  const ref = useRef<Control>(null);
  useLayoutEffect(() => {
    const text = drafts.get(id) ?? value;
    if (ref.current && ref.current.value !== text) ref.current.value = text;
  }, [id, value]);
  const finish = (): void => {
    const text = drafts.get(id);
    if (text === undefined || isDrawing()) return;
    if (text.trim() === value || commit(text.trim())) drafts.delete(id);
  };
  return {
    id,
    ref,
    onInput: (event: Event) => drafts.set(id, (event.composedPath()[0] as Control).value),
    onfocusout: finish,
    onKeyDown: ({ key }: KeyboardEvent) => key === "Enter" && finish(),
  };
}

/** `onChange` returns a complaint to show, or nothing if it takes the text. */
export function TextField({
  id,
  label,
  value,
  placeholder,
  onChange,
  children,
}: Labelled<string, string | undefined> & { placeholder: string }): VNode {
  const [complaint, complain] = useState<string>();
  const typing = useTyping(id, value, (text) => {
    const problem = onChange(text);
    complain(problem);
    return !problem;
  });
  return (
    <div class="field" onInput={() => complain(undefined)}>
      <vscode-text-field placeholder={placeholder} {...typing}>
        {label}
      </vscode-text-field>
      <span class="complaint" role="alert">
        {complaint}
      </span>
      {children}
    </div>
  );
}

export function Checkbox({ id, label, value, onChange, children }: Labelled<boolean>): VNode {
  const onToggle = (event: Event): void => {
    if (controlOf(event).checked !== value) onChange(!value);
  };
  return (
    <div class="field">
      <vscode-checkbox id={id} checked={value} onChange={onToggle}>
        {label}
      </vscode-checkbox>
      {children}
    </div>
  );
}
