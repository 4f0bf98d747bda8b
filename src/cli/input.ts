// What the commands that take a file share.

import { InputError, OptionError } from "../core/base/errors";
import { flagOf } from "../core/base/message";
import type { Runner } from "../core/base/tasks";
import { plural } from "../core/base/words";
import { namedMethod } from "../core/count/k";
import { pick, type Specs, takesFile } from "../core/data/options/spec";
import * as table from "../core/data/options/table";
import type { Options } from "../core/data/options/types";
import { selectMethods } from "../core/methods/registry";
import type { Report } from "../core/report";
import { Session } from "../core/session";
import { fileSource } from "../platform/files";
import { withRunner } from "../platform/runner";
import { reportFromBytes } from "../platform/saved";
import { withSecondFiles } from "../platform/second-files";
import { checkedTarget } from "../platform/write";
import { withK } from "../present/retaken";
import type { ReadResult } from "../reader/read";
import { bytesAt } from "../reader/source";
import { readVariables } from "../reader/variables";
import type { Arguments } from "./arguments";
import { type Output, showProgress, warn } from "./terminal";

export const OUT: Specs = {
  out: { kind: "text", help: "Write to this file, not to standard output" },
};
/** For the commands that print text. */
export const TEXT_OUT: Specs = {
  ...OUT,
  bom: { kind: "switch", help: "Start with a byte-order mark, so that Excel reads a CSV as UTF-8" },
};
export const THREADS: Specs = {
  threads: {
    kind: "whole",
    min: 1,
    max: 256,
    help: "Threads; the result is the same on any number",
  },
};

export const METHOD_GROUPS: Record<string, Specs> = {
  "Whitened edge (ours)": table.WE_OPTIONS,
  "Alessi-Barigozzi-Capasso": table.ABC_OPTIONS,
  "Their own program (ABCP)": table.ABCP_OPTIONS,
  "Lam-Yao": table.LY_OPTIONS,
  "Kapetanios's MED": table.MED_OPTIONS,
  "Ahn and Perez's GMM": table.GMM_OPTIONS,
  "Bai and Ng's RR": table.RR_OPTIONS,
  "Dynamic factors": table.DYNAMIC_OPTIONS,
};

export const PANEL_GROUPS: Record<string, Specs> = {
  "Reading (guessed unless given)": table.READ_OPTIONS,
  Preparation: table.PREPARE_OPTIONS,
  "Several variables of a long file": { ...table.VARIABLE_OPTIONS, ...table.REGRESSION_OPTIONS },
};

/** All that shapes a report. */
export const REPORT_GROUPS: Record<string, Specs> = {
  Search: { ...table.SEARCH_OPTIONS, ...THREADS },
  ...PANEL_GROUPS,
  Trust: table.TRUST_OPTIONS,
  Analyses: table.MEANING_OPTIONS,
  Uses: table.USE_OPTIONS,
  ...METHOD_GROUPS,
};

/** The flags that are the command line's own, and no options of a run. */
export type Flags = Output & { threads?: number };

export interface Call extends Flags {
  file: string;
  options: Options;
  inputs: string[];
}

export async function callOf({ files, values }: Arguments): Promise<Call> {
  if (files.length !== 1)
    throw new OptionError(`Give one file, or - for standard input; ${files.length} were given.`);
  const { out, bom, threads }: Flags = values;
  const seconds = Object.entries(table.OPTIONS).filter(
    ([key, spec]) => takesFile(spec) && values[key],
  );
  const inputs = [...files, ...seconds.map(([key]) => String(values[key]))];
  if (out !== undefined && out !== "-") checkedTarget(out, inputs);
  return { file: files[0], options: await optionsOf(values), out, inputs, bom, threads };
}

export async function optionsOf(values: Arguments["values"]): Promise<Options> {
  const options: Options = pick(table.OPTIONS, values);
  selectMethods(options.methods ?? ["static"]);
  namedMethod(options);
  for (const key of ["aggregate", "aggregateSeries"] as const)
    if (options[key] && !options.every) warn(`${flagOf(key)} does nothing without --every.`);
  return withSecondFiles(options);
}

export async function load(
  { file, options }: Call,
  willCount = false,
): Promise<ReadResult["panel"]> {
  if (isSaved(file))
    throw new InputError(
      `${file} is a saved report, which does not hold the data. Give the data file.`,
    );
  const pause = (done?: number): void => showProgress("Reading", done);
  return (await readVariables(await fileSource(file), options, { pause, willCount })).panel;
}

export const compute = <T>({ threads }: Flags, use: (runner: Runner) => Promise<T>): Promise<T> =>
  withRunner({ threads, onProgress: showProgress }, use);

/** Reads the file and runs the methods. `adjust` may add options once the panel's size is known. */
export async function analyse(
  call: Call,
  adjust: (cells: number) => Options = () => ({}),
): Promise<{ report: Report; session: Session }> {
  const panel = await load(call, true);
  const session = new Session(panel);
  const options = { ...call.options, ...adjust(panel.values.length) };
  return { session, report: await compute(call, (runner) => session.run(options, runner)) };
}

const isSaved = (file: string): boolean => /\.json$/i.test(file);

/** The report of a data file, or a saved one. Of a saved one, only k and the factors' names can change. */
export async function reportOf(call: Call, adjust?: (cells: number) => Options): Promise<Report> {
  if (!isSaved(call.file)) return (await analyse(call, adjust)).report;
  const { k, factorNames, ...rest } = call.options;
  const [idle] = Object.entries(rest).flatMap(([key, value]) => (value === undefined ? [] : key));
  if (idle)
    throw new OptionError(
      `${flagOf(idle)} needs the data file, and ${call.file} is a saved report.`,
    );
  const source = await fileSource(call.file);
  const saved = await reportFromBytes(await bytesAt(source, 0, source.size), call.file);
  const method = namedMethod({ k });
  const taken = method ? saved.estimates[method]?.k : (k as number | undefined);
  if (method && typeof taken !== "number")
    throw new OptionError(`--k: ${call.file} has no count by ${method}.`);
  const most = saved.factors.values.length;
  if ((taken ?? 0) > most)
    throw new OptionError(
      `--k is ${taken}, but ${call.file} holds only ${plural(most, "factor")}.`,
    );
  const report = withK(saved, taken ?? null);
  return {
    ...report,
    options: { ...report.options, ...(factorNames && { factorNames }) },
    requested: {
      ...report.requested,
      ...(method && { k: method }),
      ...(factorNames && { factorNames }),
    },
  };
}
