// What the tarball and the .vsix hold, and the tools that check them on a desktop.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, posix, resolve } from "node:path";
import { runTests } from "@vscode/test-electron";
import { downloadDirToExecutablePath } from "@vscode/test-electron/out/util";
import { build } from "esbuild";
import { unzipSync } from "fflate";
import { beforeAll, describe, expect, it } from "vitest";
import manifest from "../../package.json";
import { npmCommand } from "../../scripts/npm.mjs";
import { VSIX } from "../../scripts/tools.mjs";
import { scratch } from "../support/cli";

const inScratch = scratch();
const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, encoding: "utf8", stdio: "pipe" }).trim();

function write(path, content, mode?) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content, { mode });
  return path;
}

describe("the tarball", () => {
  const app = inScratch("app");
  beforeAll(() => {
    // Without its scripts, since packing would build dist again under the other tests.
    const copy = inScratch("copy");
    write(join(copy, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
    for (const path of ["dist", ".npmignore"]) cpSync(path, join(copy, path), { recursive: true });
    const [{ files }] = JSON.parse(run(copy, ...npmCommand(), "pack", "--dry-run", "--json"));
    for (const { path } of files)
      cpSync(join(copy, path), join(app, "node_modules/panel-factors", path));
  }, 60_000);

  it("can be required, and imported by name", () => {
    const node = (...args) => run(app, process.execPath, ...args);
    const imported = 'import { estimate } from "panel-factors"; console.log(typeof estimate)';
    expect(node("-p", 'typeof require("panel-factors").estimate')).toBe("function");
    expect(node("--input-type=module", "-e", imported)).toBe("function");
  });

  it.each([
    ["esm", "mjs"],
    ["cjs", "cjs"],
  ] as const)("works bundled as %s, far from its own files", async (format, extension) => {
    const program = `import { estimate, formatReport, read, simulate } from "panel-factors";
      (async () => {
        let threads = 0;
        process.on("worker", () => threads++);
        const report = await estimate(simulate({ factors: 2 }), {}, { threads: 2 });
        const many = { methods: ["ahn-perez"], gmmPartitions: 3000 };
        await estimate(simulate({ series: 24, periods: 500 }), many, { threads: 2 });
        const legacy = await read(Buffer.from("année,Côte,Genève\\n2001,1,2\\n2002,3,5\\n", "latin1"), { encoding: "cp1252" });
        const files = ${JSON.stringify(["book.xls", "zstd.parquet", "book.xlsx"].map((name) => resolve("test/fixtures/formats", name)))};
        const cells = await Promise.all(files.map(async (file) => (await read(file)).values.length));
        const html = formatReport(report, "html");
        console.log(report.recommended.k, threads > 0, legacy.series[0], cells.join(), html.length > 4e5);
      })();`;
    const outfile = inScratch(`${format}/bundle.${extension}`);
    const stdin = { contents: program, resolveDir: app };
    await build({ stdin, outfile, format, bundle: true, platform: "node", logLevel: "silent" });
    expect(run(dirname(outfile), process.execPath, outfile)).toBe("2 true Côte 24,24,24 true");
  });
});

describe("the .vsix", () => {
  let files: Record<string, Uint8Array>;
  const text = (path) => Buffer.from(files[`extension/${path}`]).toString();
  beforeAll(() => {
    files = unzipSync(readFileSync(VSIX));
  });

  it("is under 3 MB, with every bundle that its own bundles load", () => {
    expect(statSync(VSIX).size).toBeLessThan(3e6);
    const paths = Object.keys(files).map((path) => path.replace("extension/", ""));
    const loaded = paths
      .filter((path) => /^dist\/.*\.js$/.test(path))
      .flatMap((path) => [...text(path).matchAll(/require\("\.\/([\w-]+\.js)"\)/g)])
      .map(([, name]) => `dist/${name}`);
    expect(paths).toEqual(
      expect.arrayContaining([
        ...loaded,
        posix.normalize(manifest.main),
        "dist/THIRD-PARTY-NOTICES.txt",
      ]),
    );
    expect(paths.filter((path) => /\.(ts|mjs|wasm)$|cli\.js/.test(path))).toEqual([]);
  });

  it("keeps the PDF code out of the extension's start", () => {
    expect(text("dist/pdf.js")).toContain("FontFile2");
    expect(text("dist/extension.js")).not.toContain("FontFile2");
  });

  it("has a page that stands alone, and says how to get the command line", () => {
    expect(text("readme.md")).not.toMatch(/\]\((?!https:)/);
    expect(text("readme.md")).toContain(`--global ./${manifest.name}-${manifest.version}.tgz`);
  });

  it("has the manual and a command for it, and no link in it is dead", () => {
    expect(manifest.contributes.commands.map(({ command }) => command)).toContain(
      "panelFactors.openManual",
    );
    expect(Object.keys(files)).toContain("extension/docs/README.md");
    const anchors = (page) =>
      [
        ...Buffer.from(files[page])
          .toString()
          .matchAll(/^#+ (.*)/gm),
      ].map(([, heading]) =>
        heading
          .toLowerCase()
          .replace(/[^\p{L}\d -]/gu, "")
          .replaceAll(" ", "-"),
      );
    const dead = Object.keys(files)
      .filter((page) => page.endsWith(".md"))
      .flatMap((page) =>
        [
          ...Buffer.from(files[page])
            .toString()
            .matchAll(/\]\((?!\w+:)([^)#]*)#?([^)]*)\)/g),
        ]
          .filter(([, path, anchor]) => {
            const target = path ? posix.join(posix.dirname(page), path) : page;
            return !files[target] || (anchor && !anchors(target).includes(anchor));
          })
          .map(([link]) => `${page}: ${link}`),
      );
    expect(dead).toEqual([]);
  });
});

it("a checkout under autocrlf has LF in its code, and its test data as they are", () => {
  const clone = inScratch("clone");
  const files = { "src/a.ts": "a\nb\n", ".ci/run": "a\nb\n", "test/fixtures/a.csv": "a\r\nb\n" };
  for (const [path, content] of Object.entries(files)) write(join(clone, path), content);
  cpSync(".gitattributes", join(clone, ".gitattributes"));
  const git = (...args) => run(clone, "git", "-c", "core.autocrlf=true", ...args);
  git("init");
  git("add", ".");
  git("checkout-index", "--all", "--prefix=out/");
  for (const [path, content] of Object.entries(files))
    expect(readFileSync(join(clone, "out", path), "utf8"), path).toBe(content);
});

it("on Windows the install check starts npm without a shell", () => {
  const script = write(
    inScratch("Program Files/node_modules/npm/bin/npm-cli.js"),
    "console.log(JSON.stringify(process.argv.slice(2)))",
  );
  const env = { npm_execpath: script };
  const npm = npmCommand({ platform: "win32", execPath: process.execPath, env });
  expect(JSON.parse(run(".", ...npm, "install", "a b & c.tgz"))).toEqual([
    "install",
    "a b & c.tgz",
  ]);
  expect(readFileSync("scripts/check-install.mjs", "utf8")).not.toContain("shell:");
});

describe("the host test's launcher", () => {
  it("finds the binary that VS Code has on macOS", () => {
    const contents = inScratch("download/Visual Studio Code.app/Contents");
    write(join(contents, "Info.plist"), "<key>CFBundleExecutable</key><string>Code</string>");
    const binary = write(join(contents, "MacOS/Code"), "");
    expect(downloadDirToExecutablePath(inScratch("download"), "darwin-arm64")).toBe(binary);
  });

  // The stand-in for Code.exe is a shell script.
  it.skipIf(process.platform === "win32")("keeps a path with spaces whole on Windows", async () => {
    const seen = inScratch("arguments.txt");
    const code = write(inScratch("Code.exe"), `#!/bin/sh\nprintf '%s\\n' "$@" > '${seen}'`, 0o755);
    const { platform, env } = process;
    Object.defineProperty(process, "platform", { value: "win32" });
    env.comspec = "/bin/sh";
    try {
      await runTests({
        vscodeExecutablePath: code,
        extensionDevelopmentPath: resolve("."),
        extensionTestsPath: inScratch("suite.cjs"),
        launchArgs: [inScratch("my workspace")],
      });
    } finally {
      Object.defineProperty(process, "platform", { value: platform });
      delete env.comspec;
    }
    expect(readFileSync(seen, "utf8").split("\n")).toContain(inScratch("my workspace"));
  });
});
