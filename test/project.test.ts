// Holds the manifest, the docs and the layout to the code.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import manifest from "../package.json";
import * as library from "../src";
import { ANALYSES } from "../src/core/analyses/registry";
import { flagOf } from "../src/core/base/message";
import { OPTIONS, USUAL_TRANSFORM } from "../src/core/data/options/table";
import { WARNING_CODES } from "../src/core/data/warning-codes";
import { FAMILIES } from "../src/core/methods/registry";
import { commandOfFamily } from "../src/extension/command-ids";

const { commands, menus, configuration } = manifest.contributes;
const sources = (folder) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => /\.tsx?$/.test(file))
    .map((file) => join(folder, file).replaceAll("\\", "/"));
const matching = (folder, pattern) =>
  sources(folder).filter((file) => pattern.test(readFileSync(file, "utf8")));

describe("the manifest", () => {
  it("has a command for each family, and a short menu", () => {
    const ids = FAMILIES.map(({ id }) => commandOfFamily(id));
    expect(commands.map(({ command }) => command).filter((id) => /\.estimate./.test(id))).toEqual(
      ids,
    );
    expect(menus["panelFactors.methods"].length).toBeLessThan(10);
  });

  it("is never a file's default editor", () => {
    expect(manifest.contributes.customEditors.map(({ priority }) => priority)).toEqual(["option"]);
  });

  it("has settings with the options' own words and defaults", () => {
    for (const [id, setting] of Object.entries<{ default: unknown; enum?: string[] }>(
      configuration.properties,
    ).filter(([id]) => !id.endsWith("hover"))) {
      const spec = OPTIONS[id.split(".")[1]];
      // The option has no default of its own, since asGiven changes it.
      const usual = id === "panelFactors.transform" ? USUAL_TRANSFORM : (spec.default ?? null);
      expect([setting.default, setting.enum], id).toEqual([usual, spec.words]);
    }
  });
});

describe("the layout", () => {
  it("keeps the core, the reader and the formats pure", () => {
    const impure =
      /from "(node:|vscode)|Math\.random|Date\.now|new Date\(\)|performance\.now|\bprocess\.\w|\bdocument\.\w/;
    expect(
      ["src/core", "src/reader", "src/present"].flatMap((folder) => matching(folder, impure)),
    ).toEqual([]);
  });

  const ORDER = [
    ..."base linalg data methods prepare simulate counted count analyses verdict report assemble session"
      .split(" ")
      .map((name) => `src/core/${name}`),
    ..."source log formats table layout passes choose read groups observed terms variables"
      .split(" ")
      .map((name) => `src/reader/${name}`),
    ..."present platform engine cli extension index".split(" ").map((name) => `src/${name}`),
  ];
  const rankOf = (file) =>
    ORDER.findIndex((start) => new RegExp(`^${start}(/|\\.ts$|$)`).test(file));
  const importsOf = (file) =>
    [...readFileSync(file, "utf8").matchAll(/(?:from |import\()"(\.[^"]*)"/g)].map(([, path]) =>
      join(dirname(file), path).replaceAll("\\", "/"),
    );

  it("has a place in the order for every file of the core and the reader", () => {
    expect(["src/core", "src/reader"].flatMap(sources).filter((file) => rankOf(file) < 0)).toEqual(
      [],
    );
  });

  it("imports only from earlier folders, types included", () => {
    const isBackward = (file, target) =>
      rankOf(target) > rankOf(file) ||
      (file.startsWith("src/core/") && rankOf(target) < 0 && target !== "package.json") ||
      (target.startsWith("webview/") && target !== "webview/messages");
    const backward = sources("src")
      .filter((file) => rankOf(file) >= 0)
      .flatMap((file) =>
        importsOf(file)
          .filter((target) => isBackward(file, target))
          .map((target) => `${file} -> ${target}`),
      );
    expect(backward).toEqual([]);
  });

  it("has no circle of imports, types included", () => {
    const files = ["src", "webview"].flatMap(sources);
    const known = new Set(files);
    const targets = new Map(
      files.map((file) => [
        file,
        importsOf(file).flatMap((path) =>
          [".ts", ".tsx", "/index.ts", "/index.tsx"]
            .map((ending) => path + ending)
            .filter((one) => known.has(one)),
        ),
      ]),
    );
    const reached = new Map(
      files.map((file) => {
        const seen = new Set(targets.get(file));
        for (const one of seen) for (const next of targets.get(one)) seen.add(next);
        return [file, seen];
      }),
    );
    const crossing = files.flatMap((file) =>
      targets
        .get(file)
        .filter((target) => reached.get(target).has(file))
        .map((target) => `${file} -> ${target}`),
    );
    expect(crossing).toEqual([]);
  });

  it("has renderers and a page that import no section", () => {
    const imported = /from "[./]*(src\/present\/)?sections\//;
    expect(
      ["src/present/render", "webview"].flatMap((folder) => matching(folder, imported)),
    ).toEqual([]);
  });

  it("names no flag in the messages of the core and the reader", () => {
    const flag = /^(?!\s*(\/\/|\/?\*)).*[\s"`(]--[a-z]/m;
    expect(["src/core", "src/reader"].flatMap((folder) => matching(folder, flag))).toEqual([]);
  });

  it("imports vscode only in the extension, and the toolkit in one file", () => {
    expect(
      matching("src", /from "vscode"/).filter((file) => !file.startsWith("src/extension/")),
    ).toEqual([]);
    expect(matching("webview", /webview-ui-toolkit/)).toEqual(["webview/parts/controls.tsx"]);
  });

  it("exports from the library only its documented names", () => {
    expect(Object.keys(library).sort()).toEqual([
      "InputError",
      "OptionError",
      "chart",
      "estimate",
      "factors",
      "formatReport",
      "listMethods",
      "prepare",
      "read",
      "risk",
      "simulate",
    ]);
  });

  it("locks packages without naming where they come from", () => {
    expect(readFileSync("package-lock.json", "utf8")).not.toContain('"resolved"');
  });
});

describe("the docs", () => {
  const pages = readdirSync("docs", { recursive: true, encoding: "utf8" })
    .filter((page) => page.endsWith(".md"))
    .map((page) => join("docs", page));
  const textOf = (page) => readFileSync(page, "utf8");
  const linksOf = (page) =>
    [...textOf(page).matchAll(/\]\((?!\w+:)([^)#]*)#?([^)]*)\)/g)].map(([link, path, anchor]) => ({
      link: `${page}: ${link}`,
      target: path ? join(dirname(page), path) : page,
      anchor,
    }));
  // A name that only the evidence has is not explained to a user.
  const manual = pages
    .filter((page) => dirname(page) === "docs")
    .map(textOf)
    .join("\n");

  it("have no dead link", () => {
    const anchorsOf = (page) =>
      [...textOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
        heading
          .toLowerCase()
          .replace(/[^\p{L}\d -]/gu, "")
          .replaceAll(" ", "-"),
      );
    const dead = ["README.md", ...pages]
      .flatMap(linksOf)
      .filter(
        ({ target, anchor }) =>
          !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor)),
      );
    expect(dead.map(({ link }) => link)).toEqual([]);
  });

  it("can all be reached from the manual's first page", () => {
    const start = join("docs", "README.md");
    const linked = linksOf(start).map(({ target }) => target);
    expect(pages.filter((page) => page !== start && !linked.includes(page))).toEqual([]);
  });

  it("name every flag, method and warning", () => {
    const names = [
      ...Object.keys(OPTIONS).map(flagOf),
      ...library.listMethods().map(({ id }) => id),
      ...[
        ...WARNING_CODES,
        ...Object.values(ANALYSES)
          .flat()
          .flatMap(({ refusal }) => refusal?.code ?? []),
      ].map((code) => `\`${code}\``),
    ];
    expect(names.filter((name) => !manual.includes(name))).toEqual([]);
  });

  it("have an example of each layout that reads as the same panel", async () => {
    const examples = [...readFileSync("docs/input.md", "utf8").matchAll(/```csv\n([^`]+)```/g)];
    const panels = await Promise.all(examples.map(([, text]) => library.read(Buffer.from(text))));
    expect(panels.map(({ source }) => source?.options.layout)).toEqual([
      "wide",
      "series-in-rows",
      "long",
    ]);
    for (const { values } of panels) expect(values).toEqual(panels[0].values);
  });
});
