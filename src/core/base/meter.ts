// Progress inside one long computation that cannot pause. The kernels' drivers say what they have spent.
import { type Runner, WORK_PER_SECOND } from "./tasks";

let listener: ((operations: number) => void) | undefined;

/** Counts floating-point operations towards the computation that is being metered, if one is. */
export function spend(operations: number): void {
  listener?.(operations);
}

/** Runs `compute`, which spends about `work`, and tells the runner the share done. Only what it does before any await counts. */
export function metered<T>(runner: Pick<Runner, "advance">, work: number, compute: () => T): T {
  if (listener || work < WORK_PER_SECOND / 10) return compute();
  let spent = 0;
  listener = (operations) => {
    spent += operations;
    runner.advance?.(Math.min(0.99, spent / work));
  };
  try {
    return compute();
  } finally {
    listener = undefined;
  }
}
