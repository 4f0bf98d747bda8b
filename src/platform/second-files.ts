// The options that hold a second file's content. The command line and the library take its path.

import { existsSync, statSync } from "node:fs";
import type { Groups, ObservedData, Options } from "../core/data/options/types";
import { checkPanel, type Panel } from "../core/data/panel";
import { readGroups } from "../reader/groups";
import { asObserved, readObserved } from "../reader/observed";
import { fileSource } from "./files";
import { withYearsAsText } from "./library";

export interface OptionsWithFiles
  extends Omit<Options, "gmmGroups" | "groups" | "observed" | "from" | "to" | "breakAt"> {
  from?: string | number | null;
  to?: string | number | null;
  breakAt?: string | number | null;
  /** A path, or each series with its group. */
  gmmGroups?: string | Groups | null;
  /** The same; or a column of the data file. */
  groups?: string | Groups | null;
  /** A path, a panel, or what a report's options hold: a file's name, which is sought in the current folder. */
  observed?: string | Panel | ObservedData | null;
}

export async function withSecondFiles(given: OptionsWithFiles): Promise<Options> {
  const { gmmGroups, groups, observed, ...rest } = given;
  const options = withYearsAsText(rest) as Options;
  return {
    ...options,
    gmmGroups: await groupsIn(gmmGroups),
    groups: typeof groups === "string" && !isPath(groups) ? groups : await groupsIn(groups),
    observed: await observedIn(observed, options),
  };
}

/** What ends as a table's file does is one, so that a mistyped path is not taken for a column. */
function isPath(text: string): boolean {
  if (text === "-" || /\.(?:csv|tsv|txt)$/i.test(text)) return true;
  return existsSync(text) && !statSync(text).isDirectory();
}

async function groupsIn(file: OptionsWithFiles["groups"]): Promise<Options["gmmGroups"]> {
  return typeof file === "string"
    ? { members: await readGroups(await fileSource(file)), file }
    : file;
}

async function observedIn(
  given: OptionsWithFiles["observed"],
  options: Options,
): Promise<Options["observed"]> {
  if (typeof given === "string")
    return asObserved(await readObserved(await fileSource(given), options), options, given);
  if (given && "file" in given && given.series.length === 0) return observedIn(given.file, options);
  if (!(given?.values instanceof Float64Array)) return given as Options["observed"];
  checkPanel(given as Panel);
  return asObserved(given as Panel, options);
}
