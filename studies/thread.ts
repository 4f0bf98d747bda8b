// The entry of the studies' worker threads.
import { TASKS } from "../src/core/tasks";
import { serve } from "../src/platform/serve";
import { broadTrial } from "./broad";
import { tableCell } from "./cell";

serve([...TASKS, broadTrial, tableCell]);
