// Real files, from the download to the verdict.
import type { Report } from "../src/core/report";
import { table } from "../studies/markdown";
import { sharedPath } from "../studies/reference";
import { alternate, CLI, ms, PYTHON, ratio } from "./measure";

const FILES = {
  "FRED-MD, raw": ["fredmd_2019-10.csv"],
  "S&P 500 prices": ["sp500_prices_2024-2025.csv", "--transform", "log-diff"],
};

export function realFiles(): string {
  const rows = Object.entries(FILES).map(([name, [file, ...flags]]) => {
    const path = sharedPath(`data/raw/${file}`);
    const everyMethod = [...CLI, "estimate", path, "--json", ...flags];
    const peer = (which: string): string[] => [
      PYTHON,
      "bench/real.py",
      sharedPath("reference"),
      which,
      path,
    ];
    const [ours, useful, statsmodels, all] = alternate(
      [[...everyMethod, "--methods", "WE"], peer("useful"), peer("statsmodels"), everyMethod],
      5,
    );
    const [k, theirs] = [(JSON.parse(ours.output) as Report).count?.k, JSON.parse(useful.output).k];
    if (k !== theirs) throw new Error(`${name}: we count ${k}, and the reference ${theirs}.`);
    return [
      name,
      ms(ours.cpu),
      ms(useful.cpu),
      ratio(ours.cpu / useful.cpu),
      ms(statsmodels.cpu),
      ratio(ours.cpu / statsmodels.cpu),
      ms(all.cpu),
    ];
  });
  return `## From a real file to the verdict

CPU ms of the whole process, for the median of 5 alternating runs. Ours is \`estimate --methods WE --json\`, which also runs the screens
and their recounts. The first peer is pandas with the NumPy reference of the same rule, without any screen. The second is pandas with
statsmodels' PCA, which fills the gaps by EM and gives Bai and Ng's three ICp. The last column is our default run, with every static method.
The peers count one panel. On the S&P 500 we also count it without a repair and without three wild days, and each count takes WE and held-out fit.

${table(["File", "Ours", "NumPy", "Ratio", "statsmodels", "Ratio", "Ours, every method"], rows)}`;
}
