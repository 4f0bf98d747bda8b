// Changes that meet a run in progress, with the real child process and as much of the editor as the record needs.
import { copyFileSync, rmSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { afterEach, expect, it, vi } from "vitest";
import { FileReport } from "../../src/extension/analysis";
import { FileChoices } from "../../src/extension/choices";
import { firstChoices } from "../../src/extension/record";
import { scratch } from "../support/cli";

vi.mock("vscode", async () => {
  const { fileUri } = await import("../support/vscode");
  const stat = async ({ fsPath }) => ({
    size: statSync(fsPath).size,
    mtime: statSync(fsPath).mtimeMs,
  });
  return {
    Uri: { parse: fileUri },
    EventEmitter: class {
      listeners = new Set<(event) => void>();
      event = (listener) =>
        this.listeners.add(listener) && { dispose: () => this.listeners.delete(listener) };
      fire = (event) => [...this.listeners].map((listener) => listener(event));
      dispose = () => this.listeners.clear();
    },
    window: { tabGroups: { all: [] } },
    workspace: {
      textDocuments: [],
      fs: { stat },
      getConfiguration: () => ({
        get: (key, usual) =>
          ({
            transform: "stationary",
            seed: 1,
            replications: 100,
            methods: ["static"],
            scale: "standardize",
            outliers: "auto",
            missing: "auto",
          })[key] ?? usual,
        inspect: () => undefined,
      }),
    },
  };
});

const file = scratch()("panel.csv");
const ENDLESS = { reliability: true, replications: 100_000 };
const opened: FileReport[] = [];
afterEach(() => opened.splice(0).map((one) => one.dispose()));

function made(entry, finished) {
  const choices = new FileChoices({ get: () => undefined, update: async () => {}, keys: () => [] });
  opened.push(new FileReport(entry, finished, resolve("dist/engine.js"), choices));
  return opened.at(-1);
}

function open(options = {}) {
  copyFileSync("test/fixtures/analyses/local.csv", file);
  const wanted = firstChoices(options, {});
  return made({ id: "1", uri: file, isSaved: false, name: "", wanted }, { made: null, costly: [] });
}

function reloaded(analysis, change = (_stored) => {}) {
  const [entry, finished] = JSON.parse(JSON.stringify([analysis.entry, analysis.finished]));
  change(finished);
  analysis.dispose();
  const next = made(entry, finished);
  next.resume();
  return next;
}

/** Starts a run, and waits for the first of it to be on show. */
function begun(analysis, changes) {
  void analysis.run(changes);
  return new Promise((shown) => analysis.onDidChange((what) => what === "shown" && shown(what)));
}

it("a refused value leaves the change before it, and its Undo", async () => {
  const analysis = open();
  await analysis.run();
  const first = analysis.report;
  await begun(analysis, { exclude: ["s1"], ...ENDLESS });
  await analysis.run({ from: "soon" });
  expect(analysis.status).toMatchObject({ kind: "failed", refused: { from: "soon" } });
  expect(analysis.report.options.exclude).toEqual(["s1"]);
  await analysis.undo();
  expect(analysis.report).toEqual(first);
});

it("Undo passes over a step that cannot be run", async () => {
  const analysis = open({ to: "40" });
  await analysis.run();
  void analysis.run({ from: "50" });
  await analysis.run({ to: "90" });
  await analysis.undo();
  expect(analysis.status.kind).toBe("failed");
  await analysis.undo();
  expect([analysis.status.kind, analysis.options]).toEqual(["idle", { to: "40" }]);
});

it("a name that is typed during an Undo goes with its factor", async () => {
  const analysis = open({ k: 4, rotate: "varimax" });
  await analysis.run();
  await analysis.run({ rotate: null });
  await analysis.run({ factorNames: ["2=Contrast"] });
  await analysis.undo();
  void analysis.undo();
  await analysis.run({ factorNames: ["1=All"] });
  expect([analysis.report.rotation.k, analysis.report.options.factorNames]).toEqual([4, []]);
  expect(analysis.standing.notices.join()).toContain("“All”");
});

it("what was cancelled stays off through Undo and a reload, until the rest is run", async () => {
  let analysis = open();
  await analysis.run();
  await begun(analysis, { exclude: ["s1"], ...ENDLESS });
  void analysis.run({ factorNames: ["1=All"] });
  analysis.cancel();
  await analysis.undo();
  const { options } = analysis.report;
  expect([options.exclude, options.reliability, options.factorNames]).toEqual([["s1"], false, []]);
  expect(analysis.report.estimates.MED).toBeUndefined();
  analysis = reloaded(analysis);
  await analysis.refresh({ replications: 2 });
  expect([analysis.report.reliability.replications, "MED" in analysis.report.estimates]).toEqual([
    2,
    true,
  ]);
});

it("a first run that was cancelled does not start again after a reload", () => {
  const analysis = open();
  void analysis.run();
  analysis.cancel();
  expect(reloaded(analysis).status.kind).toBe("cancelled");
});

it("a reliability check that another release made outlasts a command, but not other data", async () => {
  let analysis = open();
  await analysis.run({ reliability: true, replications: 2 });
  const { reliability } = analysis.report;
  analysis = reloaded(analysis, (stored) => Object.assign(stored, { costly: [] }));
  await analysis.run({ dependence: true });
  expect([analysis.report.reliability, !!analysis.report.dependence]).toEqual([reliability, true]);
  await analysis.run({ exclude: ["s1"] });
  expect(analysis.report.reliability).toBeNull();
});

it("the report of a file that is gone stays, and so do checks that were asked for", async () => {
  const analysis = open({ diagnostics: true });
  await analysis.refresh();
  const { report, options } = analysis;
  rmSync(file);
  await analysis.run({ k: 2 });
  expect([analysis.status.kind, analysis.report, options]).toEqual([
    "failed",
    report,
    { diagnostics: true },
  ]);
});
