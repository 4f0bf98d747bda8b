// The entry of the studies' worker threads.

import { serve } from "../src/platform/serve";
import { TASKS } from "../src/platform/tasks";
import { tableCell } from "./cell";
import { trial } from "./trials";

serve([...TASKS, trial, tableCell]);
