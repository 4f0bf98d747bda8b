// A worker thread's side of a task whose items several threads share.
import { parentPort } from "node:worker_threads";
import type { Task } from "../core/base/tasks";
import { connect } from "./calls";

export interface Helper {
  /** All threads take the next index from the one counter. */
  work(id: string, task: string, input: unknown, count: number, counter: Int32Array): Promise<void>;
}

export interface Employer {
  record(id: string, index: number, output: unknown): void;
}

/** Makes this worker thread compute items of the jobs that it is sent. */
export function serve(tasks: readonly Task<never, unknown>[]): void {
  if (!parentPort) return;
  const employer = connect<Employer>(parentPort, {
    async work(id, name, input, count, counter) {
      const task = tasks.find((candidate) => candidate.name === name);
      if (!task) throw new Error(`There is no task "${name}".`);
      const next = (): number => Atomics.add(counter, 0, 1);
      for (let index = next(); index < count; index = next())
        await employer.record.asEvent(id, index, await task.item(input as never, index));
    },
  } satisfies Helper);
}
