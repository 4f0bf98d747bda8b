// What the extension host has stored of its open reports.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { simulate } from "../../src";
import { range } from "../../src/core/base/numbers";
import { panelAsCsv } from "../../src/present/render/csv";

/** The finished report of each, with what it was made from. One that is being written is passed over. */
export function madeIn(home: string) {
  const storage = join(home, "data/User/workspaceStorage");
  return readdirSync(storage)
    .map((id) => join(storage, id, "panel-factors.panel-factors/reports"))
    .filter(existsSync)
    .flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)))
    .flatMap((file) => {
      try {
        return JSON.parse(readFileSync(file, "utf8")).made ?? [];
      } catch {
        return [];
      }
    });
}

/** A monthly panel from 1960, with three factors. */
export function monthlyCsv(series: number, periods: number, seed: number) {
  const panel = simulate({ series, periods, factors: 3 }, seed);
  panel.periods = range(periods).map(
    (t) => `${1960 + Math.floor(t / 12)}-${String((t % 12) + 1).padStart(2, "0")}`,
  );
  return [...panelAsCsv(panel)].join("");
}
