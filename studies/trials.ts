// One simulated panel of a family, run as a user's file would be.

import { argmax, range } from "../src/core/base/numbers";
import { randomStream, type Uniform } from "../src/core/base/random";
import { inlineRunner, type Task } from "../src/core/base/tasks";
import { defaults } from "../src/core/data/options/spec";
import { PREPARE_OPTIONS } from "../src/core/data/options/table";
import type { Panel } from "../src/core/data/panel";
import { type Matrix, transpose } from "../src/core/linalg/matrix";
import { ScaledPanel } from "../src/core/methods/scaled-panel";
import { type Edge, whitenedEdge } from "../src/core/methods/whitened/edge";
import { type Preparation, prepare } from "../src/core/prepare/prepare";
import type { Recommendation, Verdict } from "../src/core/report";
import { Session } from "../src/core/session";
import type { Answers } from "../src/core/simulate/answers";
import { broad, fromPapers } from "./broad";
import type { Drawn } from "./draws";
import { extreme, grouped, networked, spatial, withGaps, withIndex } from "./families";

export const FAMILIES = {
  Broad: broad,
  Papers: fromPapers,
  Grouped: grouped,
  Extreme: extreme,
  Gaps: withGaps,
  Index: withIndex,
  Network: networked,
  Spatial: spatial,
} satisfies Record<string, (uniform: Uniform) => Drawn>;

export type FamilyName = keyof typeof FAMILIES;
export const FAMILY_NAMES = Object.keys(FAMILIES) as FamilyName[];

/** Rules are tuned and weights fitted on one seed, and measured on the other. */
export const SEEDS = { tuning: 1, fresh: 3 };

export interface Batch {
  family: FamilyName;
  seed: number;
}

export function drawOf({ family, seed }: Batch, index: number): Drawn {
  return FAMILIES[family](randomStream(seed, family, index));
}

/** With months for periods, so that the screen for seasons has something to try. */
export function panelOf(x: Matrix): Panel {
  return {
    values: transpose(x).data,
    series: range(x.rows, 1).map((i) => `s${i}`),
    periods: range(x.cols).map(
      (t) => `${1700 + Math.floor(t / 12)}-${String((t % 12) + 1).padStart(2, "0")}`,
    ),
  };
}

export interface Trial extends Omit<Drawn, "x"> {
  answers: Answers;
  /** WE's count before any second look. */
  firstLook: number;
  recommended: Recommendation;
  confidence: Verdict["confidence"];
  /** The codes of its warnings, and of those whose remedy gives another count. */
  warnings: string[];
  contested: string[];
}

export const trial: Task<Batch & { methods: string[] }, Trial> = {
  name: "trial",
  async item(batch, index) {
    const { x, ...drawn } = drawOf(batch, index);
    const { estimates, recommended, details, verdict, warnings } = await new Session(
      panelOf(x),
    ).run({ methods: batch.methods }, inlineRunner);
    if (!recommended) throw new Error("The methods must include WE.");
    return {
      ...drawn,
      answers: Object.fromEntries(
        Object.entries(estimates).flatMap(([id, { k, deferred }]) => (deferred ? [] : [[id, k]])),
      ),
      recommended,
      firstLook: argmax(details.WE?.firstLook ?? details.WE?.probabilities ?? []),
      confidence: verdict.confidence,
      warnings: warnings.map(({ code }) => code),
      contested: warnings
        .filter(({ otherCount }) => otherCount !== undefined)
        .map(({ code }) => code),
    };
  },
};

export interface Case {
  evidence: Edge["evidence"];
  truth: number;
}

/** What WE's weights multiply, on one panel after its preparation. */
export const edgeCase: Task<Batch, Case> = {
  name: "edge-case",
  async item(batch, index) {
    const { x: drawn, truth } = drawOf(batch, index);
    const { x } = await prepare(
      panelOf(drawn),
      defaults(PREPARE_OPTIONS) as Preparation,
      inlineRunner,
    );
    return { evidence: whitenedEdge(new ScaledPanel(x, true), false)?.evidence ?? [], truth };
  },
};
