// The slim bar that stays in view: the count, what a change did to it, progress, and the settings.

import type { VNode } from "preact";
import { useContext, useLayoutEffect, useMemo, useState } from "preact/hooks";
import { range } from "../../src/core/base/numbers";
import { plural } from "../../src/core/base/words";
import { changed } from "../../src/core/data/options/changes";
import type { Options } from "../../src/core/data/options/types";
import type { Send } from "../messages";
import { PageContext, usePage } from "../page";
import { Dropdown, Link } from "../parts/controls";
import { Fields, formFor, ResetLink } from "../parts/form";
import type { State } from "../state";
import { WasMark } from "./summary";

export function timeLeft(seconds: number): string {
  if (seconds >= 90) return `about ${plural(Math.round(seconds / 60), "minute")} left`;
  return `about ${seconds > 10 ? 5 * Math.ceil(seconds / 5) : Math.ceil(seconds)} s left`;
}

/** Whether the headline has gone under the bar. */
function useIsScrolled(hasHeadline: boolean): boolean {
  const [isScrolled, set] = useState(false);
  useLayoutEffect(() => {
    const observer = new IntersectionObserver((entries) => set(!entries.at(-1)?.isIntersecting), {
      rootMargin: "-48px 0px 0px",
    });
    const headline = document.querySelector(".headline");
    if (headline) observer.observe(headline);
    return () => observer.disconnect();
  }, [hasHeadline]);
  return hasHeadline && isScrolled;
}

export function Bar({ state, send }: { state: State; send: Send | null }): VNode {
  const { shown, status, lastChange } = state;
  const page = useContext(PageContext);
  const { report, live } = page ?? {};
  const headline = report?.verdict.headline;
  const [isOpen, open] = useState(false);
  const isScrolled = useIsScrolled(!!page);
  const running = status.kind === "running" ? status : null;
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    if (key !== "Escape" || !isOpen) return;
    open(false);
    document.getElementById("gear")?.focus();
  };
  const { k: wantedK } = changed(shown.origin.options, running?.changes ?? {});
  // Progress redraws the bar many times a second, and must not disturb a control in use.
  const [picker, settings] = useMemo(
    () => [
      page && <Picker own={wantedK} />,
      live && report && (
        <>
          <Fields
            keys={["kmax", "scale", "seed", "emKmax"]}
            prefix=""
            form={formFor(live, report)}
          />
          <ResetLink live={live} />
        </>
      ),
    ],
    [page, wantedK],
  );
  return (
    <div {...{ onKeyDown }}>
      <div class={`bar${isScrolled ? " scrolled" : ""}${running ? " busy" : ""}`}>
        <strong class="name">{shown.name}</strong>
        <span class="count">
          {headline && (
            <Link
              label={headline}
              name={`${headline}: back to the top`}
              onClick={() => scrollTo(0, 0)}
            />
          )}
          <WasMark state={state} />
        </span>
        <span class="marks" />
        <span id="progress" hidden={!running}>
          <span class="stage" role="status">
            {running && `${running.stage}…`}
          </span>
          <span class="left">
            {running?.secondsLeft !== undefined && timeLeft(running.secondsLeft)}
          </span>
          <Link label="Cancel" onClick={() => send?.({ type: "cancel" })} />
          <progress
            key={running?.done === undefined}
            max={1}
            value={running?.done}
            aria-label="Progress"
          />
        </span>
        {lastChange && (
          <button
            id="undo"
            class="link"
            type="button"
            title={`Undo: ${lastChange}`}
            onClick={() => send?.({ type: "undo" })}
          >
            Undo
          </button>
        )}
        <span class="picker" title="The number of factors to show and export">
          {picker}
        </span>
        <button
          id="gear"
          type="button"
          hidden={!live}
          title="kmax, scaling and seed"
          aria-label="Settings"
          aria-controls="settings"
          aria-expanded={isOpen}
          onClick={() => open(!isOpen)}
        >
          {"⚙\ufe0e"}
        </button>
      </div>
      <div id="settings" hidden={!isOpen || !live}>
        {settings}
      </div>
    </div>
  );
}

const FOLLOW = "follow";

/** `own` is what the user has chosen. A report that cannot be run again otherwise has the k of its run. */
function Picker({ own }: { own: Options["k"] }): VNode {
  const { report, live, k, chooseK } = usePage();
  const isVerdict = !!live || report.requested.k === undefined;
  const whose = report.count && isVerdict ? "the verdict's" : "as run";
  const back = live ? "Follow the verdict" : "As it was run";
  const choices = [
    { value: FOLLOW, label: own == null ? `${k}, ${whose}` : back },
    ...(typeof own === "string" ? [{ value: own, label: `${k}, by ${own}` }] : []),
    ...range(report.factors.values.length + 1).map((n) => ({ value: `${n}`, label: `${n}` })),
  ];
  return (
    <Dropdown
      id="factor-count"
      label="k"
      choices={choices}
      value={
        typeof own === "number" ? `${Math.min(own, report.factors.values.length)}` : (own ?? FOLLOW)
      }
      onChange={(value) => chooseK(value === FOLLOW ? null : +value)}
    />
  );
}
