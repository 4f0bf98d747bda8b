/** A stage must have run this long before its pace says much. */
const LEAST_WATCHED_MS = 2000;

/** Gives the seconds that a stage has left, from the pace at which its share done has grown. */
export function paceKeeper(now = Date.now): (stage: string, done?: number) => number | undefined {
  let start: { stage: string; done: number; at: number } | undefined;
  let last = 0;
  return (stage, done) => {
    if (done === undefined) return undefined;
    if (start?.stage !== stage || done < last) start = { stage, done, at: now() };
    last = done;
    const watched = now() - start.at;
    if (watched < LEAST_WATCHED_MS || done === start.done) return undefined;
    return ((watched / 1000) * (1 - done)) / (done - start.done);
  };
}
