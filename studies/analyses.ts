// `npm run analyses` rewrites the simulated tables of docs/evidence/analyses.md. `npm run analyses -- NAME...` does only those.
import { readFileSync, writeFileSync } from "node:fs";
import * as levels from "./analyses/levels";
import * as meaning from "./analyses/meaning";
import * as reach from "./analyses/reach";
import * as regression from "./analyses/regression";
import { type Study, tableOf } from "./analyses/study";
import * as unbalanced from "./analyses/unbalanced";

const PAGE = "docs/evidence/analyses.md";

const STUDIES: Record<string, Study> = {
  levels: levels.levels,
  breaks: levels.breaks,
  kendall: levels.kendall,
  ...meaning,
  ...reach,
  regression: regression.regression,
  coverage: regression.coverage,
  gaps: unbalanced.gaps,
  left: unbalanced.left,
};

async function main(wanted: string[]): Promise<void> {
  for (const name of wanted.length ? wanted : Object.keys(STUDIES)) {
    if (!(name in STUDIES))
      throw new Error(
        `There is no study "${name}". The studies are ${Object.keys(STUDIES).join(", ")}.`,
      );
    const figures = await tableOf(STUDIES[name]);
    console.log(`${figures}\n`);
    const place = new RegExp(`(<!-- study: ${name} -->\n\n)(\\|.*\n)*`);
    const page = readFileSync(PAGE, "utf8");
    if (!place.test(page)) throw new Error(`${PAGE} has no place for the study "${name}".`);
    writeFileSync(
      PAGE,
      page.replace(place, (_, marker) => `${marker}${figures}\n`),
    );
  }
}

void main(process.argv.slice(2));
