// One row a family, under its authors' names, with its counts on a k axis that the rows share.

import type { VNode } from "preact";
import { range } from "../../src/core/base/numbers";
import type { MethodInfo } from "../../src/core/methods/estimate";
import { WELL_KNOWN } from "../../src/core/methods/well-known";
import { remark } from "../../src/present/facts";
import { spoken } from "../../src/present/prose/prose";
import type { Answer } from "../../src/present/section";
import { count } from "../../src/present/table";
import { usePage } from "../page";
import { Details, Offers } from "../parts/answer";
import { Link } from "../parts/controls";
import type { Children } from "../parts/layout";
import { Fold, Line, Note } from "../parts/layout";

/** About how wide a strip is: this share of the page, which from this width on has two columns. */
const STRIP_SHARE = 0.48;

const WIDEST_PAGE = 560;

const DOT_PIXELS = 25;

/** The axis goes from 0 to `last`. */
type Axis = { last: number };

const at = (k: number, last: number): { left: string } => ({
  left: `${(100 * (k + 0.5)) / (last + 1)}%`,
});

function Strip({ last, isCrowded, children }: Axis & Children & { isCrowded?: boolean }): VNode {
  const [low, high] = usePage().report.recommended?.range ?? [];
  const band = low !== undefined &&
    high !== undefined && {
      ...at(low - 0.5, last),
      width: `${(100 * (high - low + 1)) / (last + 1)}%`,
    };
  return (
    <span class={isCrowded ? "strip crowded" : "strip"}>
      {band && <span class="band" style={band} />}
      {children}
    </span>
  );
}

/** A dot for each count that some method gave, or `otherwise` if none did. A click on a count of factors takes it for k. */
function Dots({
  methods,
  last,
  otherwise,
}: Axis & { methods: MethodInfo[]; otherwise: string }): VNode {
  const { report, chooseK, width } = usePage();
  const { estimates } = report;
  const isStatic = methods[0]?.counts === "factors";
  const ks = [...new Set(methods.flatMap(({ id }) => estimates[id]?.k ?? []))].sort(
    (a, b) => a - b,
  );
  const room = (Math.min(width, WIDEST_PAGE) * STRIP_SHARE) / (last + 1);
  let [line, isCrowded] = [0, false];
  const dots = ks.map((k, n) => {
    const ids = methods.map(({ id }) => id).filter((id) => estimates[id]?.k === k);
    const isLimit = ids.every((id) => estimates[id].atLimit);
    const kind = isLimit ? "limit" : isStatic && k === report.recommended?.k ? "agrees" : "";
    const title = `${ids.join(", ")}: ${k}${isLimit ? " or more" : ""}`;
    // Neighbours that would touch take turns on two lines.
    const touches = n > 0 && (k - ks[n - 1]) * room < DOT_PIXELS;
    [line, isCrowded] = [touches ? 1 - line : 0, isCrowded || touches];
    const onClick = (event: Event): void => {
      event.preventDefault();
      chooseK(k, ids.find((id) => WELL_KNOWN.includes(id)) ?? ids[0]);
    };
    const picks = isStatic && { onClick, title: `${title}. Click to set k.` };
    return (
      <span
        key={k}
        class={`dot ${kind} line-${line}`}
        style={at(k, last)}
        role="img"
        aria-label={title}
        title={title}
        {...picks}
      >{`${k}${isLimit ? "+" : ""}`}</span>
    );
  });
  return (
    <Strip last={last} isCrowded={isCrowded}>
      {dots.length ? dots : <span class="none">{otherwise}</span>}
    </Strip>
  );
}

/** Each method's count and remarks, and with `isExplained` what it does and when it fails. */
function Counts({ methods, isExplained }: { methods: MethodInfo[]; isExplained?: boolean }): VNode {
  const { report, isRunning, chooseK } = usePage();
  const items = methods.map(({ id, title, about, counts }) => {
    const estimate = report.estimates[id];
    const k = counts === "factors" ? (estimate?.k ?? null) : null;
    const { text } = count(estimate);
    return (
      <li key={id} data-method={id}>
        <strong class="k">
          {k === null ? (
            text
          ) : (
            <Link
              label={text}
              name={`${text}: take ${id}'s count for k`}
              onClick={() => chooseK(k, id)}
            />
          )}
        </strong>
        <div>
          <strong>{id}</strong>
          {` ${title}. ${isExplained ? `${about} ` : ""}`}
          <span class="remark">
            {estimate ? remark(estimate) : isRunning ? "Running…" : "Not finished."}
          </span>
        </div>
      </li>
    );
  });
  return <ul class="counts">{items}</ul>;
}

function FamilyRow({ answer, last }: Axis & { answer: Answer }): VNode {
  const { report, isRunning } = usePage();
  const {
    id,
    question,
    finding,
    about,
    isOpen,
    buttons,
    family: { methods = [], kind = "" } = {},
  } = answer;
  const isComing = isRunning && methods.some((method) => !report.estimates[method.id]);
  const citations = [...new Set(methods.map(({ citation }) => citation))].map((text) => (
    <cite key={text}>{text}</cite>
  ));
  const head = (
    <>
      <span class="title">
        <strong>{question}</strong>
        <span class="note">{kind}</span>
      </span>
      <Dots methods={methods} last={last} otherwise={isComing ? "Running…" : finding} />
    </>
  );
  return (
    <Fold id={id} kind="row family" head={head} startsOpen={isOpen}>
      {about && <p>{about}</p>}
      {!isOpen && <Counts methods={methods} isExplained={!about} />}
      <Line>
        <Offers actions={buttons} />
      </Line>
      <Details answer={answer} />
      {about && methods.length > 0 ? (
        <Fold id={`about-${id}`} head="What each does, and when it fails">
          <Counts methods={methods} isExplained />
          {citations}
        </Fold>
      ) : (
        citations
      )}
    </Fold>
  );
}

export function MethodsTab({ answers }: { answers: Answer[] }): VNode {
  const { recommended, estimates } = usePage().report;
  const families = answers.filter(({ family }) => family);
  const others = answers.filter(({ family }) => !family);
  const ks = families.flatMap(
    ({ family }) => family?.methods.map(({ id }) => estimates[id]?.k ?? 0) ?? [],
  );
  const last = Math.max(4, recommended?.range[1] ?? 0, ...ks);
  const ticks = range(last + 1).filter((k) => k % Math.ceil(last / 12) === 0);
  return (
    <>
      <div class="axis" aria-hidden="true">
        <span class="title">Number of factors</span>
        <Strip last={last}>
          {ticks.map((k) => (
            <span key={k} class="tick" style={at(k, last)}>
              {k}
            </span>
          ))}
        </Strip>
      </div>
      {families.map((answer) => (
        <FamilyRow key={answer.id} answer={answer} last={last} />
      ))}
      <Note>
        {spoken([
          ...others.map(({ finding }) => finding),
          recommended && "Shaded: the plausible range.",
          "A + marks a search that reached its limit. Click a count to take it for k.",
        ])}
      </Note>
      {others.map((answer) => (
        <Details key={answer.id} answer={answer} />
      ))}
    </>
  );
}
