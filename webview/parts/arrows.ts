// A long table is one stop for Tab. The arrow keys move among its controls.

import { clamp } from "../../src/core/base/numbers";

const CONTROLS = "button, input, select";

/** In rows, and in controls along a row. */
const MOVES: Record<string, [down: number, along: number]> = {
  ArrowDown: [1, 0],
  ArrowUp: [-1, 0],
  ArrowRight: [0, 1],
  ArrowLeft: [0, -1],
  PageDown: [10, 0],
  PageUp: [-10, 0],
  End: [Infinity, 0],
  Home: [-Infinity, 0],
};

const controlsIn = (part: Element): HTMLElement[] => [
  ...part.querySelectorAll<HTMLElement>(`:is(${CONTROLS}):enabled`),
];

/** The table's one stop is the control that has the focus, or else its box. */
export function setStop(box: HTMLElement, focused: EventTarget | null): void {
  for (const control of controlsIn(box)) control.tabIndex = -1;
  box.tabIndex = focused instanceof Node && focused !== box && box.contains(focused) ? -1 : 0;
}

export function moveByArrows(event: KeyboardEvent): void {
  const [box, from] = [event.currentTarget, event.target] as HTMLElement[];
  // Alt and an arrow open a list.
  const [down, along] = (!event.altKey && MOVES[event.key]) || [];
  const rows = [...box.querySelectorAll("tr")].map(controlsIn).filter((row) => row.length > 0);
  // The arrows scroll a table that has only its headings to press.
  if (down === undefined || along === undefined || rows.length === 0) return;
  if (rows.length === 1 && down !== 0) return;
  event.preventDefault();
  const at = rows.findIndex((row) => row.includes(from));
  const row = rows[at < 0 ? 0 : clamp(at + down, 0, rows.length - 1)];
  const columnOf = (control: Element): number =>
    control.closest<HTMLTableCellElement>("td, th")?.cellIndex ?? 0;
  const distance = (control: Element): number => Math.abs(columnOf(control) - columnOf(from));
  const next =
    down && at >= 0
      ? row.reduce((best, one) => (distance(one) < distance(best) ? one : best))
      : row[clamp(row.indexOf(from) + along, 0, row.length - 1)];
  next.focus();
}
