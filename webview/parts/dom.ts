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

/** An element of a drawing. */
export function svg(
  tag: string,
  attributes: Record<string, string | number> = {},
  ...children: Element[]
): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

export function fill(element: HTMLElement, children: Child[]): void {
  element.replaceChildren(
    ...children.filter((child) => child !== false && child !== null && child !== undefined),
  );
}

const keys = new WeakMap<HTMLElement, unknown[]>();

/** Rebuilds an element's content if any of `key` has changed. It keeps the focus and what is typed. */
export function update(element: HTMLElement, key: unknown[], build: () => Child[]): void {
  const before = keys.get(element);
  if (before?.length === key.length && before.every((part, i) => part === key[i])) return;
  keys.set(element, key);
  const focused = element.contains(document.activeElement) ? document.activeElement : null;
  const typed = focused?.hasAttribute("data-typing") && (focused as HTMLInputElement).value;
  // A field that is taken from the page would otherwise report what is half typed as a change.
  focused?.setAttribute("data-replaced", "");
  fill(element, build());
  const heir = focused?.id ? document.getElementById(focused.id) : null;
  heir?.focus({ preventScroll: true });
  if (heir && typeof typed === "string")
    Object.assign(heir, { value: typed }).setAttribute("data-typing", "");
}

export function section(id: string, title: string, ...children: Child[]): HTMLElement {
  return h("section", { id: `section-${id}` }, h("h2", {}, title), ...children);
}

export const note = (text: string): HTMLElement => h("p", { class: "note" }, text);

export const actions = (...children: Child[]): HTMLElement =>
  h("div", { class: "actions" }, ...children);

/** Fills `holder` once the data have come, or says why they cannot. */
export function whenReady<T>(
  holder: HTMLElement,
  data: Promise<T>,
  build: (data: T) => Child[],
): HTMLElement {
  holder.setAttribute("aria-busy", "true");
  void data
    .then(build, (reason) => [note(String(reason))])
    .then((children) => {
      fill(holder, children);
      holder.removeAttribute("aria-busy");
    });
  return holder;
}
