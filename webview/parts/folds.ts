// Content that opens on request. It is built when first opened, and stays open through a redraw.
import { type Child, h, update } from "./dom";

let chosen: Record<string, boolean> = {};
let onChange = (): void => {};

/** `folds` holds the user's choices from now on. */
export function keepFoldsIn(folds: Record<string, boolean>, changed: () => void): void {
  chosen = folds;
  onChange = changed;
}

export function setFold(id: string, isOpen: boolean): void {
  chosen[id] = isOpen;
  const element = document.getElementById(`section-${id}`);
  if (element instanceof HTMLDetailsElement) element.open = isOpen;
}

export interface Fold {
  id: string;
  kind: string;
  head: Child[];
  body(): Child[];
  startsOpen?: boolean;
}

export function fold({ id, kind, head, body, startsOpen = false }: Fold): HTMLElement {
  const inside = h("div", { class: "inside" });
  const isOpen = (): boolean => chosen[id] ?? startsOpen;
  const element = h(
    "details",
    { id: `section-${id}`, class: kind, open: isOpen() },
    h("summary", { id: `fold-${id}` }, ...head),
    inside,
  ) as HTMLDetailsElement;
  const follow = (): void => {
    if (element.open) update(inside, [], body);
    if (element.open === isOpen()) return;
    chosen[id] = element.open;
    onChange();
  };
  // The toggle event comes late, by when a redraw may have replaced the element.
  new MutationObserver(follow).observe(element, { attributeFilter: ["open"] });
  follow();
  return element;
}

/** A line that opens to more. */
export function folded(id: string, summary: string, body: () => Child[]): HTMLElement {
  return fold({ id, kind: "folded", head: [summary], body });
}
