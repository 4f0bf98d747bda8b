// Prints the CPU time, wall time and peak memory at the start of each stage of one run.
/** @type {{ stage: string, cpu: number, wall: number, megabytes: number }[]} */
const marks = [];
function mark(stage) {
  if (stage === marks.at(-1)?.stage) return;
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  marks.push({
    stage,
    cpu: (userCPUTime + systemCPUTime) / 1e6,
    wall: process.uptime(),
    megabytes: maxRSS * 1.024e-3,
  });
}

const { estimate, formatReport } = require("../dist/index.js");
const [file, methods] = process.argv.slice(2);
mark("Reading");
estimate(file, { methods: methods.split(","), kmax: 8 }, { onProgress: mark }).then((report) => {
  formatReport(report, "json");
  mark("End");
  console.log(JSON.stringify(marks));
});
