// Every recount goes through here: under another kmax or scaling, in a window, on another sample, or on a simulated panel.
import { InputError } from "../base/errors";
import type { MethodArgs } from "./args";
import type { MethodCount } from "./estimate";
import { recommend } from "./recommend";
import { selectMethods } from "./registry";
import { runMethods } from "./run";
import { RULE } from "./well-known";

/** By a method's id, or RULE. */
export type Recounted = Record<string, MethodCount>;

export async function countsBy(ids: readonly string[], args: MethodArgs): Promise<Recounted> {
  const methods = ids.filter((id) => id !== RULE);
  const { estimates } = await runMethods(methods.length ? selectMethods(methods) : [], args);
  const all = { ...(ids.includes(RULE) && { [RULE]: recommend(args) }), ...estimates };
  return Object.fromEntries(
    Object.entries(all).map(([id, { k, atLimit = false }]) => [id, { k, atLimit }]),
  );
}

/** A setting that the panel cannot take gives no counts, and does not fail the report. */
export async function countsIfPossible(
  ids: readonly string[],
  make: () => MethodArgs,
): Promise<Recounted> {
  try {
    return await countsBy(ids, make());
  } catch (error) {
    if (error instanceof InputError) return {};
    throw error;
  }
}
