// The entry of a worker thread.

import { serve } from "./serve";
import { TASKS } from "./tasks";

serve(TASKS);
