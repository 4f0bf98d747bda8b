// In the real workbench, with the packaged extension.
import { statSync } from "node:fs";
import { basename } from "node:path";
import { median } from "../src/core/base/numbers";
import { table } from "../studies/markdown";
import { sharedPath } from "../studies/reference";
import { startEditor } from "../test/support/editor";
import { runInCodeServer } from "../test/support/host";
import { workbench } from "../test/support/workbench";
import { firstClick, WINDOWS } from "./first-click";
import { ms, panelFile } from "./measure";

type Workbench = ReturnType<typeof workbench>;

/** Seconds from `act` until the page, watched from inside, has painted the given text. */
async function timeInPage(ui: Workbench, act: { kmax: number } | { tab: string }): Promise<number> {
  return (await ui.frame()).evaluate(async (act) => {
    const start = performance.now();
    const frame = (): Promise<unknown> =>
      new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
    if ("tab" in act) {
      document.getElementById(`tab-${act.tab}`)?.click();
      while (
        [...document.querySelectorAll<HTMLElement>(".chart")].some((chart) => chart.style.minHeight)
      )
        await frame();
    } else {
      Object.assign(document.getElementById("kmax") ?? {}, { value: String(act.kmax) });
      document.getElementById("kmax")?.dispatchEvent(new Event("change"));
      await new Promise<void>((updated) => {
        const check = (): unknown =>
          document.querySelectorAll("#table-criteria tbody tr").length === act.kmax + 1 &&
          updated();
        new MutationObserver(check).observe(document.body, { childList: true, subtree: true });
      });
    }
    await frame();
    return (performance.now() - start) / 1000;
  }, act);
}

export async function inEditor(): Promise<string> {
  const [fredMd, wide, large] = [
    sharedPath("data/raw/fredmd_2019-10.csv"),
    panelFile([250, 20_000]),
    panelFile([25_000, 1000]),
  ];
  const verdict = await firstClick(fredMd);
  const editor = await startEditor({ files: [fredMd, wide] });
  const ui = workbench(editor.page);
  const kmaxTimes: number[] = [];
  const tabTimes: number[] = [];
  try {
    await editor.page.goto(editor.address);
    await ui.estimate(basename(fredMd));
    for (const kmax of [10, 12, 9, 14, 11]) {
      await ui.finished();
      await editor.page.waitForTimeout(1000);
      kmaxTimes.push(await timeInPage(ui, { kmax }));
    }
    await ui.command("View: Close All Editors");
    await ui.estimate(basename(wide));
    await ui.finished();
    for (const tab of ["factors", "data", "checks", "methods"])
      tabTimes.push(await timeInPage(ui, { tab }));
  } finally {
    await editor.stop();
  }
  const reads: { read: number; stall: number }[] = [];
  while (reads.length < 3)
    reads.push((await runInCodeServer("bench/stall.ts", [large])) as (typeof reads)[0]);
  const [, { read, stall }, worst] = reads.sort((a, b) => a.stall / a.read - b.stall / b.read);
  const rows = [
    [
      `Raw FRED-MD: from the first click in a new window to the painted verdict (median of ${WINDOWS})`,
      ms(verdict),
    ],
    ["A new kmax, to the painted criteria table (median of 5)", ms(median(kmaxTimes))],
    [
      `Reading ${(statSync(large).size / 1e6).toFixed(0)} MB and sending it to the child process`,
      ms(read),
    ],
    ["The extension host's longest stall meanwhile (median of 3 reads)", ms(stall)],
    ["The same in the worst of those reads", ms(worst.stall)],
    ["The slowest tab to draw with 20,000 series", ms(Math.max(...tabTimes))],
  ];
  return `## In the editor

In code-server, with its server and a browser without a GPU on the same cores.

${table(["What", "Wall ms"], rows)}`;
}
