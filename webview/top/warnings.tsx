// The repairs, the doubts and the notes, each with its remedies.

import type { VNode } from "preact";
import { capitalised, plural } from "../../src/core/base/words";
import { isRepair } from "../../src/core/data/repairs";
import type { Warning } from "../../src/core/data/warning";
import { isDoubt } from "../../src/core/data/warning";
import { transformationOf } from "../../src/core/prepare/words";
import { repairsInBrief } from "../../src/present/prose/repairs";
import { usePage } from "../page";
import { Links, Offers } from "../parts/answer";
import { Fold, Note } from "../parts/layout";

const MOST_DOUBTS = 3;

function List({
  some,
  kind,
}: {
  some: Warning[];
  kind: "doubts" | "notes" | "repairs";
}): VNode | null {
  const items = some.map(({ code, message, fixes = [] }) => (
    <li key={code + message} data-code={code}>
      <span class="message">{message}</span>
      <span class="fixes">
        <Offers actions={fixes} isQuiet={kind !== "doubts"} isUrged />
      </span>
    </li>
  ));
  return items.length ? (
    <ul class={`warnings ${kind === "doubts" ? kind : "notes"}`} aria-label={capitalised(kind)}>
      {items}
    </ul>
  ) : null;
}

/** They share one line under the verdict. It opens to each, with a link that undoes it. */
export function Repairs(): VNode | null {
  const { report, live } = usePage();
  const {
    data,
    regression,
    warnings,
    requested: { asGiven, keep },
  } = report;
  const notes = warnings.filter(isRepair);
  const redo =
    asGiven || keep
      ? [{ label: "Repair the data again", options: { asGiven: null, keep: null } }]
      : [];
  if (notes.length === 0) {
    const lead = asGiven ? "The data are as given. " : "A repair was undone. ";
    return live && redo.length ? (
      <Note>
        {lead}
        <Offers actions={redo} isQuiet />
      </Note>
    ) : null;
  }
  const briefs = [
    ...(data.isByRule ? [transformationOf(data, regression)] : []),
    ...repairsInBrief(report),
  ];
  const undo = asGiven
    ? []
    : [{ label: "Use the data as given", options: { asGiven: true, keep: null } }];
  return (
    <Fold id="repairs" head={briefs.length ? `Repaired: ${briefs.join("; ")}` : "Repairs"}>
      <List some={notes} kind="repairs" />
      <Links actions={[...undo, ...redo]} />
    </Fold>
  );
}

export function Doubts(): VNode {
  const { report, live } = usePage();
  // The picker says as much.
  const warnings = report.warnings.filter(
    (one) => !(live && one.code === "several-tables") && !isRepair(one),
  );
  const [serious, notes] = [warnings.filter(isDoubt), warnings.filter((one) => !isDoubt(one))];
  const shown = serious.length > MOST_DOUBTS + 1 ? MOST_DOUBTS : serious.length;
  const more = serious.slice(shown);
  return (
    <>
      <List some={serious.slice(0, shown)} kind="doubts" />
      {more.length > 0 && (
        <Fold id="doubts" head={`${more.length} more doubts`}>
          <List some={more} kind="doubts" />
        </Fold>
      )}
      {notes.length > 0 && (
        <Fold id="notes" head={`${plural(notes.length, "note")} on the data and the methods`}>
          <List some={notes} kind="notes" />
        </Fold>
      )}
    </>
  );
}
