import type { Specs } from "../core/data/options/spec";
import type { Arguments } from "./arguments";

export interface Command {
  name: string;
  /** What follows the name. */
  usage: string;
  summary: string;
  /** Its options, under their headings in the help. */
  groups: Record<string, Specs>;
  run(args: Arguments): Promise<void>;
}
