import { type Specs, takesFile } from "./spec";
import { OPTIONS } from "./table";
import type { Groups, ObservedData, Options } from "./types";

/** The options whose value was read from a second file. */
export const FILE_OPTIONS: Specs = Object.fromEntries(
  Object.entries(OPTIONS).filter(([, spec]) => takesFile(spec)),
);

/**
 * The options as a report holds them. A report is passed on, so it names a second file without its
 * folder, and has none of the observed series.
 */
export function shareable<T extends Options>(options: T): T {
  const files = Object.keys(FILE_OPTIONS).flatMap((key) => {
    const value = options[key as keyof Options] as
      | Groups
      | ObservedData
      | string
      | null
      | undefined;
    if (!value || typeof value === "string") return [];
    const name = value.file !== undefined && { file: value.file.split(/[\\/]/).pop() };
    const kept =
      "members" in value ? { members: value.members } : { series: [], periods: [], values: [] };
    return [[key, { ...kept, ...name }]];
  });
  return { ...options, ...Object.fromEntries(files) };
}
