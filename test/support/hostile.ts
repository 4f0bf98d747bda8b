import { estimate, simulate } from "../../src";
import { range } from "../../src/core/base/numbers";

export const HOSTILE_NAMES = [
  "</script><script>window.hacked=1</script>",
  '<img src=x onerror="window.hacked=1">',
  "=cmd|' /C calc'!A0",
  "@SUM(A1)",
  "-2+3",
  "[link](command:x) | *b*",
  "\\input{secret} & 50% $_^#~",
  "[bracket] `tick`",
  "Côte d’Ivoire 日本 Ж 📈",
  "line\nbreak \x1b[31m",
  "__proto__",
];

/** A report with every part, whose series have names that are markup in some format. */
export function hostileReport() {
  const panel = simulate({ series: 24, periods: 130, factors: 2, theta: 1 });
  panel.series.splice(0, HOSTILE_NAMES.length, ...HOSTILE_NAMES);
  panel.periods = range(130).map((t) => `${2000 + Math.floor(t / 12)}-${(t % 12) + 1}`);
  panel.values[0] = 900;
  const members = panel.series.map((name, i): [string, string] => [name, HOSTILE_NAMES[i % 3]]);
  return estimate(panel, {
    methods: ["all"],
    diagnostics: true,
    reliability: true,
    replications: 3,
    gmmPartitions: 10,
    gmmGroups: { members },
    gmmLeaveOut: true,
  });
}
