import { abcOrder } from "./methods/abc";
import { gmmPartition } from "./methods/ahn-perez/partitions";
import { hallinLiskaSubpanel } from "./methods/dynamic/hallin-liska";
import { medWindows } from "./methods/kapetanios/blocks";
import { replication } from "./simulate/simulate";
import { rollingWindow } from "./trust/diagnostics";
import { lookalikePanel } from "./trust/reliability";
import type { Task } from "./work";

/** Every task that a worker thread can be asked for by name. */
export const TASKS: readonly Task<never, unknown>[] = [
  abcOrder,
  gmmPartition,
  hallinLiskaSubpanel,
  lookalikePanel,
  medWindows,
  replication,
  rollingWindow,
];
