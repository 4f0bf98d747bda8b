// The words and tables of docs/replication.md.
import { table } from "./markdown";
import { type Figure, NEAR_MEAN, NEAR_SHARE } from "./papers";

export type Simulations = Record<
  "baiNg" | "abc" | "otter" | "gmm" | "kapetanios" | "dynamic",
  Figure[]
>;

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

const howMany = (figures: Figure[], passes: (figure: Figure) => boolean | undefined): string =>
  `${figures.filter(passes).length} of ${figures.length}`;

export const ofMed = (figures: Figure[]): Figure[] =>
  figures.filter(({ method }) => method.startsWith("MED"));

function summaryOf({ baiNg, abc, otter, gmm, kapetanios }: Simulations): string {
  const row = (paper: string, what: string, near: string | number, all: Figure[]): string[] => {
    const figures = all.filter(({ paper }) => paper !== null);
    const gaps = figures.map(({ ours, paper }) => Math.abs(ours - (paper ?? ours)));
    const agreeing = howMany(figures, ({ reproduces }) => reproduces);
    return [paper, what, String(near), agreeing, Math.max(...gaps).toFixed(2)];
  };
  return table(
    ["Paper", "Figure", "Difference allowed", "Figures that agree", "Largest difference"],
    [
      row("Bai and Ng", "Mean count", NEAR_MEAN, baiNg),
      row("Alessi, Barigozzi and Capasso", "Share of panels counted correctly", NEAR_SHARE, abc),
      row("Otter, Jacobs and den Reijer", "Share of designs counted correctly", NEAR_SHARE, otter),
      row("Ahn and Perez", "Mean count by GMM", "Set for each figure", gmm),
      row("Kapetanios", "Mean count by MED", "Set for each figure", ofMed(kapetanios)),
    ],
    3,
  );
}

export function replicationPage(
  simulations: Simulations,
  replications: number,
  application: string,
): string {
  const { baiNg, abc, otter, gmm, kapetanios, dynamic } = simulations;
  const likeReference = (figures: Figure[]): string =>
    howMany(figures, ({ matchesReference }) => matchesReference);
  return `# Replication of the papers' results

This page sets our results beside those that the methods' authors published: first on a real panel, and then in their
simulations. [Methods](methods.md) describes each method, and says where ours departs from its paper. \`npm run replicate\`
computes our figures and writes this page.

N is the number of series, T the number of periods, and kmax the largest number of factors that a method may choose.

${application}

## The simulations

For each row of a paper's table we draw ${replications} panels from its design, with fixed seeds. Two simulations never match exactly, so we
say that a figure agrees with the paper's if the difference is no larger than this table allows.

${summaryOf(simulations)}

Ahn and Perez, and Kapetanios, leave out details that a replication needs. So we also compare those two methods with a separate
implementation in NumPy, which fills in the details as we do. Within simulation error, ${likeReference(gmm)} figures for GMM and
${likeReference(ofMed(kapetanios))} for MED agree with it.

In the tables below, each entry is our figure, with the paper's in brackets. **An entry in bold differs from the paper's.** One
marked † differs from the NumPy implementation's. θ scales the variance of the idiosyncratic errors: the larger it is, the
weaker the factors.

### Bai and Ng (2002), Tables I to VI

Each entry is the mean count, with kmax 8. The true count is 1 in Table I, 3 in Table II and 5 in the others. The errors are
heteroskedastic in Table IV, have twice the variance in Table V, and are serially correlated in Table VI.

We demean the series. The paper's text says that it standardises them, but only demeaning gives its figures. We leave out
Tables VII and VIII: the design that the paper states for them gives a count of kmax, and not the printed figures.

${tableOf(["Table", "N", "T"], baiNg)}

### Alessi, Barigozzi and Capasso (2010)

Each entry is the share of panels in which the method finds the true count r, with N = T = 200, kmax 10 and \`--abc-paper\`. The
errors are independent in the first data-generating process (DGP), heteroskedastic in the second, correlated across series in the
third and serially correlated in the fourth.

We pass over very short ranges of the constant c. Accepting shorter ones (\`--abc-min-points\`) raises ABC1's share in the last row,
and lowers it in others.

${tableOf(["r", "θ", "DGP"], abc)}

### Otter, Jacobs and den Reijer (2014), Table 1

There are three factors, and one of them dominates, with a variance of 4 or 12. With 18 values of θ, that makes 36 designs. Each
entry is the share of those designs in which the method's most frequent count is 3. The paper's shares also cover variances of 6 and 8.

DJS does best and ED second best, as in the paper. Our shares are higher than the paper's, and GR and ER change places.

${tableOf(["N = T"], otter)}

### Ahn and Perez (working paper of 2008), Tables 2, 3 and 5

The method splits the series into two groups at random, 100 times, and takes the most frequent count. Each entry is the mean of
that count over the panels. We use all N series and the full weighting matrix, and try counts from 1 up. The columns are the
rules that choose the count: a sequence of tests (SHT) or an information criterion.

The true count is 1 in Table 2B and 3 in the others. The errors are serially correlated in Table 3, and the second factor is weak in
Table 5. The paper does not give its loadings, so we have reconstructed them, and the results for weak factors are sensitive to that.

Where the most frequent count has collapsed to the smallest one tried, a report gives no count. This table includes such counts, as the paper does.

${tableOf(["Table", "N", "T"], gmm)}

### Kapetanios (2010), Tables 1 to 4

Each entry is the mean count, with 4 static factors and kmax 8. The errors are independent in design A. They are correlated across
series in the others, with an autocorrelation of 0.5 in B and 0.95 in C and D.

MED's statistic is scaled by a power of N, the rate, which the paper estimates from the data. Its formula as printed does not give
its figures, but a fixed rate of 1 comes close in designs A and B, so we set them beside that column. Our default is 2/3. The paper has no figures for ME.

In designs C and D most of our figures for MED differ from the paper's: with errors so persistent, ours runs to its limit.

${tableOf(["Design", "θ", "N", "T"], kapetanios)}

### Dynamic factors

Each entry is the share of panels in which the method finds the true number of dynamic factors, q. The designs are Kapetanios's, with
θ = 1, N = 100 and T = 200. We have no published figures to set beside these.

${tableOf(["Design", "q"], dynamic)}
`;
}
