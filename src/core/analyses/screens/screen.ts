import type { Message } from "../../base/message";
import type { Warning } from "../../data/warning";
import type { WarningCode } from "../../data/warning-codes";
import { type Components, components } from "../../linalg/components";
import { icp2Count } from "../../methods/bai-ng";
import type { AnalysisArgs } from "../analysis";

/** Something in the data that can pass for a factor. */
export interface Suspicion {
  /** What was found, as whole sentences. */
  found: string;
  /** What leads up to the count with the remedy, such as "Without them". */
  after: string;
  /** The count is taken again with the first. */
  fixes: NonNullable<Warning["fixes"]>;
  /** The first fix, for the command line. */
  flag: Message;
  /** The series concerned, each with what to say of it. */
  cells?: Warning["cells"];
}

/** A cheap look for one thing that passes for a factor. */
export interface Screen {
  /** Of its warning. */
  code: WarningCode;
  question: string;
  /** A suspicion; or a sentence that says there is none; or null if it does not apply. */
  look(args: AnalysisArgs): Suspicion | string | null;
}

/** The components that a reader could take for factors: those counted, and the next if ICp2 counts it. */
export function leadingComponents({ scaled, N, T, kmax, recommended }: AnalysisArgs): Components {
  const { x, spectrum } = scaled.standardized;
  const k = recommended?.k ?? 0;
  const next = Math.min(k + 1, icp2Count(spectrum, N, T, kmax));
  return components(x, spectrum, Math.max(k, next));
}

/** "Factor 2"; or "Component 2" if it lies past the count. */
export const componentName = (j: number, { recommended }: AnalysisArgs): string =>
  `${j < (recommended?.k ?? 0) ? "Factor" : "Component"} ${j + 1}`;
