/** Independent items that threads can share. An item's result depends on input and index alone. */
export interface Task<Input, Output> {
  name: string;
  item(input: Input, index: number): Output | Promise<Output>;
}

/** The part of a stage's progress that some work makes, from 0 to 1. */
export type Span = [from: number, to: number];

/** Where long work runs. The core has no threads and no clock, so its caller supplies both. */
export interface Runner {
  /** Items 0..count-1 in order. `work` is their total of floating-point operations, roughly. */
  map<I, O>(task: Task<I, O>, input: I, count: number, work: number, span?: Span): Promise<O[]>;
  /** Names the stage and the share of it done. It rejects if the run was cancelled. */
  pause(stage: string, done?: number): Promise<void>;
  /** Gives the share done of the last stage named, from work that cannot pause. */
  advance?(done: number): void;
}

/** Floating-point operations in a second, on one core of a laptop. */
export const WORK_PER_SECOND = 1e10;

export const inlineRunner: Runner = {
  async map<I, O>(task: Task<I, O>, input: I, count: number) {
    const results: O[] = [];
    for (let index = 0; index < count; index++) results.push(await task.item(input, index));
    return results;
  },
  pause: () => Promise.resolve(),
};
