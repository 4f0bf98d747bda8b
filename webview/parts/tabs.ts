import type { TabId } from "../messages";
import { h } from "./dom";

const STEPS: Record<string, (at: number, count: number) => number> = {
  ArrowRight: (at, count) => (at + 1) % count,
  ArrowLeft: (at, count) => (at + count - 1) % count,
  Home: () => 0,
  End: (_, count) => count - 1,
};

/** Tabs as the ARIA pattern has them: one stop for Tab, and the arrow keys to move among them. */
export function tabList(
  tabs: { id: TabId; title: string }[],
  current: TabId,
  choose: (id: TabId) => void,
): HTMLElement[] {
  return tabs.map(({ id, title }, at) => {
    const onkeydown = (event: Event): void => {
      const step = STEPS[(event as KeyboardEvent).key];
      if (!step) return;
      event.preventDefault();
      const next = tabs[step(at, tabs.length)].id;
      choose(next);
      document.getElementById(`tab-${next}`)?.focus();
    };
    const isCurrent = id === current;
    const state = {
      "aria-selected": String(isCurrent),
      "aria-controls": "content",
      tabindex: isCurrent ? 0 : -1,
    };
    return h(
      "button",
      {
        id: `tab-${id}`,
        role: "tab",
        type: "button",
        ...state,
        onclick: () => choose(id),
        onkeydown,
      },
      title,
    );
  });
}
