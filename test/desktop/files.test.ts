// Reading and writing, given how Windows locks and names files.
import * as fs from "node:fs";
import { afterEach, describe, expect, it, vi } from "vitest";
import { callOf } from "../../src/cli/input";
import { isText, savedBytes, snapshot } from "../../src/extension/file";
import { writablePath } from "../../src/platform/windows-names";
import { writeWhole } from "../../src/platform/write";
import { scratch } from "../support/cli";
import { editor, fileUri } from "../support/vscode";

vi.mock("vscode", async () => (await import("../support/vscode")).editor);
vi.mock("node:fs", async (original) => {
  const real = await original<typeof fs>();
  const watched = ["existsSync", "openSync", "renameSync", "unlinkSync"].map((name) => [
    name,
    vi.fn(real[name]),
  ]);
  return { ...real, ...Object.fromEntries(watched) };
});

const inScratch = scratch();
const { platform } = process;
const playPlatform = (value) => Object.defineProperty(process, "platform", { value });
const failing = (code) => () => {
  throw Object.assign(new Error(`the system said ${code}`), { code });
};
const newFolder = () => fs.mkdtempSync(inScratch("out"));
const contentsOf = (folder) =>
  fs.readdirSync(folder).map((name) => [name, fs.readFileSync(`${folder}/${name}`, "utf8")]);

afterEach(() => {
  vi.resetAllMocks();
  playPlatform(platform);
});

describe("a target that another program holds open", () => {
  const [rename, unlink] = [vi.mocked(fs.renameSync), vi.mocked(fs.unlinkSync)];
  function replacing(pause?) {
    const folder = newFolder();
    fs.writeFileSync(`${folder}/a.csv`, "before");
    return { folder, done: writeWhole(`${folder}/a.csv`, "after", [], pause) };
  }

  it.each(["EPERM", "EACCES", "EBUSY"])("is replaced once it is let go (%s)", async (code) => {
    rename.mockImplementationOnce(failing(code)).mockImplementationOnce(failing(code));
    const { folder, done } = replacing();
    await done;
    expect(contentsOf(folder)).toEqual([["a.csv", "after"]]);
  });

  it("is left as it was if it is never let go, even if the draft is held for a moment too", async () => {
    rename.mockImplementation(failing("EPERM"));
    unlink.mockImplementationOnce(failing("EBUSY"));
    const { folder, done } = replacing();
    await expect(done).rejects.toThrow(/a\.csv: permission is denied\. Close any program/);
    expect(contentsOf(folder)).toEqual([["a.csv", "before"]]);
  });

  it("is not waited for after Ctrl-C", async () => {
    rename.mockImplementation(failing("EPERM"));
    const { folder, done } = replacing(async () => {
      if (rename.mock.calls.length) throw new Error("interrupted");
    });
    await expect(done).rejects.toThrow("interrupted");
    expect(rename).toHaveBeenCalledOnce();
    expect(contentsOf(folder)).toEqual([["a.csv", "before"]]);
  });

  it("is no reason to retry another failure, or to hide it", async () => {
    rename.mockImplementation(failing("ENOSPC"));
    unlink.mockImplementation(failing("EIO"));
    await expect(replacing().done).rejects.toThrow("the disk is full");
    expect(rename).toHaveBeenCalledOnce();
  });
});

describe("on Windows", () => {
  it.each(["NUL", "nul", "Nul:"])("%s takes the output and makes no file", async (name) => {
    playPlatform("win32");
    vi.mocked(fs.existsSync).mockReturnValue(false);
    vi.mocked(fs.renameSync).mockImplementation(failing("EXDEV"));
    const folder = newFolder();
    await writeWhole(`${folder}/${name}`, "text", []);
    expect(contentsOf(folder)).toEqual([]);
  });

  it.each([
    ["CON", "the name CON for a device"],
    ["con.csv", "the name CON for a device"],
    ["nul.tar.gz", "the name NUL for a device"],
    ["Aux .tex", "the name AUX for a device"],
    ["COM1:", "the name COM1 for a device"],
    ["lpt²", "the name LPT² for a device"],
    ["CONOUT$", "the name CONOUT$ for a device"],
    ["run 10:30.csv", "allows no : in"],
    ["why?.csv", "allows no ? in"],
    ["table.", "cannot end in a dot or a space"],
    ["table.csv ", "cannot end in a dot or a space"],
  ])("%j is refused, and before any work", async (name, cause) => {
    playPlatform("win32");
    const out = inScratch(name);
    await expect(writeWhole(out, "text", [])).rejects.toThrow(cause);
    await expect(callOf({ files: ["a.csv"], values: { out } })).rejects.toThrow(cause);
    playPlatform("linux");
    expect(writablePath(out)).toBe(out);
  });

  it.each(["C:\\data\\consumption.csv", "C:null", "com10.csv", "a.nul", "..", "\\\\.\\pipe\\con"])(
    "%s is left alone",
    (path) => {
      playPlatform("win32");
      expect(writablePath(path)).toBe(path);
    },
  );
});

it.each([
  ["book.xlsx", false],
  ["PANEL.DTA", false],
  ["panel.csv", true],
])("under an exclusive lock, %s is shown as text: %s", async (name, isShown) => {
  const uri = fileUri(inScratch(name));
  fs.writeFileSync(uri.fsPath, "a,b\n1,2\n");
  expect(await isText(uri)).toBe(true);
  vi.mocked(fs.openSync).mockImplementation(failing("EBUSY"));
  expect(await isText(uri)).toBe(isShown);
});

it.each([
  ["FileNotFound", /^Cannot read a\.csv: it has been moved or deleted/],
  ["NoPermissions", /^Cannot read a\.csv: permission is denied/],
  ["Unavailable", /^Cannot read a\.csv: .*the system said Unavailable.*drive or server/],
  ["Unknown", /^Cannot read a\.csv: .*the system said Unknown/],
])("the editor's failure %s is reported as what it is", async (code, message) => {
  const fail = async () => failing(code)();
  vi.spyOn(editor.workspace, "fs", "get").mockReturnValue({ stat: fail, readFile: fail });
  await expect(snapshot(fileUri("a.csv"))).rejects.toThrow(message);
  await expect(savedBytes(fileUri("a.csv"))).rejects.toThrow(message);
});
