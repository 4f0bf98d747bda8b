import type { VNode } from "preact";
import type { Verdict } from "../../src/core/verdict/verdict";

const CONFIDENCE = { high: ["High", "●●●"], medium: ["Medium", "●●○"], low: ["Low", "●○○"] };

const LABELS: Record<NonNullable<Verdict["label"]>, string> = {
  "Sharp gap": "The factors stand well apart from the rest of the scree.",
  "Two measures agree": "The scree and the fit to unseen cells give the same count.",
  "No sharp gap": "The factors fade gradually, so methods differ and no count is exact.",
};

/** A longer headline is a sentence, and is set smaller. */
const MOST_LARGE_LETTERS = 24;

export const Headline = ({ headline }: Verdict): VNode => (
  <h1 id="verdict" class={headline.length > MOST_LARGE_LETTERS ? "long" : undefined}>
    {headline}
  </h1>
);

export function Sureness({ confidence, label }: Verdict): VNode | null {
  // A label that sounds sure does not stand alone unless the count is.
  const doubt =
    label !== "No sharp gap" && confidence !== "high" ? `, ${confidence} confidence` : "";
  if (label)
    return (
      <p class="confidence" title={LABELS[label]}>
        {label + doubt}
      </p>
    );
  if (!confidence) return null;
  const [word, meter] = CONFIDENCE[confidence];
  return (
    <p class={`confidence ${confidence}`}>
      {`${word} confidence `}
      <span aria-hidden="true">{meter}</span>
    </p>
  );
}
