import type { Runner } from "../base/tasks";
import type { Counted } from "../counted/counted";
import type { Input } from "../counted/input";
import type { Options } from "../data/options/types";
import { type MethodArgs, methodArgs } from "../methods/args";
import type { Recommendation } from "../methods/recommend";
import { resolveOptions } from "../methods/resolve";

/** One counted panel, with the options that the user asked for. */
export interface CountArgs extends MethodArgs {
  input: Input;
  counted: Counted;
  requested: Options;
}

export function countArgs(
  input: Input,
  counted: Counted,
  requested: Options,
  runner: Runner,
): CountArgs {
  const { scaled, scale, x } = counted;
  const k = typeof requested.k === "number" ? requested.k : null;
  const { transform } = input.preparation;
  const given = { ...requested, ...input.panel.source?.options, transform, scale, k };
  const options = resolveOptions(given, x.rows, x.cols);
  return { ...methodArgs(scaled, options, runner), input, counted, requested };
}

export interface Recount extends CountArgs {
  recommended: Recommendation;
}
