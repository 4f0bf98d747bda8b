// Tabs as the ARIA pattern has them: one stop for Tab, and the arrow keys to move among them.

import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { capitalised } from "../../src/core/base/words";
import type { Answer, TabId } from "../../src/present/section";
import { usePage } from "../page";
import { ChecksTab } from "./checks";
import { DataTab } from "./data";
import { ExportTab } from "./export";
import { FactorsTab } from "./factors";
import { MethodsTab } from "./methods";
import { UsesTab } from "./uses";

const TABS: Record<TabId, (props: { answers: Answer[] }) => VNode | null> = {
  methods: MethodsTab,
  checks: ChecksTab,
  factors: FactorsTab,
  uses: UsesTab,
  data: DataTab,
  export: ExportTab,
};

const STEPS: Record<string, (at: number, count: number) => number> = {
  ArrowRight: (at, count) => (at + 1) % count,
  ArrowLeft: (at, count) => (at + count - 1) % count,
  Home: () => 0,
  End: (_, count) => count - 1,
};

export function Tabs({ current }: { current: TabId }): VNode {
  const { answers, send, live, reveal, isRunning } = usePage();
  const has: Partial<Record<TabId, unknown>> = {
    uses: live || answers.some(({ tab, state }) => tab === "uses" && state !== "unasked"),
    export: send,
  };
  const ids = (Object.keys(TABS) as TabId[]).filter((id) => !(id in has) || has[id]);
  const tab = ids.includes(current) ? current : ids[0];
  const Tab = TABS[tab];
  const move = (event: KeyboardEvent): void => {
    const next = ids[STEPS[event.key]?.(ids.indexOf(tab), ids.length)];
    if (!next) return;
    event.preventDefault();
    reveal(next);
    document.getElementById(`tab-${next}`)?.focus();
  };
  // Sections come back one by one during a rerun; the page keeps its height, and so its place.
  const height = useMemo(
    () =>
      isRunning &&
      document.querySelector<HTMLElement>(`#content[aria-labelledby=tab-${tab}]`)?.offsetHeight,
    [isRunning, tab],
  );
  return (
    <div class="parts">
      <div role="tablist" aria-label="Parts of the report">
        {ids.map((id) => (
          <button
            key={id}
            id={`tab-${id}`}
            role="tab"
            type="button"
            aria-selected={id === tab}
            aria-controls="content"
            tabIndex={id === tab ? 0 : -1}
            onClick={() => reveal(id)}
            onKeyDown={move}
          >
            {capitalised(id)}
          </button>
        ))}
      </div>
      <div
        id="content"
        role="tabpanel"
        aria-labelledby={`tab-${tab}`}
        style={{ minHeight: height ? `${height}px` : "" }}
      >
        <Tab answers={answers.filter((one) => one.tab === tab)} />
      </div>
    </div>
  );
}
