// Draws any section's answer. It knows none by name.

import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { Options } from "../../src/core/data/options/types";
import type { Action, Answer, Exhibit } from "../../src/present/section";
import { exhibitsOf, isTable } from "../../src/present/section";
import { placeOf } from "../../src/present/table";
import { usePage } from "../page";
import { Button, Link } from "./controls";
import { Picture } from "./figure";
import { Fields, formFor } from "./form";
import { Fold, Line } from "./layout";
import { ReportTable } from "./table";

type Props = { answer: Answer };

type Offered = { actions?: Action[]; isQuiet?: boolean; isUrged?: boolean };

/** Nothing where the report cannot be run again. Quiet ones are links; of urged ones, the first stands out. */
export function Offers({ actions = [], isQuiet, isUrged }: Offered): VNode {
  const { live, reveal } = usePage();
  const take = ({ options, ask, save, goTo }: Action): void => {
    if (save) live?.send({ type: "export", kind: save });
    if (options) live?.rerun(options);
    if (ask)
      live?.send(ask === "gmmGroups" ? { type: "chooseGroups" } : { type: "ask", offer: ask });
    if (goTo) reveal(...goTo);
  };
  const controls = actions.map((one, i) => {
    const label = one.leaves ? `${one.label} (leaves ${one.leaves})` : one.label;
    const pressed = { key: label, label, onClick: () => take(one) };
    return isQuiet ? <Link {...pressed} /> : <Button {...pressed} isPrimary={isUrged && !i} />;
  });
  return <>{live && controls}</>;
}

/** The same, in a line of links. */
export const Links = ({ actions }: Offered): VNode => (
  <Line>
    <Offers actions={actions} isQuiet />
  </Line>
);

export function Exhibits({ exhibits }: { exhibits: Exhibit[] }): VNode {
  // Charts that follow one another stand side by side where there is room.
  const runs: Exhibit[][] = [];
  const isPlain = (one?: Exhibit): boolean => !!one && !isTable(one) && placeOf(one) === "open";
  for (const one of exhibits.filter((one) => placeOf(one) !== "none")) {
    if (isPlain(one) && isPlain(runs.at(-1)?.[0])) runs.at(-1)?.push(one);
    else runs.push([one]);
  }
  const idOf = (one: Exhibit): string => (isTable(one) ? `table-${one.id}` : `chart-${one.name}`);
  const draw = (one: Exhibit): VNode =>
    isTable(one) ? (
      <ReportTable key={idOf(one)} table={one} />
    ) : (
      <Picture key={idOf(one)} chart={one} />
    );
  return (
    <>
      {runs.map(([one, ...more]) => {
        if (more.length)
          return (
            <div key={idOf(one)} class="figures">
              {[one, ...more].map(draw)}
            </div>
          );
        if (placeOf(one) === "open") return draw(one);
        return (
          <Fold key={idOf(one)} id={idOf(one)} head={one.title}>
            {draw(one)}
          </Fold>
        );
      })}
    </>
  );
}

/** Its tables and charts, its options and its links. */
export function Details({ answer }: Props): VNode {
  const { live, report } = usePage();
  const { id, asks, options = [], links } = answer;
  return (
    <>
      {live && asks && <Fields keys={asks} form={formFor(live, report)} />}
      <Exhibits exhibits={useMemo(() => exhibitsOf(answer), [answer])} />
      {live && options.length > 0 && (
        <Fold id={`options-${id}`} head="Options">
          <Fields keys={options} form={formFor(live, report)} />
        </Fold>
      )}
      <Links actions={links} />
    </>
  );
}

const SIGNS: Record<Answer["state"], [sign: string, meaning: string]> = {
  clear: ["✓", "Clear"],
  doubt: ["▲", "A doubt"],
  note: ["●", "A note"],
  unasked: ["○", "Not checked"],
};

export const Head = ({
  state,
  question,
  finding,
}: Pick<Answer, "state" | "question" | "finding">): VNode => (
  <>
    <span class={`sign ${state}`} role="img" aria-label={SIGNS[state][1]}>
      {SIGNS[state][0]}
    </span>
    <span class="title">
      <strong>{question}</strong>
      <span class="answer">{finding}</span>
    </span>
  </>
);

/** The question and its answer, which open to the rest. */
export function Row({ answer }: Props): VNode {
  const { live, report, isRunning } = usePage();
  const { id, state, about, exhibits, options, links, buttons, isOpen } = answer;
  const asks = Object.keys(buttons?.[0]?.options ?? {}) as (keyof Options)[];
  const isComing =
    isRunning && state === "unasked" && asks.length > 0 && asks.every((key) => report.options[key]);
  const head = <Head {...answer} finding={isComing && !exhibits ? "Running…" : answer.finding} />;
  return (
    <div class="check">
      {about || exhibits || (live && (answer.asks || options || links)) ? (
        <Fold id={id} kind="row" head={head} startsOpen={isOpen}>
          {about && <p>{about}</p>}
          <Details answer={answer} />
        </Fold>
      ) : (
        <div id={`section-${id}`} class="row">
          <div class="head">{head}</div>
        </div>
      )}
      <Line>
        {!isComing && (
          <Offers actions={buttons} isQuiet={state === "note" && answer.tab !== "uses"} />
        )}
      </Line>
    </div>
  );
}
