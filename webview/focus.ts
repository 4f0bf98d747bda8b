// The focus and half-typed text outlast a redraw, even one that moves or rebuilds their control.

/** What has been typed and not yet taken, by the field's id. */
export const drafts = new Map<string, string>();

let drawings = 0;

/** A control that loses the focus in a redraw has not been left by the user. */
export const isDrawing = (): boolean => drawings > 0;

const inputIn = (control: Element): HTMLInputElement | null =>
  control instanceof HTMLInputElement
    ? control
    : (control.shadowRoot?.querySelector("input") ?? null);

export function isTypingIn(selector: string): boolean {
  const control = document.activeElement;
  return !!control?.closest(selector) && ["text", "search"].includes(inputIn(control)?.type ?? "");
}

/** Where the control is gone, as a remedy's button is once it is taken, the focus goes to Undo. */
export function keepingFocus(draw: () => void): void {
  const before = document.hasFocus() ? document.activeElement : null;
  const { selectionStart = null, selectionEnd = null } = (before && inputIn(before)) ?? {};
  drawings++;
  try {
    draw();
    if (!before || document.activeElement !== document.body || before === document.body) return;
    const same = before.isConnected ? before : document.getElementById(before.id);
    const next = same ?? document.getElementById("undo") ?? document.getElementById("gear");
    (next as HTMLElement | null)?.focus({ preventScroll: true });
    if (same && selectionStart !== null)
      inputIn(same)?.setSelectionRange(selectionStart, selectionEnd);
  } finally {
    drawings--;
  }
}
