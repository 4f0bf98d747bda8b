export { refused } from "./warning";
export const REFUSALS = {
  regression: "no-regression",
  rotation: "no-rotation",
  groups: "no-groups",
  dependence: "no-dependence-test",
  observed: "no-observed",
  breaks: "no-break-test",
  levels: "no-levels",
} as const;
