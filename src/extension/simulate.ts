import * as vscode from "vscode";
import { plural } from "../core/base/words";
import type { Spec } from "../core/data/options/spec";
import { SEARCH_OPTIONS } from "../core/data/options/table";
import { cite, PAPERS } from "../core/methods/papers";
import {
  BASE_CASES,
  DESIGN_OPTIONS,
  type Design,
  type DesignName,
  resolveDesign,
  trueCounts,
} from "../core/simulate/design";
import { Engine } from "../engine/client";
import { askNumber, choose } from "./prompts";

/** More would not fit an editor's buffer; the command line has no such limit. */
const MOST_CELLS = 4_000_000;

const DESIGNS: { label: string; description: string; value: DesignName }[] = [
  {
    label: cite(PAPERS.baiNg2002),
    description: "equal factors; errors of your choice",
    value: "bai-ng",
  },
  {
    label: cite(PAPERS.alessi2010),
    description: "four kinds of error",
    value: "abc",
  },
  {
    label: cite(PAPERS.otter2014),
    description: "a dominant or weak factor; correlated errors",
    value: "otter",
  },
  {
    label: cite(PAPERS.ahnPerez2010),
    description: "few series, like portfolio returns",
    value: "ahn-perez",
  },
  {
    label: cite(PAPERS.kapetanios2010),
    description: "shocks that act with a lag",
    value: "kapetanios",
  },
];

/** Shows the design's parameters as a list: pick one to change it, or the first entry to go on. */
async function askDesign(name: DesignName): Promise<{ design: Design; seed: number } | undefined> {
  const specs = { ...DESIGN_OPTIONS, seed: SEARCH_OPTIONS.seed };
  let chosen: Design & { seed: number } = { design: name, seed: 1 };
  for (;;) {
    const { seed, ...design } = chosen;
    const values = { ...resolveDesign(design), seed };
    const keys = [...Object.keys(BASE_CASES[name]), "seed"] as (keyof typeof specs)[];
    const key = await choose<keyof typeof specs | null>("Simulate, or change a parameter first", [
      { label: "Simulate", value: null },
      ...keys.map((key) => ({
        label: `${key}: ${values[key]}`,
        description: specs[key].help,
        value: key,
      })),
    ]);
    if (key === undefined) return undefined;
    if (key === null) return { design, seed };
    const spec: Spec = { ...specs[key] };
    if (key === "series" || key === "periods")
      spec.max = Math.floor(MOST_CELLS / values[key === "series" ? "periods" : "series"]);
    if (key === "series" && name === "ahn-perez") spec.max = 25;
    const listed = key === "factors" && name === "ahn-perez" ? [1, 3] : spec.words;
    const value =
      spec.kind === "switch"
        ? !values[key]
        : listed
          ? await choose<string | number>(
              spec.help,
              listed.map((value) => ({ label: String(value), value })),
            )
          : await askNumber(spec.help, spec, Number(values[key]));
    if (value !== undefined) chosen = { ...chosen, [key]: value };
  }
}

/** Asks for a design, and returns the panel as a new unsaved document. */
export async function simulateDocument(
  engineScript: string,
): Promise<vscode.TextDocument | undefined> {
  const name = await choose("Whose design?", DESIGNS);
  const chosen = name && (await askDesign(name));
  if (!chosen) return undefined;
  const { design, seed } = chosen;
  const engine = new Engine(engineScript);
  try {
    const progress = { location: vscode.ProgressLocation.Window, title: "Simulating a panel" };
    const csv = await vscode.window.withProgress(progress, () => engine.simulate(design, seed));
    const truth = plural(trueCounts(resolveDesign(design)).factors, "static factor");
    return await vscode.workspace.openTextDocument({
      content: `# Simulated with ${truth} (${name} design; seed ${seed})\n${csv}`,
    });
  } finally {
    engine.stop();
  }
}
