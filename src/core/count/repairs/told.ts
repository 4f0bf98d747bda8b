// What a report says of the repairs: what each did, the count without it, and how to undo it.

import { asList, onCommandLine, remedy, say } from "../../base/message";
import { varied } from "../../counted/input";
import { type Made, REPAIR_IDS, REPAIRS, type Repair, undoing } from "../../data/repairs";
import { type Warning, warning } from "../../data/warning";
import type { CountArgs, Recount } from "../args";
import { countInWords, isCountable } from "../count";
import { namedMethod } from "../k";
import { namedCount } from "../moves";
import type { Recounts } from "../recount";

export interface Told extends Repair {
  /** The count with this repair alone undone; null if there is none. */
  without: number | null;
  /** Whose count that is, if not our rule's: the method named for k. */
  by?: string;
}

export interface Repairs {
  repairs: Told[];
  /** One for each repair. */
  notes: Warning[];
}

/** `k` is the count of the method named for k, or else the verdict's. Without one, nothing is counted again. */
export async function toldRepairs(
  args: CountArgs,
  k: number | null,
  recounts: Recounts,
): Promise<Repairs> {
  const { input, counted } = args;
  const method = namedMethod(args.requested);
  const countIn = async (recount: Recount): Promise<number | null> =>
    method ? namedCount(recount) : recount.recommended.k;
  const told: Repairs = { repairs: [], notes: [] };
  for (const made of REPAIR_IDS.flatMap((id) => counted.repairs.filter((one) => one.id === id))) {
    const { id, count, items } = made;
    const undo = undoing(id, args.requested.keep ?? []);
    const steps = undoing(id, input.preparation.keep);
    const recount = k === null ? null : await recounts.of(varied(input, steps), args);
    const without = recount && isCountable(recount.counted) ? await countIn(recount) : null;
    told.repairs.push({ id, count, items, without, ...(method && { by: method }) });
    told.notes.push(noteOn(made, undo, without === null ? "" : effect(id, without, k, method)));
  }
  return told;
}

function effect(
  id: Repair["id"],
  without: number,
  k: number | null,
  method: string | null,
): string {
  const lead = `${id === "trends" ? "In the levels" : "Without this"}${method ? `, by ${method}` : ""}`;
  if (without !== k) return ` ${lead}: ${countInWords(without)}.`;
  // These are made only if the count or a factor changes.
  const differ = ["trends", "wild-periods", "seasons"].includes(id) && without > 0;
  return ` ${lead}: still ${countInWords(without)}${differ ? ", but not the same" : ""}.`;
}

function noteOn(
  { id, message, cells }: Made,
  options: ReturnType<typeof undoing>,
  after: string,
): Warning {
  const [[key, value]] = Object.entries(options);
  const flag = remedy(key, "", Array.isArray(value) ? asList(value) : String(value));
  const { code, undo: label } = REPAIRS[id];
  const wording = say`${message}${after}${onCommandLine(say` To undo it, use ${flag}.`)}`;
  return warning(code, wording, { cells, fixes: [{ label, options }] });
}
