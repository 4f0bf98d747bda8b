import { defaults } from "../data/options/spec";
import { OPTIONS } from "../data/options/table";
import type { Options, Resolved } from "../data/options/types";
import { defaultKmax, largestKmax } from "../linalg/spectrum";
import { defaultSearchLimit } from "./kapetanios/blocks";
import { MOST_FACTORS } from "./whitened/edge";

/** Real panels have no clean gap, and would carry MED and Hallin-Liška to any higher limit. */
const SHORT_SEARCH = 8;

/** Fills in every default, for a prepared panel of N series and T periods. */
export function resolveOptions(requested: Options, N: number, T: number): Resolved {
  const options = { ...defaults(OPTIONS), ...requested } as Resolved;
  const kmax = Math.min(requested.kmax ?? defaultKmax(N, T), largestKmax(N, T, options.scale));
  const short = requested.kmax ? kmax : Math.min(kmax, SHORT_SEARCH);
  const medLimit = requested.kmax ? kmax : defaultSearchLimit(N, T, options.medBlock);
  return {
    ...options,
    kmax,
    emKmax: requested.emKmax ?? defaultKmax(N, T),
    weKmax: requested.weKmax ?? Math.min(requested.kmax ?? MOST_FACTORS, MOST_FACTORS),
    medKmax: requested.medKmax ?? Math.min(short, medLimit),
    qmax: requested.qmax ?? short,
    window: requested.window ?? Math.max(30, Math.round(T / 4)),
  };
}
