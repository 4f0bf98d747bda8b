// Lays the page out. A part is drawn again only when the page that it reads is another object.

import type { VNode } from "preact";
import { useErrorBoundary, useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { changed } from "../src/core/data/options/changes";
import type { Options } from "../src/core/data/options/types";
import { answersOf } from "../src/present";
import { kOf } from "../src/present/k";
import { inPlainWords } from "../src/present/labels";
import { isTypingIn } from "./focus";
import type { Actions, Live } from "./page";
import { FoldsContext, PageContext } from "./page";
import { Fields, formFor, ResetLink } from "./parts/form";
import { Titled, useResize } from "./parts/layout";
import type { State } from "./state";
import { Tabs } from "./tabs";
import { Bar } from "./top/bar";
import { Banner } from "./top/failure";
import { Notices } from "./top/notices";
import { Summary } from "./top/summary";

interface Props {
  state: State;
  actions: Actions;
  width: number;
}

export function App(props: Props): VNode {
  const [error, retry] = useErrorBoundary();
  useLayoutEffect(() => error && retry(), [props.state.shown]);
  if (!error) return <Layout {...props} />;
  return (
    <p class="broken">{`This report cannot be shown: ${String(error)}. If it is a saved file, it may have been edited or cut short.`}</p>
  );
}

function useLive({ shown: { origin }, status }: State, { send, peek }: Actions): Live | null {
  const options = changed(origin.options, status.kind === "running" ? status.changes : {});
  const failure = status.kind === "failed" ? status : null;
  const rerun = (changes: Options): void => send?.({ type: "rerun", options: changes });
  return useMemo(
    () => (send && peek && !origin.isSaved ? { options, failure, rerun, peek, send } : null),
    [JSON.stringify([options, origin]), failure, status.kind === "cancelled"],
  );
}

function Layout({ state, actions, width }: Props): VNode {
  const { shown, status, view } = state;
  const live = useLive(state, actions);
  // A finished report is not redrawn for the start of the run that replaces it.
  const isRunning = status.kind === "running" && !shown.isComplete;
  const read = useMemo(() => {
    const report = shown.report && inPlainWords(shown.report);
    return report && { report, answers: answersOf(report), k: kOf(report) };
  }, [shown.report]);
  const page = useMemo(
    () => read && { ...actions, ...read, live, isRunning, width },
    [read, live, isRunning, width],
  );
  // A partial report may lack the section whose field is being typed in, so the tabs wait for the whole.
  const held = useRef(read);
  if (!read || !isRunning || !isTypingIn("#content")) held.current = read;
  const inTabs = useMemo(() => page && { ...page, ...held.current }, [page, held.current]);
  const tabs = useMemo(() => page && <Tabs current={view.tab} />, [!page, view.tab]);
  const top = useResize<HTMLDivElement>(({ offsetHeight }) =>
    document.getElementById("page")?.style.setProperty("--top", `${offsetHeight}px`),
  );
  return (
    <PageContext.Provider value={page}>
      <FoldsContext.Provider value={view.folds}>
        <div ref={top} class={page ? "top pinned" : "top"}>
          <Bar state={state} send={actions.send} />
          {status.kind === "failed" && <Banner failure={status} live={live} />}
          <Notices state={state} send={actions.send} />
        </div>
        <div class="blank">{!page && <WithoutReport state={state} live={live} />}</div>
        {page && (
          <div class="report" aria-busy={shown.isComplete && status.kind === "running"}>
            <Summary state={state} />
            <PageContext.Provider value={inTabs}>{tabs}</PageContext.Provider>
          </div>
        )}
      </FoldsContext.Provider>
    </PageContext.Provider>
  );
}

function WithoutReport({
  state: { shown, status },
  live,
}: {
  state: State;
  live: Live | null;
}): VNode | null {
  if (status.kind === "running")
    return <h1 class="pending">{`Counting the factors of ${shown.name}…`}</h1>;
  if (status.kind !== "failed" || !live) return null;
  // The banner has the fields that can answer it. An earlier choice may be the cause, so those can be changed too.
  const offered = [status.question?.option, ...status.remedies.map(({ option }) => option)];
  const own = Object.keys(live.options).filter((key) => !offered.includes(key));
  return (
    <>
      <h1 class="unseen">{`No result for ${shown.name}`}</h1>
      {own.length > 0 && (
        <Titled id="choices" title="Your choices for this file">
          <Fields keys={own} form={formFor(live, null)} />
          <ResetLink live={live} />
        </Titled>
      )}
    </>
  );
}
