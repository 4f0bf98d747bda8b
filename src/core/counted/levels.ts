// The counted series as they were before any differencing, for the analyses of trends.

import type { Panel } from "../data/panel";
import { addScaled, block, copy, rowsOf, zeros } from "../linalg/matrix";
import { hasLogs, LEVEL, LOG, PERIODS_LOST, RETURN } from "../prepare/codes";
import type { Draft } from "../prepare/draft";
import type { Preparation } from "../prepare/preparation";
import { transformed } from "../prepare/transformed";
import type { Counted } from "./counted";
import { type Input, varied } from "./input";
import { untouched } from "./preparations";
import { cellsOf, setGaps, takeOut } from "./regression/cells";
import { constantsOf, hasPeriodEffects } from "./regression/effects";
import type { Regression } from "./regression/fit";
import { panelOf, sampleOf } from "./regression/sample";

/** What went into a count: the input that led to it, and what became of that. */
export interface Counting {
  input: Input;
  counted: Counted;
}

const WHOLE: Partial<Preparation> = { omit: [], wild: [], outliers: "keep", seasonal: "none" };

/** The user's series and range of periods, in logs where the count took logs. Outliers and omitted periods stay. */
export function levelsOf({ input, counted }: Counting): Draft {
  const { data, regression } = counted;
  const codes = data.series.map(({ code }) =>
    code === 0 ? 0 : hasLogs(code) || code === RETURN ? LOG : LEVEL,
  );
  if (!regression) return counted.redone({ ...WHOLE, codes });
  const exclude = data.series.flatMap(({ name, dropped }) => (dropped ? [name] : []));
  const { draft } = transformed(residualLevels(input, regression), untouched({ exclude }));
  for (const [i, record] of draft.records.entries()) record.code = codes[i];
  return draft;
}

/** y - X b with the series' drifts left in, summed up again if the regression was one of changes. */
function residualLevels(
  input: Input,
  { regressors, bases, coefficients, effects }: Regression,
): Panel {
  const whole = varied(input, WHOLE);
  const { stack, ...sample } = sampleOf(whole, bases);
  const [N, T] = [sample.series.length, sample.periods.length];
  const residuals = copy(block(stack, 0, 0, N, T));
  for (const [p, name] of regressors.entries())
    addScaled(residuals.data, copy(block(stack, (p + 1) * N, 0, N, T)).data, -coefficients[name]);
  if (hasPeriodEffects(effects)) {
    const cells = cellsOf(residuals, 0);
    takeOut([setGaps(residuals, cells.gaps, 0)], cells, constantsOf("period", N, T));
    setGaps(residuals, cells.gaps, NaN);
  }
  if (!PERIODS_LOST[sample.codes[0]]) return panelOf(residuals, sample);
  const levels = zeros(N, T + 1);
  const changes = rowsOf(residuals);
  for (const [i, path] of rowsOf(levels).entries())
    for (let t = 0; t < T; t++) path[t + 1] = path[t] + changes[i][t];
  const periods = [sample.periods[0] - 1, ...sample.periods];
  return panelOf(levels, { ...sample, periods });
}
