import type { Failure } from "./failure";

/** What a worker thread is sent. All threads take the next index from the shared counter. */
export interface Job {
  id: number;
  task: string;
  input: unknown;
  count: number;
  counter: Int32Array;
}

export type Answer =
  | { id: number; index: number; output: unknown }
  | { id: number; failure: Failure };

export const takeIndex = (counter: Int32Array): number => Atomics.add(counter, 0, 1);
