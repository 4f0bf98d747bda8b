import type { PrepareOptions, Resolved } from "../data/options/types";

/** The options that preparation follows. */
export type Preparation = Omit<Resolved<PrepareOptions>, "emKmax"> & {
  emKmax: number | null;
  dateOrder: Resolved["dateOrder"];
};
