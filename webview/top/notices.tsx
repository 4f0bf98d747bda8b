// What the user should know about the report as a whole, each with the link that deals with it.

import type { VNode } from "preact";
import type { PageMessage, Send } from "../messages";
import { Link } from "../parts/controls";
import type { State } from "../state";

export function Notices({ state, send }: { state: State; send: Send | null }): VNode {
  const { shown, status, isStale, settings, notices = [] } = state;
  const { without, diagnostics } = shown.origin.options;
  const isCut = !!shown.report && (!shown.isComplete || !!without || diagnostics === false);
  const isIdle = status.kind !== "running";
  const line = (id: string, text: string, label: string, message: PageMessage): VNode => (
    <p key={id} id={id} class="notice">
      <span>{text}</span>
      <Link label={label} onClick={() => send?.(message)} />
    </p>
  );
  const rest = status.kind === "cancelled" ? status.rest : {};
  return (
    <div role="status">
      {isIdle &&
        isStale &&
        line("stale", "The file has changed.", "Rerun", { type: "rerun", options: {} })}
      {isIdle &&
        (status.kind === "cancelled" || isCut) &&
        line(
          "cancelled",
          isCut ? "Cancelled part way." : "Cancelled.",
          isCut ? "Run the rest" : "Run again",
          { type: "refresh", options: rest },
        )}
      {settings &&
        line(
          "changed-settings",
          `A setting has changed: ${settings}. This report has the old value.`,
          "Use the new one",
          { type: "refresh", options: {} },
        )}
      {notices.length > 0 && line("notices", notices.join(" "), "Dismiss", { type: "dismiss" })}
    </div>
  );
}
