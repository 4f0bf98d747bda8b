import { parentPort } from "node:worker_threads";
import type { Task } from "../core/base/tasks";
import { toFailure } from "./failure";
import { type Answer, type Job, takeIndex } from "./jobs";

/** Makes this worker thread compute items of the jobs that it is sent. */
export function serve(tasks: readonly Task<never, unknown>[]): void {
  const answer = (message: Answer): void => parentPort?.postMessage(message);
  parentPort?.on("message", async ({ id, task: name, input, count, counter }: Job) => {
    try {
      const task = tasks.find((candidate) => candidate.name === name);
      if (!task) throw new Error(`There is no task "${name}".`);
      for (let index = takeIndex(counter); index < count; index = takeIndex(counter)) {
        answer({ id, index, output: await task.item(input as never, index) });
      }
    } catch (error) {
      answer({ id, failure: toFailure(error) });
    }
  });
}
