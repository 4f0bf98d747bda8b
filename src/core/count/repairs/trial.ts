import type { Counted } from "../../counted/counted";
import type { Made, RepairId } from "../../data/repairs";
import type { Preparation } from "../../prepare/preparation";
import type { Leading } from "../leading";

/** A repair that is made only if it changes the count or a clear factor. */
export interface Trial {
  id: RepairId;
  /** A cheap look: whether this component shows the fault. Null where the panel cannot have it. */
  test(counted: Counted): ((component: Float64Array) => boolean) | null;
  /** For the leading components that show it. */
  repair(counted: Counted, found: Leading[]): { steps: Partial<Preparation>; made: Made };
}
