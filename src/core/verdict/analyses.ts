// What the analyses add to the verdict. None changes its count.
import { listed } from "../base/words";
import type { Warning } from "../data/warning";
import type { WarningCode } from "../data/warning-codes";
import type { Counts } from "./counts";

interface Caveats {
  afterHeadline: string;
  sentences: string[];
  isContested: boolean;
}

export function analysisCaveats({ regression }: Counts, warnings: readonly Warning[]): Caveats {
  const has = (code: WarningCode): boolean => warnings.some((warning) => warning.code === code);
  const isUnregressed = has("no-regression");
  const doubts = [
    isUnregressed && "The regression could not be run, so this counts the outcome itself.",
    has("regression-factors") && "The regression may have allowed for too few factors.",
  ].filter((sentence) => typeof sentence === "string");
  const what = regression
    ? [`The count is of ${regression.outcome} net of ${listed(regression.regressors)}.`]
    : [];
  return {
    afterHeadline: isUnregressed ? ", without the regression" : "",
    sentences: [...what, ...doubts],
    isContested: doubts.length > 0,
  };
}
