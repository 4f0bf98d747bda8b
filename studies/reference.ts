import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import Papa from "papaparse";

/** The folder of reference code, published figures and real files. It is not part of the project. */
export const SHARED = resolve(process.env.PANEL_FACTORS_SHARED ?? "../shared");

export function sharedPath(path: string): string {
  const full = resolve(SHARED, path);
  if (existsSync(full)) return full;
  throw new Error(`${full} is missing. Point PANEL_FACTORS_SHARED at the reference folder.`);
}

export type Row = Record<string, string>;

export function sharedTable(path: string): Row[] {
  return Papa.parse<Row>(readFileSync(sharedPath(path), "utf8"), {
    header: true,
    skipEmptyLines: true,
  }).data;
}

export const sharedJson = <T>(path: string): T =>
  JSON.parse(readFileSync(sharedPath(path), "utf8"));
