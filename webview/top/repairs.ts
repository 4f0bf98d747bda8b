// The repairs share one line under the verdict. It opens to each, with a link that undoes it.
import { isRepair } from "../../src/core/data/repairs";
import { transformationOf } from "../../src/core/prepare/words";
import { repairsInBrief } from "../../src/present/prose/repairs";
import type { Page } from "../page";
import { link } from "../parts/controls";
import { actions, type Child, h } from "../parts/dom";
import { folded } from "../parts/folds";
import { warningList } from "./warnings";

export function repairsLine(page: Page): Child[] {
  const { report, live } = page;
  const notes = report.warnings.filter(isRepair);
  const { asGiven, keep } = report.requested;
  const redo =
    live &&
    (asGiven || keep) &&
    link("Repair the data again", () => live.rerun({ asGiven: null, keep: null }));
  if (notes.length === 0) {
    const lead = asGiven ? "The data are as given. " : "A repair was undone. ";
    return [redo && h("p", { class: "note" }, lead, redo)];
  }
  const { data, regression } = report;
  const briefs = [
    ...(data.isByRule ? [transformationOf(data, regression)] : []),
    ...repairsInBrief(report),
  ];
  const title = briefs.length ? `Repaired: ${briefs.join("; ")}` : "Repairs";
  const asItIs = (): void => live?.rerun({ asGiven: true, keep: null });
  return [
    folded("repairs", title, () => [
      warningList(notes, "repairs", page),
      live && actions(!asGiven && link("Use the data as given", asItIs), redo),
    ]),
  ];
}
