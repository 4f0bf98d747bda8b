// The first screen: what was analysed, the verdict, the chart that shows why, and the doubts.

import type { VNode } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { screeChart } from "../../src/present/charts/scree";
import { variablesIn } from "../../src/present/facts";
import { subtitleOf } from "../../src/present/subtitle";
import { usePage } from "../page";
import { Picture } from "../parts/figure";
import { Field, formFor } from "../parts/form";
import { useResize } from "../parts/layout";
import type { State } from "../state";
import { countShown } from "../state";
import { Headline, Sureness } from "./verdict";
import { Doubts, Repairs } from "./warnings";

/** What the last change did to the count. */
export function WasMark({ state }: { state: State }): VNode | null {
  const [was, now] = [state.was, countShown(state)];
  return was === null || now === null ? null : (
    <span class="was">{was === now ? "as before" : `was ${was}`}</span>
  );
}

export function Summary({ state }: { state: State }): VNode {
  const page = usePage();
  const { report, isRunning } = page;
  const { verdict, eigenvalues, estimates, recommended, options, requested, factors } = report;
  const isPending = !state.shown.isComplete && verdict.confidence === null;
  // When it changes height above the screen, what the user is looking at stays where it is.
  const height = useRef(0);
  const header = useResize<HTMLElement>((element) => {
    const { top, height: now } = element.getBoundingClientRect();
    if (height.current && now && top + height.current < innerHeight / 4)
      scrollBy(0, now - height.current);
    height.current = now;
  });
  const drawn = useMemo(
    () =>
      JSON.stringify([
        eigenvalues,
        factors.observed?.shares,
        estimates,
        recommended,
        options.k,
        requested.k,
      ]),
    [report],
  );
  const scree = useMemo(() => screeChart(report), [drawn]);
  const [above, below] = useMemo(
    () => [
      <>
        <p class="subtitle">{subtitleOf(report)}</p>
        <Pickers />
      </>,
      <>
        <Repairs />
        <Picture chart={scree} isLead />
        <Doubts />
      </>,
    ],
    [page],
  );
  return (
    <header ref={header}>
      {above}
      <div class="headline">
        {isPending ? (
          <h1 class="pending">{isRunning ? verdict.headline : "Not finished"}</h1>
        ) : (
          <Headline {...verdict} />
        )}
        <WasMark state={state} />
        <Sureness {...verdict} />
      </div>
      {verdict.advice && <p class="advice">{verdict.advice}</p>}
      <Meaning />
      {below}
    </header>
  );
}

/** What the factors are. Each one's name leads to it. */
function Meaning(): VNode {
  const { answers, reveal } = usePage();
  const parts = answers.filter(({ tab, links }) => tab === "top" && links);
  return (
    <>
      {parts.map(({ id, finding, about, links = [] }) => (
        <div key={id} id={id} class="meaning">
          <p title={about}>{finding}</p>
          {links.map(({ label, title, goTo }) => (
            <button
              key={label}
              class="chip"
              type="button"
              title={title}
              onClick={() => goTo && reveal(...goTo)}
            >
              {label}
            </button>
          ))}
        </div>
      ))}
    </>
  );
}

/** A file of several tables or variables has its pickers on the first screen. A regression has its own form. */
function Pickers(): VNode | null {
  const { report, live } = usePage();
  if (!live) return null;
  const { table, value, variables } = report.options;
  const form = {
    ...formFor(live, report),
    options: { ...live.options, table, value },
    isRequired: true,
  };
  const hasChoice =
    !!value && variablesIn(report).length > 1 && !report.regression && variables.length === 0;
  const keys = [(report.source?.tables.length ?? 0) > 1 && "table", hasChoice && "value"];
  return (
    <>
      {keys.map(
        (key) =>
          key && (
            <div key={key} class="inline">
              <Field option={key} form={form} id={key} />
            </div>
          ),
      )}
    </>
  );
}
