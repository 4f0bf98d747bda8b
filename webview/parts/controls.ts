// The only file that imports the toolkit, which is deprecated.
import {
  provideVSCodeDesignSystem,
  vsCodeButton,
  vsCodeCheckbox,
  vsCodeDropdown,
  vsCodeOption,
  vsCodeTextField,
} from "@vscode/webview-ui-toolkit";
import { h } from "./dom";

provideVSCodeDesignSystem().register(
  vsCodeButton(),
  vsCodeCheckbox(),
  vsCodeDropdown(),
  vsCodeOption(),
  vsCodeTextField(),
);

// The toolkit takes the theme's colours when the page has loaded, which may have been before this ran.
if (document.readyState === "complete") window.dispatchEvent(new Event("load"));

type Control = HTMLElement & { value: string; checked: boolean };

export function button(label: string, onClick: () => void, isPrimary = false): HTMLElement {
  const id = `button-${label.replace(/\W+/g, "-")}`;
  return h(
    "vscode-button",
    { id, appearance: isPrimary ? "primary" : "secondary", onclick: onClick },
    label,
  );
}

/** A button that reads as a link. `name` is what a screen reader says, where the label needs context. */
export function link(label: string, onClick: () => void, name?: string): HTMLElement {
  return h(
    "button",
    { class: "link", type: "button", "aria-label": name, onclick: onClick },
    label,
  );
}

export interface Choice {
  value: string;
  label: string;
}

export function dropdown(
  id: string,
  label: string,
  choices: Choice[],
  value: string,
  onChange: (value: string) => void,
): HTMLElement {
  const options = choices.map((choice) =>
    h("vscode-option", { value: choice.value, selected: choice.value === value }, choice.label),
  );
  const control = h(
    "vscode-dropdown",
    { id, "aria-labelledby": `${id}-label` },
    ...options,
  ) as Control;
  control.addEventListener("change", () => control.value !== value && onChange(control.value));
  return h("div", { class: "field" }, h("span", { id: `${id}-label` }, label), control);
}

/** The browser's own list, for where there are many in a row. `name` is what a screen reader says. */
export function select(
  id: string,
  name: string,
  choices: Choice[],
  value: string,
  onChange: (value: string) => void,
): HTMLElement {
  const options = choices.map((one) =>
    h("option", { value: one.value, selected: one.value === value }, one.label),
  );
  const onchange = ({ target }: Event): void => onChange((target as HTMLSelectElement).value);
  return h("select", { id, "aria-label": name, onchange }, ...options);
}

/** `onChange` returns a complaint to show, or nothing if it takes the text. */
export function textField(
  id: string,
  label: string,
  value: string,
  placeholder: string,
  onChange: (text: string) => string | undefined,
): HTMLElement {
  const complaint = h("span", { class: "complaint", role: "alert" });
  const control = h("vscode-text-field", { id, value, placeholder }, label) as Control;
  let taken = value;
  const commit = (): void => {
    if (control.hasAttribute("data-replaced")) return;
    const problem = control.value === taken ? undefined : onChange(control.value.trim());
    complaint.textContent = problem ?? "";
    if (problem) return;
    taken = control.value;
    control.removeAttribute("data-typing");
  };
  control.addEventListener("input", () => control.setAttribute("data-typing", ""));
  control.addEventListener("change", commit);
  // Text carried over a redraw raises no change of its own.
  control.addEventListener("focusout", commit);
  control.addEventListener("keydown", ({ key }) => key === "Enter" && commit());
  return h("div", { class: "field" }, control, complaint);
}

export function checkbox(
  id: string,
  label: string,
  checked: boolean,
  onChange: (checked: boolean) => void,
): HTMLElement {
  const control = h("vscode-checkbox", { id, checked }, label) as Control;
  control.addEventListener(
    "change",
    () => control.checked !== checked && onChange(control.checked),
  );
  return h("div", { class: "field" }, control);
}
