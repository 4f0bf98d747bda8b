// The entry of the studies' worker threads.

import { serve } from "../src/platform/serve";
import { TASKS } from "../src/platform/tasks";
import { tableCell } from "./cell";
import { edgeCase, plantedTrial, trial } from "./trials";

serve([...TASKS, edgeCase, trial, plantedTrial, tableCell]);
