// The library.

import { InputError } from "./core/base/errors";
import { range } from "./core/base/numbers";
import { PARTS, type Part } from "./core/counted/parts";
import { checked } from "./core/data/options/spec";
import { SEARCH_OPTIONS } from "./core/data/options/table";
import type { Options, ReadOptions } from "./core/data/options/types";
import type { Panel } from "./core/data/panel";
import { describeMethod, selectMethods } from "./core/methods/registry";
import type { MethodInfo, Report } from "./core/report";
import { fittedTo, Session } from "./core/session";
import { type Design, resolveDesign } from "./core/simulate/design";
import { simulatePanel } from "./core/simulate/simulate";
import { pageAssets } from "./platform/assets";
import { bytesSource, fileSource } from "./platform/files";
import { inOwnTerms, rethrow, withYearsAsText } from "./platform/library";
import { type Control, pacer, withRunner } from "./platform/runner";
import { type OptionsWithFiles, withSecondFiles } from "./platform/second-files";
import { chartOf } from "./present";
import { kOf } from "./present/k";
import { type Format, render } from "./present/render/format";
import {
  chosenSheet,
  FACTORS_OPTIONS,
  type FactorsChoice,
  RISK_PARTS,
  type RiskPart,
  riskSheet,
  type Sheet,
} from "./present/render/sheets";
import { upgrade } from "./present/upgrade";
import { readVariables } from "./reader/variables";

export { InputError, OptionError } from "./core/base/errors";
export type { Estimate, Recommendation, Warning } from "./core/report";
export type { Control, Design, Format, MethodInfo, Options, Panel, ReadOptions, Report };

/** Reads a file, given by its path or its bytes, in any of the three layouts. */
export function read(
  file: string | Uint8Array,
  options: ReadOptions & Pick<Options, "variables" | "regress"> = {},
  control: Control = {},
): Promise<Panel> {
  return load(file, withYearsAsText(options), control, false).catch(rethrow);
}

async function load(
  file: string | Uint8Array,
  options: Options,
  control: Control,
  willCount: boolean,
): Promise<Panel> {
  const source = typeof file === "string" ? await fileSource(file) : bytesSource("The data", file);
  const breathe = pacer(control.signal);
  const pause = (done?: number): Promise<void> => {
    control.onProgress?.("Reading", done);
    return breathe();
  };
  return (await readVariables(source, options, { pause, willCount })).panel;
}

/** One array a period, oldest first. NaN and null are missing cells. */
export type Rows = readonly ArrayLike<number | null>[];

/** Counts the factors of a file (its path or its bytes), a panel, or rows of numbers. */
export async function estimate(
  data: string | Uint8Array | Panel | Rows,
  given: OptionsWithFiles = {},
  control: Control = {},
): Promise<Report> {
  return (await analyse(data, given, control).catch(rethrow)).report;
}

/**
 * The panel as it is counted, or its `part`: "common", "residuals", or "filled", which is 1 in each cell that was
 * filled. It is in the transformed series' own units, and its `report` says what was done.
 */
export async function prepare(
  data: string | Uint8Array | Panel | Rows,
  { part = "panel", ...given }: OptionsWithFiles & { part?: Part } = {},
  control: Control = {},
): Promise<Panel & { report: Report }> {
  inOwnTerms(() => checked({ part: { kind: "word", words: PARTS, help: "part" } }, { part }));
  const { report, session } = await analyse(data, { methods: ["WE"], ...given }, control).catch(
    rethrow,
  );
  return { ...session.part(part, kOf(report)), report };
}

/** The numbers of a CSV that the command line prints, with the report that they come from. */
export interface Numbers {
  /** The periods, or the series. */
  rows: string[];
  columns: string[];
  /** values[row][column]. NaN is an empty cell. */
  values: number[][];
  report: Report;
}

const numbersIn = ({ labels, columns, row }: Sheet, report: Report): Numbers => ({
  rows: labels,
  columns,
  values: labels.map((_, index) => Array.from(row(index))),
  report,
});

/** The first k factors by period, or their `loadings` by series. With `fitTo`, the report is of the periods up to it. */
export function factors(
  data: string | Uint8Array | Panel | Rows,
  {
    loadings,
    ownUnits,
    summed,
    fitTo,
    ...given
  }: OptionsWithFiles & FactorsChoice & { fitTo?: string | number } = {},
  control: Control = {},
): Promise<Numbers> {
  const date = typeof fitTo === "number" ? String(fitTo) : fitTo;
  const choice = { loadings, ownUnits, summed };
  const found = async (): Promise<Numbers> => {
    checked(FACTORS_OPTIONS, { ...choice, fitTo: date });
    const { panel, options } = await opened(data, { methods: ["WE"], ...given }, control);
    const { report, applied = report } = await withRunner<{ report: Report; applied?: Report }>(
      control,
      async (runner) =>
        date
          ? fittedTo(panel, date, options, runner)
          : { report: await new Session(panel).run(options, runner) },
    );
    return numbersIn(chosenSheet(applied, choice, options.k), report);
  };
  return found().catch(rethrow);
}

/** A risk model's exposures and specific variances, or with `part` its covariance. k is the likeliest unless given. */
export async function risk(
  data: string | Uint8Array | Panel | Rows,
  { part = "exposures", ...given }: OptionsWithFiles & { part?: RiskPart } = {},
  control: Control = {},
): Promise<Numbers> {
  inOwnTerms(() => checked({ part: { kind: "word", words: RISK_PARTS, help: "part" } }, { part }));
  const report = await estimate(data, { methods: ["WE"], ...given, risk: true }, control);
  return inOwnTerms(() => numbersIn(riskSheet(report, part), report));
}

async function analyse(
  data: string | Uint8Array | Panel | Rows,
  given: OptionsWithFiles,
  control: Control,
): Promise<{ report: Report; session: Session }> {
  const { panel, options } = await opened(data, given, control);
  const session = new Session(panel);
  return { session, report: await withRunner(control, (runner) => session.run(options, runner)) };
}

async function opened(
  data: string | Uint8Array | Panel | Rows,
  given: OptionsWithFiles,
  control: Control,
): Promise<{ panel: Panel; options: Options }> {
  const options = await withSecondFiles(given);
  const isFile = typeof data === "string" || data instanceof Uint8Array;
  const panel = isFile
    ? await load(data, options, control, true)
    : Array.isArray(data)
      ? fromRows(data)
      : (data as Panel);
  return { panel, options };
}

/** A report in one of the command line's formats; with `part`, only the table of that id. */
export function formatReport(report: Report, format: Format = "text", part?: string): string {
  return inOwnTerms(() => render(upgrade(report), format, part, pageAssets));
}

/** One of a report's charts, as SVG. Without `flags`, the scree does not mark the well-known methods' counts. */
export async function chart(
  report: Report,
  name = "scree",
  { flags = true } = {},
): Promise<string> {
  const drawing = inOwnTerms(() => chartOf(upgrade(report), name, flags));
  return (await import("./platform/svg")).chartAsSvg(drawing);
}

/** A seeded panel from one of the papers' designs. */
export function simulate(design: Design = {}, seed = 1): Panel {
  return inOwnTerms(() => {
    checked(SEARCH_OPTIONS, { seed });
    return simulatePanel(resolveDesign(design), seed);
  });
}

export function listMethods(): MethodInfo[] {
  return selectMethods(["all"]).map(describeMethod);
}

function fromRows(rows: Rows): Panel {
  const N = rows[0]?.length ?? 0;
  const values = new Float64Array(N * rows.length);
  rows.forEach((cells, t) => {
    if (cells.length !== N) {
      throw new InputError(
        `Row ${t + 1} has ${cells.length} values where the first has ${N}. Use NaN for missing cells.`,
      );
    }
    for (let i = 0; i < N; i++) {
      const cell = cells[i] ?? NaN;
      if (typeof cell !== "number")
        throw new InputError(
          `Row ${t + 1}, column ${i + 1} is not a number. Use NaN for missing cells.`,
        );
      values[t * N + i] = cell;
    }
  });
  return {
    values,
    series: range(N, 1).map((i) => `s${i}`),
    periods: range(rows.length, 1).map(String),
  };
}
