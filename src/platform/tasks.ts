import { refitWithoutBlock } from "../core/analyses/bands/jackknife";
import { forecastRefit } from "../core/analyses/forecast/replay";
import { lookalikePanel } from "../core/analyses/reliability";
import { riskRefit } from "../core/analyses/risk/replay";
import { rollingWindow } from "../core/analyses/rolling";
import type { Task } from "../core/base/tasks";
import { abcOrder, abcSubset, abcWindow } from "../core/methods/abc/subsamples";
import { gmmPartition } from "../core/methods/ahn-perez/partitions";
import { hallinLiskaSubpanel } from "../core/methods/dynamic/hallin-liska";
import { medWindows } from "../core/methods/kapetanios/blocks";
import { shuffledPanel } from "../core/methods/thresholds";
import { replication } from "../core/simulate/simulate";

/** Every task that a worker thread can be asked for by name. */
export const TASKS: readonly Task<never, unknown>[] = [
  abcOrder,
  forecastRefit,
  abcSubset,
  abcWindow,
  gmmPartition,
  hallinLiskaSubpanel,
  lookalikePanel,
  medWindows,
  refitWithoutBlock,
  replication,
  riskRefit,
  rollingWindow,
  shuffledPanel,
];
