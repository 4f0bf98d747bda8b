// The entry of a worker thread.
import { TASKS } from "../core/tasks";
import { serve } from "./serve";

serve(TASKS);
