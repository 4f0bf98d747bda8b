import type { Verdict } from "../../src/core/report";
import { type Child, h } from "../parts/dom";

const CONFIDENCE = { high: ["High", "●●●"], medium: ["Medium", "●●○"], low: ["Low", "●○○"] };

const LABELS: Record<NonNullable<Verdict["label"]>, string> = {
  "Sharp gap": "The factors stand well apart from the rest of the scree.",
  "Two measures agree": "The scree and the fit to unseen cells give the same count.",
  "No sharp gap": "The factors fade gradually, so methods differ and no count is exact.",
};

/** A longer headline is a sentence, and is set smaller. */
const MOST_LARGE_LETTERS = 24;

export const headlineOf = ({ headline }: Verdict): Child =>
  h("h1", { id: "verdict", class: headline.length > MOST_LARGE_LETTERS && "long" }, headline);

export const adviceOf = ({ advice }: Verdict): Child =>
  advice && h("p", { class: "advice" }, advice);

export function confidenceOf({ confidence, label }: Verdict): Child {
  // A label that sounds sure does not stand alone unless the count is.
  const doubt =
    label !== "No sharp gap" && confidence !== "high" ? `, ${confidence} confidence` : "";
  if (label) return h("p", { class: "confidence", title: LABELS[label] }, label + doubt);
  if (!confidence) return null;
  const [word, meter] = CONFIDENCE[confidence];
  return h(
    "p",
    { class: `confidence ${confidence}` },
    `${word} confidence `,
    h("span", { "aria-hidden": "true" }, meter),
  );
}
