export interface Paper {
  /** As "Family, Given". */
  authors: string[];
  year: number;
  title: string;
  /** The journal, or for a working paper its series and institution. */
  outlet: string;
  volume?: number;
  pages?: string;
  /** Of a working paper, or of a journal's issue. */
  number?: string;
}

const JBES = "Journal of Business & Economic Statistics";

/** The papers of the methods. Those of an analysis stand beside its words. */
export const PAPERS = {
  baiNg2002: {
    authors: ["Bai, Jushan", "Ng, Serena"],
    year: 2002,
    title: "Determining the Number of Factors in Approximate Factor Models",
    outlet: "Econometrica",
    volume: 70,
    pages: "191-221",
  },
  alessi2010: {
    authors: ["Alessi, Lucia", "Barigozzi, Matteo", "Capasso, Marco"],
    year: 2010,
    title:
      "Improved Penalization for Determining the Number of Factors in Approximate Factor Models",
    outlet: "Statistics & Probability Letters",
    volume: 80,
    pages: "1806-1813",
  },
  otter2014: {
    authors: ["Otter, Pieter W.", "Jacobs, Jan P. A. M.", "den Reijer, Ard H. J."],
    year: 2014,
    title: "A Criterion for the Number of Factors in a Data-Rich Environment",
    outlet: "SOM, University of Groningen",
    number: "14008-EEF",
  },
  onatski2009: {
    authors: ["Onatski, Alexei"],
    year: 2009,
    title: "Testing Hypotheses About the Number of Factors in Large Factor Models",
    outlet: "Econometrica",
    volume: 77,
    pages: "1447-1479",
  },
  onatski2010: {
    authors: ["Onatski, Alexei"],
    year: 2010,
    title: "Determining the Number of Factors from Empirical Distribution of Eigenvalues",
    outlet: "The Review of Economics and Statistics",
    volume: 92,
    pages: "1004-1016",
  },
  ahnHorenstein2013: {
    authors: ["Ahn, Seung C.", "Horenstein, Alex R."],
    year: 2013,
    title: "Eigenvalue Ratio Test for the Number of Factors",
    outlet: "Econometrica",
    volume: 81,
    pages: "1203-1227",
  },
  kapetanios2010: {
    authors: ["Kapetanios, George"],
    year: 2010,
    title:
      "A Testing Procedure for Determining the Number of Factors in Approximate Factor Models With Large Datasets",
    outlet: JBES,
    volume: 28,
    pages: "397-409",
  },
  kapetanios2004: {
    authors: ["Kapetanios, George"],
    year: 2004,
    title:
      "A New Method for Determining the Number of Factors in Factor Models With Large Datasets",
    outlet: "Queen Mary, University of London",
    number: "525",
  },
  ahnPerez2010: {
    authors: ["Ahn, Seung C.", "Perez, Marcos Fabricio"],
    year: 2010,
    title:
      "GMM Estimation of the Number of Latent Factors: With Application to International Stock Markets",
    outlet: "Journal of Empirical Finance",
    volume: 17,
    number: "4",
    pages: "783-802",
  },
  fanGuoZheng2022: {
    authors: ["Fan, Jianqing", "Guo, Jianhua", "Zheng, Shurong"],
    year: 2022,
    title: "Estimating Number of Factors by Adjusted Eigenvalues Thresholding",
    outlet: "Journal of the American Statistical Association",
    volume: 117,
    pages: "852-861",
  },
  horn1965: {
    authors: ["Horn, John L."],
    year: 1965,
    title: "A Rationale and Test for the Number of Factors in Factor Analysis",
    outlet: "Psychometrika",
    volume: 30,
    pages: "179-185",
  },
  gagliardini2019: {
    authors: ["Gagliardini, Patrick", "Ossola, Elisa", "Scaillet, Olivier"],
    year: 2019,
    title: "A Diagnostic Criterion for Approximate Factor Structure",
    outlet: "Journal of Econometrics",
    volume: 212,
    pages: "503-521",
  },
  baiNg2019: {
    authors: ["Bai, Jushan", "Ng, Serena"],
    year: 2019,
    title: "Rank Regularized Estimation of Approximate Factor Models",
    outlet: "Journal of Econometrics",
    volume: 212,
    pages: "78-96",
  },
  hallinLiska2007: {
    authors: ["Hallin, Marc", "Liška, Roman"],
    year: 2007,
    title: "Determining the Number of Factors in the General Dynamic Factor Model",
    outlet: "Journal of the American Statistical Association",
    volume: 102,
    pages: "603-617",
  },
  baiNg2007: {
    authors: ["Bai, Jushan", "Ng, Serena"],
    year: 2007,
    title: "Determining the Number of Primitive Shocks in Factor Models",
    outlet: JBES,
    volume: 25,
    pages: "52-60",
  },
  amengualWatson2007: {
    authors: ["Amengual, Dante", "Watson, Mark W."],
    year: 2007,
    title: "Consistent Estimation of the Number of Dynamic Factors in a Large N and T Panel",
    outlet: JBES,
    volume: 25,
    pages: "91-96",
  },
  mcCrackenNg2016: {
    authors: ["McCracken, Michael W.", "Ng, Serena"],
    year: 2016,
    title: "FRED-MD: A Monthly Database for Macroeconomic Research",
    outlet: JBES,
    volume: 34,
    pages: "574-589",
  },
  stockWatson2005: {
    authors: ["Stock, James H.", "Watson, Mark W."],
    year: 2005,
    title: "Implications of Dynamic Factor Models for VAR Analysis",
    outlet: "National Bureau of Economic Research",
    number: "11467",
  },
  lamYao2012: {
    authors: ["Lam, Clifford", "Yao, Qiwei"],
    year: 2012,
    title: "Factor Modeling for High-Dimensional Time Series: Inference for the Number of Factors",
    outlet: "The Annals of Statistics",
    volume: 40,
    pages: "694-726",
  },
  yuHeZhang2019: {
    authors: ["Yu, Long", "He, Yong", "Zhang, Xinsheng"],
    year: 2019,
    title: "Robust Factor Number Specification for Large-Dimensional Elliptical Factor Model",
    outlet: "Journal of Multivariate Analysis",
    volume: 174,
    pages: "104543",
  },
} satisfies Record<string, Paper>;

/** "Bai and Ng (2002)". */
export function cite({ authors, year }: Paper): string {
  const names = authors.map((author) => author.split(",")[0]);
  const last = names.pop();
  return `${names.length ? `${names.join(", ")} and ` : ""}${last} (${year})`;
}

/** Its key in BibTeX, such as baiNg2002. */
export function bibKey(paper: Paper): string {
  const [first, ...others] = paper.authors.map((author) => author.split(",")[0]);
  const listed = Object.entries<Paper>(PAPERS).find(([, one]) => one === paper);
  return listed?.[0] ?? `${first.toLowerCase()}${others.join("")}${paper.year}`;
}

export function reference(paper: Paper): string {
  const { outlet, volume, number, pages } = paper;
  const place = [outlet, volume && number ? `${volume}(${number})` : (volume ?? number), pages]
    .filter(Boolean)
    .join(", ");
  return `${cite(paper)}. ${paper.title}. ${place}.`;
}

export const paperOf = (citation: string): Paper | undefined =>
  Object.values<Paper>(PAPERS).find((paper) => reference(paper) === citation);
