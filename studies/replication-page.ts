// The words and tables of docs/evidence/replication.md.
import { mean } from "../src/core/base/numbers";
import { table } from "./markdown";
import { type Figure, NEAR_MEAN, NEAR_SHARE } from "./papers";
import { ALESSI, type Applied, KAPETANIOS, SAMPLE } from "./stock-watson";

type Simulation =
  | `${"bai-ng" | "otter"}-${"printed" | "fitted"}`
  | "bai-ng"
  | "abc"
  | "abcp"
  | "ahn-perez"
  | "kapetanios"
  | "dynamic";

export type Parts = Record<Simulation, Figure[]> & { "stock-watson": Applied };

export const REPLICATIONS = 200;

/** Otter et al.'s tables have 270 designs at each size. */
export const otterReplications = (N: number): number => (N <= 100 ? 100 : 50);

function tableOf(labels: string[], figures: Figure[]): string {
  const methods = [...new Set(figures.map(({ method }) => method))];
  const cells = [...new Set(figures.map(({ cell }) => cell.join()))];
  const text = (key: string, method: string): string => {
    const figure = figures.find(
      (candidate) => candidate.cell.join() === key && candidate.method === method,
    );
    if (!figure) return "";
    const { ours, paper, reproduces, matchesReference } = figure;
    const pair = `${ours.toFixed(2)}${paper === null ? "" : ` (${paper.toFixed(2)})`}`;
    return `${reproduces || paper === null ? pair : `**${pair}**`}${matchesReference === false ? " †" : ""}`;
  };
  return table(
    [...labels, ...methods],
    cells.map((key) => [...key.split(","), ...methods.map((method) => text(key, method))]),
    labels.length,
  );
}

/** The rows in which some figure differs from the paper's. */
function differing(figures: Figure[]): Figure[] {
  const cells = new Set(figures.flatMap(({ cell, reproduces }) => (reproduces ? [] : cell.join())));
  return figures.filter(({ cell }) => cells.has(cell.join()));
}

const howMany = (passes: (boolean | undefined)[]): string =>
  `${passes.filter(Boolean).length} of ${passes.length}`;

const published = (figures: Figure[]): Figure[] => figures.filter(({ paper }) => paper !== null);

const agreeing = (figures: Figure[]): string =>
  howMany(published(figures).map(({ reproduces }) => reproduces));

const largestGap = (figures: Figure[]): string =>
  Math.max(...figures.map(({ ours, paper }) => Math.abs(ours - (paper ?? ours)))).toFixed(2);

const likeReference = (figures: Figure[]): string =>
  howMany(figures.map(({ matchesReference }) => matchesReference));

export const ofMed = (figures: Figure[]): Figure[] =>
  figures.filter(({ method }) => method.startsWith("MED"));

export const heldOut = (figures: Figure[]): Figure[] => figures.filter((one) => one.isHeldOut);

const fittedOn = (figures: Figure[]): Figure[] => figures.filter((one) => !one.isHeldOut);

function overview(parts: Parts): string {
  const applied = parts["stock-watson"];
  const part = (name: Simulation): string => `\`npm run replicate -- ${name}\``;
  const row = (what: string, name: Simulation, left: string, figures = parts[name]): string[] => [
    what,
    part(name),
    agreeing(figures),
    left,
  ];
  const fitted = (what: string, name: Simulation, left: string): string[] => [
    what,
    part(name),
    `${agreeing(heldOut(parts[name]))} held out; ${agreeing(fittedOn(parts[name]))} fitted on`,
    left,
  ];
  const estimate = (flags: string, methods: string): string =>
    `\`panel-factors estimate FILE ${SAMPLE} ${flags} --methods ${methods}\``;
  const lacking = (what: string): string[] => [what, "None: we lack the data", "–", "–"];
  const papers: Record<string, string[][]> = {
    "Bai and Ng (2002)": [
      lacking("4,883 stocks"),
      row("Tables I to VI", "bai-ng", "They need demeaned series; the text says standardised"),
      row(
        "Tables VII and VIII, as printed",
        "bai-ng-printed",
        "The stated design does not give them",
      ),
      fitted("The same, fitted", "bai-ng-fitted", "Why θ is 3, and one cluster is correlated"),
    ],
    "Alessi, Barigozzi and Capasso (2010)": [
      [
        "Stock and Watson's panel",
        estimate(ALESSI.flags, "ICp1,ICp2,ABCP"),
        howMany(applied.alessi),
        "ICp1's count. Our copy lacks a series.",
      ],
      lacking("93 volatilities"),
      row("Tables, by the paper's criterion", "abc", "Two rows of ABC1"),
      row("The same, by their program", "abcp", "The rows with cross-correlated errors"),
    ],
    "Otter, Jacobs and den Reijer (2014)": [
      row("Tables 1 and 2, as printed", "otter-printed", "The stated design does not give them"),
      fitted("The same, fitted", "otter-fitted", "Many of DJS's and ED's figures"),
    ],
    "Ahn and Perez (2008)": [
      lacking("11 stock indices"),
      row("Tables 2, 3 and 5", "ahn-perez", "Weak factors: the paper omits its loadings"),
    ],
    "Kapetanios (2010)": [
      [
        "Stock and Watson's panel",
        `${estimate(KAPETANIOS.flags, "bai-ng,MED")}; for HL, \`npm run replicate -- stock-watson\``,
        howMany(applied.kapetanios),
        "MED's 13; ICp1's 13 together with ICp2's 7",
      ],
      [
        "318 stocks (Table 6)",
        "We lack the data. `--diagnostics` gives that table for any panel.",
        "–",
        "–",
      ],
      row("Tables 1 to 4: MED", "kapetanios", "His rate; designs C and D", ofMed(parts.kapetanios)),
      row("The same: PCp and ICp", "kapetanios", "–", criteriaIn(parts.kapetanios)),
    ],
  };
  return table(
    ["Paper", "What", "Command", "Figures that agree", "Unexplained"],
    Object.entries(papers).flatMap(([paper, rows]) =>
      rows.map((cells, i) => [i ? "" : paper, ...cells]),
    ),
    5,
  );
}

const criteriaIn = (figures: Figure[]): Figure[] =>
  figures.filter(({ method }) => !method.startsWith("ME"));

/** The two designs' scores, for each part of a paper's tables. */
function scores(
  heading: string,
  [printed, fitted]: Figure[][],
  groups: [name: string, has: (figure: Figure) => boolean][],
): string {
  return table(
    [heading, "Agree, as printed", "Largest difference", "Agree, fitted", "Largest difference"],
    groups.map(([name, has]) => [
      name,
      ...[printed, fitted].flatMap((all) => [
        agreeing(all.filter(has)),
        largestGap(all.filter(has)),
      ]),
    ]),
  );
}

function otterScores(parts: Parts): string {
  const designs = [parts["otter-printed"], parts["otter-fitted"]];
  const heldOutWith = (name: string, has: (figure: Figure) => boolean) =>
    [name, (one: Figure) => !!one.isHeldOut && has(one)] satisfies [string, unknown];
  return scores("Figures", designs, [
    ["Fitted on", ({ isHeldOut }) => !isHeldOut],
    heldOutWith("Held out", () => true),
    heldOutWith("Of those, at N = 25", ({ cell }) => cell[2] === "25"),
    ...["ER", "GR", "DJS", "ED"].map((id) =>
      heldOutWith(`Of those, ${id}`, ({ method }) => method === id),
    ),
  ]);
}

export function replicationPage(parts: Parts): string {
  const { abc, abcp, kapetanios, dynamic, "ahn-perez": gmm } = parts;
  const asPrinted = mean(parts["bai-ng-printed"].map(({ ours }) => ours));
  const inPaper = mean(parts["bai-ng-printed"].map(({ paper }) => paper ?? 0));
  return `# Replication of the papers' results

What some authors ran differs from what they printed. "As printed" follows a paper's text. "Fitted" settings were chosen to match some
of its figures, and the "held out" figures had no part in that choice. [Methods](../methods.md) says where each method departs from its paper.

${overview(parts)}

FILE is Stock and Watson's panel, with its transformation codes. Otter et al. have no application. \`npm run replicate\` reruns every
part and writes this page. Given parts, it reruns those and any that it has not run before. Each part's figures go to \`build/replicate\`.

${parts["stock-watson"].section}

## The simulations

For each row of a table we draw ${REPLICATIONS} panels with fixed seeds, unless stated. A mean count agrees with the paper's within ${NEAR_MEAN}, and a
share within ${NEAR_SHARE}. For Ahn and Perez, and Kapetanios, each figure has its own tolerance. Those two papers leave out details, so we also
compare with a separate NumPy implementation that fills them in as we do: ${likeReference(gmm)} figures for GMM and ${likeReference(ofMed(kapetanios))} for MED agree with it.

Each entry is our figure, with the paper's in brackets. **An entry in bold differs from the paper's,** and one marked † from NumPy's. N is the number of series, T
the number of periods, and θ scales the variance of the errors. [\`panel-factors simulate\`](../cli.md#simulation-designs) runs any one design.

### Bai and Ng (2002)

The figures are the mean counts of the three PCp and the three ICp, with kmax 8. We demean the series: the paper says that it
standardises them, but only demeaning gives its figures. In Tables I to VI the largest difference is ${largestGap(parts["bai-ng"])}.

Tables VII and VIII have five factors and cross-correlated errors, which in Table VIII are serially correlated too. As printed, the
design gives a mean count of ${asPrinted.toFixed(1)}, where the paper has ${inPaper.toFixed(1)}. The fitted design changes three things:

- Each series has min(N/20, 10) neighbours on each side. The paper prints the maximum, but its "10 percent" implies the minimum.
- Only one series and its neighbours are correlated. This was fitted on Table VII.
- θ is 3, and not 5. This too was fitted on Table VII.

At N = 100 it is \`simulate --factors 5 --theta 3 --beta 0.2 --neighbours 5 --cluster\`. We leave out each table's nine largest shapes, and read the
labels of its last five rows in Table I's order.

${scores(
  "Table",
  [parts["bai-ng-printed"], parts["bai-ng-fitted"]],
  [
    ["VII, fitted on", ({ isHeldOut }) => !isHeldOut],
    ["VIII, held out", ({ isHeldOut }) => !!isHeldOut],
  ],
)}

### Alessi, Barigozzi and Capasso (2010)

Each entry is the share of panels in which the method finds the true count r, with N = T = 200 and kmax 10. The errors are independent
in the first data-generating process (DGP), heteroskedastic in the second, correlated across series in the third and serially correlated in the fourth.

ABC1 has \`--abc-paper\`. Accepting shorter intervals (\`--abc-min-points\`) raises its share in the last row, and lowers it in others. ABCP makes one
run, as the authors' program does, and stands beside the same figures of the paper. It loses on cross-correlated errors.

${tableOf(["r", "θ", "DGP"], [...abc, ...abcp])}

### Otter, Jacobs and den Reijer (2014)

There are three factors, and a grid of 18 values of θ by 15 of the first factor's variance. Table 1 gives the share of those designs in which
a method's most frequent count is 3, and Table 2 the share in which it is wrong in over 10% of the panels. Each has five blocks, for parts of
the grid. We run every block for N = T from 25 to 150, and the second and third at 200 and 300. A design gets ${otterReplications(100)} panels up to N = 100, and
${otterReplications(150)} above; the paper has 1,000. ER and GR search from 1 here, where a report lets 0 compete.

Three changes were fitted, on the second and third blocks at N = 50 and 100. The errors' variance is 3θ. Each series has min(N/20, 10) neighbours on
each side, where the paper prints the maximum. The rows labelled ER and GR are exchanged. At N = 100 and θ = 1 that is
\`simulate --design otter --theta 3 --neighbours 5\`.

${otterScores(parts)}

### Ahn and Perez (working paper of 2008)

Each entry is the mean, over the panels, of the most frequent count in 100 random partitions. We use all N series and the full weighting
matrix, and try counts from 1 up. As in the paper, a count that has collapsed to the smallest one tried is included, though a report gives none there.

The true count is 1 in Table 2B and 3 in the others. The errors are serially correlated in Table 3, and the second factor is weak in
Table 5. We reconstructed the loadings, and the results for weak factors are sensitive to that. **Only the rows with a difference are shown.**

${tableOf(["Table", "N", "T"], differing(gmm))}

### Kapetanios (2010)

Each entry is the mean count, with 4 static factors and kmax 8. The errors are independent in design A. They are correlated across
series in the others, with an autocorrelation of 0.5 in B and 0.95 in C and D, where our MED runs to its limit.

MED's statistic is scaled by a power of N, the rate, which the paper estimates. Its formula as printed does not give its figures. A rate of 1
was fitted to them, and comes close in designs A and B; no figure was held out. Our default is 2/3. The paper has no figures for ME.

${tableOf(
  ["Design", "θ", "N", "T"],
  kapetanios.filter(({ method }) => method.startsWith("ME")),
)}

### Dynamic factors

Each entry is the share of panels in which the method finds the true number of dynamic factors, q. The designs are Kapetanios's, with
θ = 1, N = 100 and T = 200. There are no published figures. HL1's shortest interval was chosen on other panels of these designs.

${tableOf(["Design", "q"], dynamic)}
`;
}
