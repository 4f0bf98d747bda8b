// --out and the editor's exports, as a user who is not root: root may write anything.
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { beforeAll, describe, expect, it } from "vitest";
import { scratch } from "../support/cli";
import { awkward } from "../support/panels";

const inScratch = scratch();
const IS_ROOT = process.getuid?.() === 0;
/** Nobody, whose own group is not the one that its files are shared with. */
const [USER, SHARED_GROUP] = [65534, 65533];
const PANEL = fs.readFileSync(awkward("base"), "utf8");
const RESULT = /^period,s1,.*\n(.+\n){72}$/;

// Root's Node and checkout may be closed to others, so the user gets copies, and then drops its rights.
beforeAll(async () => {
  fs.chmodSync(inScratch("."), 0o755);
  fs.cpSync("dist", inScratch("dist"), { recursive: true });
  fs.writeFileSync(
    inScratch("as-user.cjs"),
    `if (process.getuid() === 0) {
      process.setgroups([${SHARED_GROUP}]);
      process.setgid(${USER});
      process.setuid(${USER});
    }`,
  );
  fs.writeFileSync(
    inScratch("vscode.cjs"),
    `exports.file = (path) => ({ scheme: "file", path, fsPath: path });
    exports.Uri = { joinPath: () => undefined };
    exports.window = { showSaveDialog: async () => exports.file(process.argv[2]), setStatusBarMessage() {} };`,
  );
  const contents = `import { file } from "vscode";
    import { read } from "./src";
    import { saveBeside } from "./src/extension/save";
    import { panelAsCsv } from "./src/present/render/csv";
    read("in.csv")
      .then((panel) => saveBeside(file("in.csv"), [], ".csv", Buffer.from([...panelAsCsv(panel)].join(""))))
      .catch((error) => { console.error(error.message); process.exitCode = 1; });`;
  await build({
    stdin: { contents, resolveDir: "." },
    alias: { vscode: inScratch("vscode.cjs") },
    outfile: inScratch("export.cjs"),
    bundle: true,
    platform: "node",
    logLevel: "error",
  });
});

const NODE = `"${process.execPath}" --require "${inScratch("as-user.cjs")}"`;
const CLI = `${NODE} "${inScratch("dist/cli.js")}"`;

/** The user's own folder, with a panel, an earlier result, and a folder for temporary files. */
function home(before = "before") {
  const folder = fs.mkdtempSync(inScratch("home"));
  const at = (name) => join(folder, name);
  fs.writeFileSync(at("in.csv"), PANEL);
  fs.writeFileSync(at("out.csv"), before);
  fs.mkdirSync(at("tmp"));
  if (IS_ROOT)
    for (const name of [".", "in.csv", "out.csv", "tmp"]) fs.chownSync(at(name), USER, USER);
  return {
    at,
    text: (name) => fs.readFileSync(at(name), "utf8"),
    sh(script) {
      const env = { ...process.env, TMPDIR: at("tmp"), NODE_DISABLE_COMPILE_CACHE: "1" };
      const run = spawnSync("sh", ["-c", `umask 022; ${script}`], { cwd: folder, env });
      const drafts = fs.readdirSync(folder, { recursive: true, encoding: "utf8" });
      expect(drafts.filter((name) => name.endsWith(".tmp"))).toEqual([]);
      return { status: run.status, stderr: String(run.stderr) };
    },
  };
}

describe.skipIf(process.platform === "win32").each([
  ["--out", `${CLI} read in.csv --out`],
  ["an export", `${NODE} "${inScratch("export.cjs")}"`],
])("%s", (_, write) => {
  it("makes a new file that is the user's, by the umask", () => {
    const { at, sh, text } = home();
    sh(`umask 027; ${write} new.csv`);
    const { mode, uid } = fs.statSync(at("new.csv"));
    expect([mode & 0o777, uid === 0]).toEqual([0o640, false]);
    expect(text("new.csv")).toMatch(RESULT);
  });

  it("refuses a write-protected file, also through a link", () => {
    const { at, sh, text } = home();
    fs.chmodSync(at("out.csv"), 0o444);
    fs.symlinkSync("out.csv", at("link.csv"));
    for (const name of ["out.csv", "link.csv"])
      expect(sh(`${write} ${name}`)).toEqual({
        status: 1,
        stderr: expect.stringMatching(`^Cannot write ${name}: permission is denied`),
      });
    expect(text("out.csv")).toBe("before");
  });

  it.each([0o664, 0o600, 0o755])("keeps the mode %d", (mode) => {
    const { at, sh, text } = home();
    fs.chmodSync(at("out.csv"), mode);
    sh(`${write} out.csv`);
    expect(fs.statSync(at("out.csv")).mode & 0o777).toBe(mode);
    expect(text("out.csv")).toMatch(RESULT);
  });

  // Only root can give a file away.
  it.runIf(IS_ROOT).each([
    ["the user's", USER],
    ["a colleague's", 65532],
  ])("keeps the owner and the group of %s shared file", (_, uid) => {
    const { at, sh, text } = home();
    fs.chownSync(at("out.csv"), uid, SHARED_GROUP);
    fs.chmodSync(at("out.csv"), 0o664);
    sh(`${write} out.csv`);
    expect(fs.statSync(at("out.csv"))).toMatchObject({ uid, gid: SHARED_GROUP, mode: 0o100664 });
    expect(text("out.csv")).toMatch(RESULT);
  });

  it.each(["out.csv", "tmp/absent.csv"])("writes through a link to %s", (target) => {
    const { at, sh, text } = home();
    fs.symlinkSync(target, at("link.csv"));
    sh(`${write} link.csv`);
    expect(fs.readlinkSync(at("link.csv"))).toBe(target);
    expect(text(target)).toMatch(RESULT);
  });

  it.each([
    ["shorter", "before"],
    ["longer", "before\n".repeat(9999)],
  ])("reaches every name of a file that was %s", (_, before) => {
    const { at, sh, text } = home(before);
    fs.linkSync(at("out.csv"), at("other.csv"));
    sh(`${write} out.csv`);
    expect(text("other.csv")).toMatch(RESULT);
  });

  it("writes to a file in a folder that is write-protected, and makes none there", () => {
    const { at, sh, text } = home();
    fs.chmodSync(at("."), 0o555);
    const statuses = ["out.csv", "new.csv"].map((name) => sh(`${write} ${name}`).status);
    fs.chmodSync(at("."), 0o755);
    expect(statuses).toEqual([0, 1]);
    expect(text("out.csv")).toMatch(RESULT);
  });

  it.each(["out.csv", "link.csv"])("leaves %s as it was if there is no room", (name) => {
    const { at, sh, text } = home();
    fs.symlinkSync("out.csv", at("link.csv"));
    expect(sh(`ulimit -f 2; ${write} ${name}`).stderr).toContain("larger than the system allows");
    expect(text("out.csv")).toBe("before");
  });

  it("names a link into a folder that is not there, and says no more", () => {
    const { at, sh } = home();
    fs.symlinkSync("absent/out.csv", at("link.csv"));
    expect(sh(`${write} link.csv`).stderr).toMatch(/no such file or folder. Check the path.\n$/);
  });

  it("names a circle of links", () => {
    const { at, sh } = home();
    fs.symlinkSync("link.csv", at("link.csv"));
    expect(sh(`${write} link.csv`).stderr).toContain("go round in a circle");
  });
});

it
  .skipIf(process.platform === "win32")
  .each([
    "read - --out in.csv < in.csv",
    "read /dev/stdin --out in.csv < in.csv",
    "estimate out.csv --groups - --out in.csv < in.csv",
  ])("%s leaves the input alone", (call) => {
  const { sh, text } = home();
  expect(sh(`${CLI} ${call}`)).toEqual({
    status: 1,
    stderr: expect.stringContaining("it is the input"),
  });
  expect(text("in.csv")).toBe(PANEL);
});
