import type { Term } from "./terms";
import type { Timeline } from "./time";

/** One of the variables that a panel holds side by side. */
export interface Variable {
  name: string;
  term: Term;
  /** The term as it was typed, if this is the dummy of one level of a text variable. */
  dummyOf?: string;
  /** Which of the units it has, if not all. */
  units?: number[];
}

/** How a panel's values are made from its file's columns, so that they can be made again at another frequency. */
export interface Formulas {
  variables: Variable[];
  /** The names that the terms use. `read` has every unit of the first, then every unit of the second, and so on. */
  columns: { name: string; isDummy?: boolean }[];
  read: {
    values: Float64Array;
    series: string[];
    periods: string[];
    timeline?: Timeline | null;
  };
}
