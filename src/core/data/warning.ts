import { type Wording, withFlags } from "../base/message";
import type { Options } from "./options/types";

export interface Warning {
  code: string;
  message: string;
  /** The series or cells concerned; at most the first 200. */
  cells?: Cell[];
  /** Options that would deal with it. */
  fixes?: { label: string; options: Options }[];
}

export interface Cell {
  series: string;
  period?: string;
  message: string;
}

export function warning(
  code: string,
  wording: Wording,
  { cells, fixes }: Pick<Warning, "cells" | "fixes"> = {},
): Warning {
  return { code, message: withFlags(wording), ...(cells && { cells }), ...(fixes && { fixes }) };
}
