import { OptionError } from "../base/errors";
import { remedy, say } from "../base/message";
import { quoted } from "../base/words";
import { abc } from "./abc";
import { abcProgram } from "./abc/program";
import { ahnHorenstein } from "./ahn-horenstein";
import { ahnPerez } from "./ahn-perez";
import { baiNg } from "./bai-ng";
import { djs } from "./djs";
import { hallinLiska } from "./dynamic/hallin-liska";
import { amengualWatson, baiNg2007 } from "./dynamic/restricted";
import type { MethodInfo } from "./estimate";
import { gosAndRr } from "./gos-rr";
import { heldOut } from "./held-out";
import { kapetanios } from "./kapetanios";
import { kendall } from "./kendall";
import { lamYao } from "./lam-yao";
import type { Method } from "./method";
import { edgeDistribution } from "./onatski";
import { onatskiTest } from "./onatski-test";
import { PAPERS, reference } from "./papers";
import { thresholds } from "./thresholds";
import { whitened } from "./whitened";

export interface Family {
  id: string;
  title: string;
  counts: MethodInfo["counts"];
  methods: Method[];
  /** It is not among the "static" methods, which run by default. */
  isOnRequest?: true;
}

/** In the order of display, and of running. */
export const FAMILIES: readonly Family[] = [
  { id: "whitened", title: "Whitened edge", counts: "factors", methods: [whitened] },
  { id: "held-out", title: "Held-out fit", counts: "factors", methods: [heldOut] },
  { id: "bai-ng", title: "Bai-Ng", counts: "factors", methods: baiNg },
  { id: "abc", title: "Alessi-Barigozzi-Capasso", counts: "factors", methods: abc },
  {
    id: "abc-program",
    title: "Alessi-Barigozzi-Capasso's program",
    counts: "factors",
    methods: [abcProgram],
    isOnRequest: true,
  },
  { id: "djs", title: "Otter-Jacobs-den Reijer", counts: "factors", methods: [djs] },
  { id: "onatski", title: "Onatski", counts: "factors", methods: [edgeDistribution] },
  {
    id: "onatski-test",
    title: "Onatski's test",
    counts: "factors",
    methods: [onatskiTest],
    isOnRequest: true,
  },
  { id: "ahn-horenstein", title: "Ahn-Horenstein", counts: "factors", methods: ahnHorenstein },
  { id: "kapetanios", title: "Kapetanios", counts: "factors", methods: kapetanios },
  { id: "ahn-perez", title: "Ahn-Perez", counts: "factors", methods: ahnPerez },
  { id: "thresholds", title: "ACT and parallel analysis", counts: "factors", methods: thresholds },
  { id: "gos-rr", title: "GOS and RR", counts: "factors", methods: gosAndRr },
  { id: "kendall", title: "Kendall matrix", counts: "factors", methods: kendall },
  { id: "lam-yao", title: "Lam-Yao", counts: "factors", methods: [lamYao], isOnRequest: true },
  {
    id: "dynamic",
    title: "Dynamic factors",
    counts: "shocks",
    methods: [...hallinLiska, baiNg2007, amengualWatson],
  },
];

export interface Entry {
  method: Method;
  family: Family;
  /** Asked for by id or family, so it runs however long it takes. */
  named: boolean;
}

/** The methods that a list of ids, families, "static" and "all" stands for, in any letter case. */
export function selectMethods(names: readonly string[], option = "methods"): Entry[] {
  const wanted = new Set(names.map((name) => name.trim().toLowerCase()));
  const known = FAMILIES.flatMap(({ id, methods }) => [
    id,
    ...methods.map((m) => m.id.toLowerCase()),
  ]);
  const unknown = [...wanted].find((name) => ![...known, "static", "all"].includes(name));
  if (unknown !== undefined || wanted.size === 0) {
    throw new OptionError(
      say`${remedy(option, "Methods")}: ${quoted(unknown ?? "")} is not a method. Give ids such as ICp2, or the families ${FAMILIES.map(({ id }) => id).join(", ")}, or static or all.`,
    );
  }
  return FAMILIES.flatMap((family) =>
    family.methods.flatMap((method) => {
      const named = wanted.has(family.id) || wanted.has(method.id.toLowerCase());
      const isDefault = family.counts === "factors" && !family.isOnRequest;
      const included = wanted.has("all") || (wanted.has("static") && isDefault);
      return named || included ? [{ method, family, named }] : [];
    }),
  );
}

const OURS = "Panel Factors' own, measured on simulated panels. It is not a published test.";

export function describeMethod({ method, family }: Entry): MethodInfo {
  const { id, title, name, about, optimum, folded, paper } = method;
  return {
    id,
    family: family.id,
    title,
    ...(name && { name }),
    about,
    citation: paper ? reference(PAPERS[paper]) : OURS,
    counts: family.counts,
    ...(optimum && { optimum }),
    ...(!paper && { ours: true }),
    ...(folded && { folded }),
  };
}
