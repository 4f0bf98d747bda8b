import type { Options } from "./types";

/** `changes` laid over `options`, where null takes a choice back. */
export function changed(options: Options, changes: Options): Options {
  return Object.fromEntries(
    Object.entries({ ...options, ...changes }).filter(
      ([, value]) => value !== null && value !== undefined,
    ),
  );
}

/** The changes that turn `before` into `after`. */
export function difference(before: Options, after: Options): Options {
  const keys = Object.keys({ ...before, ...after }) as (keyof Options)[];
  const differing = keys.filter(
    (key) => JSON.stringify(before[key]) !== JSON.stringify(after[key]),
  );
  return Object.fromEntries(differing.map((key) => [key, after[key] ?? null]));
}
