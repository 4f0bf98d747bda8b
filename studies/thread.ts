// The entry of the studies' worker threads.

import { serve } from "../src/platform/serve";
import { TASKS } from "../src/platform/tasks";
import { broadTrial } from "./broad";
import { tableCell } from "./cell";

serve([...TASKS, broadTrial, tableCell]);
