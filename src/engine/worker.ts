// The child process. It holds one panel, with its spectrum, between runs.

import { partOf } from "../core/counted/parts";
import type { Options } from "../core/data/options/types";
import type { Panel } from "../core/data/panel";
import type { Report } from "../core/report";
import { Session } from "../core/session";
import { resolveDesign } from "../core/simulate/design";
import { simulatePanel } from "../core/simulate/simulate";
import { connect } from "../platform/calls";
import { receiver } from "../platform/pieces";
import { withRunner } from "../platform/runner";
import { panelAsCsv, rounded } from "../present/render/csv";
import { changesSince } from "./changes";
import { gapsOf, type Peek, type Peeked, sketchOf, valuesOf } from "./peek";
import type { Child, Host, Known } from "./protocol";

const PROGRESS_MS = 100;

const received = { values: new Float64Array() };
let held: { panel: Panel; session: Session } | undefined;
let latest = new AbortController();
let queue: Promise<unknown> = Promise.resolve();
let sent = Promise.resolve();

async function run(
  id: number,
  options: Options,
  { costly, isSparing }: Known,
  signal: AbortSignal,
): ReturnType<Child["run"]> {
  signal.throwIfAborted();
  if (!held) throw new Error("The engine has no panel.");
  const { session } = held;
  for (const [key, result] of costly) session.costly.set(key, result);
  let last = { stage: "", at: 0 };
  const onProgress = (stage: string, done?: number): void => {
    if (stage === last.stage && Date.now() - last.at < PROGRESS_MS) return;
    last = { stage, at: Date.now() };
    void host.progress.asEvent(id, stage, done);
  };
  let before: Report | null = null;
  const changesIn = (report: Report): Partial<Report> => {
    const changes = changesSince(before, report);
    before = report;
    return changes;
  };
  const whole = await withRunner({ signal, onProgress }, (runner) => {
    // A large report leaves in pieces, so each stage waits until the host has the last one's.
    const pause = (stage: string, done?: number): Promise<void> =>
      sent.then(() => runner.pause(stage, done));
    const onPartial = (report: Report): void => {
      sent = host.partial(id, changesIn(report)).catch(() => {});
    };
    return session.run(options, { ...runner, pause }, onPartial, isSparing);
  });
  return [changesIn(whole), session.costly];
}

async function peekAt(peek: Peek, options: Options): Promise<Peeked[Peek["kind"]]> {
  if (!held) throw new Error("The engine has no panel.");
  const { panel, session } = held;
  if (peek.kind === "gaps") return gapsOf(panel);
  if (peek.kind === "sketches") return peek.series.map((i) => sketchOf(panel, i));
  const prepared = await withRunner({}, (runner) => session.counted(options, runner));
  if (peek.kind === "csv") return [...panelAsCsv(partOf(prepared, peek.part, peek.k))];
  return valuesOf(prepared, peek.series);
}

const host = connect<Host>(process, {
  ...receiver(received),
  take(head) {
    const panel = { ...head, ...received };
    held = { panel, session: new Session(panel) };
  },
  run(id, options, known) {
    latest.abort();
    latest = new AbortController();
    const { signal } = latest;
    const done = queue.then(() => run(id, options, known, signal));
    queue = done.catch(() => {});
    return done;
  },
  peek: peekAt,
  simulate: (design, seed) =>
    [...panelAsCsv(rounded(simulatePanel(resolveDesign(design), seed)))].join(""),
} satisfies Child);

process.on("disconnect", () => process.exit());
