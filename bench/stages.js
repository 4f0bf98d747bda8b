// Prints the CPU time and wall time at the start of each stage of one run.
/** @type {{ stage: string, cpu: number, wall: number }[]} */
const marks = [];
function mark(stage) {
  if (stage === marks.at(-1)?.stage) return;
  const { userCPUTime, systemCPUTime } = process.resourceUsage();
  marks.push({
    stage,
    cpu: (userCPUTime + systemCPUTime) / 1e6,
    wall: process.uptime(),
  });
}

const { estimate, formatReport } = require("../dist/index.js");
const [file, methods, kmax] = process.argv.slice(2);
mark("Reading");
estimate(
  file,
  { methods: methods.split(","), kmax: kmax ? +kmax : null },
  { onProgress: mark },
).then((report) => {
  formatReport(report, "json");
  mark("End");
  console.log(JSON.stringify(marks));
});
