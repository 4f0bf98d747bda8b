export type Child = Node | string | false | null | undefined;
type Attributes = Record<string, string | number | boolean | undefined | ((event: Event) => void)>;

/** An element. Children that are strings become text, never markup. */
export function h(tag: string, attributes: Attributes = {}, ...children: Child[]): HTMLElement {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), value);
    else if (value !== undefined && value !== false)
      element.setAttribute(name, value === true ? "" : String(value));
  }
  fill(element, children);
  return element;
}

export function fill(element: HTMLElement, children: Child[]): void {
  element.replaceChildren(
    ...children.filter((child) => child !== false && child !== null && child !== undefined),
  );
}

const keys = new WeakMap<HTMLElement, unknown[]>();

/** Rebuilds an element's content if any of `key` has changed, and keeps the focus where it was. */
export function update(element: HTMLElement, key: unknown[], build: () => Child[]): void {
  if (keys.get(element)?.every((part, i) => part === key[i])) return;
  keys.set(element, key);
  const focused = element.contains(document.activeElement) ? document.activeElement?.id : "";
  fill(element, build());
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}

export function section(id: string, title: string, ...children: Child[]): HTMLElement {
  return h("section", { id: `section-${id}` }, h("h2", {}, title), ...children);
}

export const note = (text: string): HTMLElement => h("p", { class: "note" }, text);

const opened = new Set<string>();

/** Folded content, built when first opened. It stays open through a redraw. */
export function folded(id: string, summary: string, build: () => Child[]): HTMLElement {
  const body = h("div");
  const show = (): void => update(body, [], build);
  const element = h(
    "details",
    { open: opened.has(id) },
    h("summary", { id: `fold-${id}` }, summary),
    body,
  );
  element.addEventListener("toggle", () => {
    if (element.hasAttribute("open")) {
      opened.add(id);
      show();
    } else opened.delete(id);
  });
  if (opened.has(id)) show();
  return element;
}
