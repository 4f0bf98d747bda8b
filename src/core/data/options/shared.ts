import type { Options } from "./types";

/**
 * The options as a report holds them. A report is passed on, so it names a second file without its
 * folder, and has none of the observed series' data.
 */
export function shareable<T extends Options>(options: T): T {
  const { observed, groups } = options;
  const nameOf = ({ file }: { file?: string }): { file?: string } =>
    file === undefined ? {} : { file: file.split(/[\\/]/).pop() };
  return {
    ...options,
    ...(observed && { observed: { series: [], periods: [], values: [], ...nameOf(observed) } }),
    ...(groups && { groups: { members: groups.members, ...nameOf(groups) } }),
  };
}
