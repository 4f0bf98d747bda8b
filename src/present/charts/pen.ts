export {
  areaY,
  axisY,
  dot,
  line,
  pointer,
  pointerX,
  rect,
  rectY,
  ruleX,
  ruleY,
  text,
  tip,
} from "@observablehq/plot";
