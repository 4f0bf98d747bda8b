// The child process. It holds one panel, with its spectrum, between runs.

import { partOf } from "../core/counted/parts";
import type { Options } from "../core/data/options/types";
import type { Panel } from "../core/data/panel";
import type { Report } from "../core/report";
import { Session } from "../core/session";
import { resolveDesign } from "../core/simulate/design";
import { simulatePanel } from "../core/simulate/simulate";
import { toFailure } from "../platform/failure";
import { withRunner } from "../platform/runner";
import { panelAsCsv, rounded } from "../report/csv";
import { changesSince } from "./changes";
import { gapsOf, type Peek, type Peeked, sketchOf, valuesOf } from "./peek";
import type { Reply, Request } from "./protocol";

const PROGRESS_MS = 100;

let panel: Panel | undefined;
let session: Session | undefined;
let latest = new AbortController();
let queue = Promise.resolve();
let sent = Promise.resolve();

function reply(message: Reply): void {
  sent = new Promise((resolve) => process.send?.(message, () => resolve()));
}

async function run(
  request: Extract<Request, { type: "run" }>,
  signal: AbortSignal,
): Promise<Partial<Report>> {
  const { id, options } = request;
  if (!panel) throw new Error("The engine has no panel.");
  session ??= new Session(panel);
  const current = session;
  let last = { stage: "", at: 0 };
  const onProgress = (stage: string, done?: number): void => {
    if (stage === last.stage && Date.now() - last.at < PROGRESS_MS) return;
    last = { stage, at: Date.now() };
    reply({ type: "progress", id, stage, done });
  };
  let before: Report | null = null;
  const changesIn = (report: Report): Partial<Report> => {
    const changes = changesSince(before, report);
    before = report;
    return changes;
  };
  const whole = await withRunner({ signal, onProgress }, (runner) => {
    // A large report leaves in pieces, so each stage waits until the last one's is out.
    const pause = (stage: string, done?: number): Promise<void> =>
      sent.then(() => runner.pause(stage, done));
    const onPartial = (report: Report): void =>
      reply({ type: "partial", id, changes: changesIn(report) });
    return current.run(
      options,
      { map: runner.map.bind(runner), advance: runner.advance?.bind(runner), pause },
      onPartial,
    );
  });
  return changesIn(whole);
}

async function peekAt(peek: Peek, options: Options): Promise<Peeked[Peek["kind"]]> {
  const held = panel;
  if (!held) throw new Error("The engine has no panel.");
  if (peek.kind === "gaps") return gapsOf(held);
  if (peek.kind === "sketches") return peek.series.map((i) => sketchOf(held, i));
  session ??= new Session(held);
  const current = session;
  const prepared = await withRunner({}, (runner) => current.counted(options, runner));
  if (peek.kind === "csv") return [...panelAsCsv(partOf(prepared, peek.part, peek.k))];
  return valuesOf(prepared, peek.series);
}

function start(id: number, work: (signal: AbortSignal) => Promise<Partial<Report>> | string): void {
  latest.abort();
  latest = new AbortController();
  const { signal } = latest;
  queue = queue.then(async () => {
    try {
      if (!signal.aborted) reply({ type: "done", id, result: await work(signal) });
    } catch (error) {
      if (!signal.aborted) reply({ type: "failed", id, failure: toFailure(error) });
    }
  });
}

process.on("message", (request: Request) => {
  switch (request.type) {
    case "panel": {
      const { series, periods } = request.panel;
      panel = { ...request.panel, values: new Float64Array(series.length * periods.length) };
      session = undefined;
      return;
    }
    case "values":
      return panel?.values.set(request.values, request.offset);
    case "run":
      return start(request.id, (signal) => run(request, signal));
    case "peek": {
      const { id, peek, options } = request;
      return peekAt(peek, options).then(
        (result) => reply({ type: "peeked", id, result }),
        (error) => reply({ type: "failed", id, failure: toFailure(error) }),
      );
    }
    case "simulate":
      return start(request.id, () =>
        [...panelAsCsv(rounded(simulatePanel(resolveDesign(request.design), request.seed)))].join(
          "",
        ),
      );
  }
});

process.on("disconnect", () => process.exit());
