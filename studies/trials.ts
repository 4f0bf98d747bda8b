// One simulated panel of a family, run as a user's file would be.

import { argmax } from "../src/core/base/numbers";
import { randomStream, type Uniform } from "../src/core/base/random";
import { inlineRunner, type Task } from "../src/core/base/tasks";
import { untouched } from "../src/core/counted/preparations";
import type { Panel } from "../src/core/data/panel";
import type { RepairId } from "../src/core/data/repairs";
import { ScaledPanel } from "../src/core/methods/scaled-panel";
import { type Edge, whitenedEdge } from "../src/core/methods/whitened/edge";
import { prepare } from "../src/core/prepare/prepare";
import type { Recommendation, Verdict } from "../src/core/report";
import { Session } from "../src/core/session";
import type { Answers } from "../src/core/simulate/answers";
import { broad, fromPapers } from "./broad";
import type { Drawn } from "./draws";
import { extreme, grouped, networked, plain, spatial, withGaps, withIndex } from "./families";
import { panelOf, withFault } from "./faults";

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

export interface Trial extends Omit<Drawn, "x"> {
  answers: Answers;
  /** WE's count before any second look. */
  firstLook: number;
  /** Null where the verdict gives no count. */
  recommended: Recommendation | null;
  repairs: RepairId[];
  confidence: Verdict["confidence"];
  /** The codes of its warnings, and of those whose remedy gives another count. */
  warnings: string[];
  contested: string[];
}

export const trial: Task<Batch & { methods: string[] }, Trial> = {
  name: "trial",
  async item(batch, index) {
    const { x, ...drawn } = drawOf(batch, index);
    const { estimates, recommended, details, verdict, warnings, repairs } = await new Session(
      panelOf(x),
    ).run({ methods: batch.methods }, inlineRunner);
    return {
      ...drawn,
      answers: Object.fromEntries(
        Object.entries(estimates).flatMap(([id, { k, deferred }]) => (deferred ? [] : [[id, k]])),
      ),
      recommended,
      repairs: repairs.map(({ id }) => id),
      firstLook: argmax(details.WE?.firstLook ?? details.WE?.probabilities ?? []),
      confidence: verdict.confidence,
      warnings: warnings.map(({ code }) => code),
      contested: warnings
        .filter(({ otherCount }) => otherCount !== undefined)
        .map(({ code }) => code),
    };
  },
};

/** Whether the count is right: on the clean panel, on the faulty one as given, and on that repaired. */
export interface Planted {
  clean: boolean;
  asGiven: boolean;
  repaired: boolean;
}

export const plantedTrial: Task<{ fault: RepairId; seed: number }, Planted> = {
  name: "planted-trial",
  async item({ fault, seed }, index) {
    const uniform = randomStream(seed, fault, index);
    const { x, truth } = plain(uniform);
    const faulty = withFault(fault, x, uniform);
    const isRight = async (panel: Panel, asGiven = false): Promise<boolean> =>
      (await new Session(panel).run({ methods: ["WE"], asGiven }, inlineRunner)).count?.k === truth;
    return {
      clean: await isRight(panelOf(x)),
      asGiven: await isRight(faulty, true),
      repaired: await isRight(faulty),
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
    const { x } = await prepare(panelOf(drawn), untouched({}), inlineRunner);
    return { evidence: whitenedEdge(new ScaledPanel(x, true), false)?.evidence ?? [], truth };
  },
};
