// Runs inside the extension host, in a workspace that holds the awkward fixtures.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import * as vscode from "vscode";
import { upgrade } from "../../src/present/upgrade";

const uriOf = (name) => vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, name);
const command = async (name, uri?) =>
  vscode.commands.executeCommand<import("../../src").Report>(`panelFactors.${name}`, uri);
const textOf = (name) => readFileSync(uriOf(name).fsPath, "utf8");

function written(name, text) {
  writeFileSync(uriOf(name).fsPath, text);
  return uriOf(name);
}

async function eventually(check) {
  for (let attempt = 0; attempt < 600; attempt++) {
    try {
      return await check();
    } catch {
      await new Promise((done) => setTimeout(done, 100));
    }
  }
  return check();
}

/**
 * Estimates a file that has no child process yet, and calls `act` at the child's first message. The
 * file has been read by then and no result has been shown, however slow the machine is.
 */
async function estimateWhile(uri, act) {
  const onStart = ({ process: child }) => child.once("message", act);
  subscribe("child_process", onStart);
  try {
    return await command("estimate", uri);
  } finally {
    unsubscribe("child_process", onStart);
  }
}

/** A read-only file system that holds one text under any name, and is slow to answer at first. */
function slowToStart(scheme, text) {
  const bytes = Buffer.from(text);
  let calls = 0;
  const refuse = () => {
    throw vscode.FileSystemError.NoPermissions();
  };
  const provider: vscode.FileSystemProvider = {
    onDidChangeFile: new vscode.EventEmitter<vscode.FileChangeEvent[]>().event,
    readDirectory: refuse,
    createDirectory: refuse,
    writeFile: refuse,
    delete: refuse,
    rename: refuse,
    watch: () => new vscode.Disposable(() => {}),
    readFile: () => bytes,
    async stat() {
      if (calls++ === 0) await new Promise((done) => setTimeout(done, 2000));
      return { type: vscode.FileType.File, ctime: 1, mtime: 1, size: bytes.length };
    },
  };
  return vscode.workspace.registerFileSystemProvider(scheme, provider, { isReadonly: true });
}

async function hoverAt(uri, line, character) {
  const hovers = await vscode.commands.executeCommand<vscode.Hover[]>(
    "vscode.executeHoverProvider",
    uri,
    new vscode.Position(line, character),
  );
  return hovers
    .flatMap(({ contents }) => contents.map((content) => (content as vscode.MarkdownString).value))
    .join();
}

async function withSetting(key, value, use) {
  const set = (to) => vscode.workspace.getConfiguration("panelFactors").update(key, to, true);
  await set(value);
  await use().finally(() => set(undefined));
}

const marked = (uri) =>
  eventually(async () => {
    const document = await vscode.workspace.openTextDocument(uri);
    const found = vscode.languages
      .getDiagnostics(uri)
      .map(({ range }) => [range.start.line + 1, document.getText(range)]);
    assert.ok(found.length);
    return found;
  });

const TESTS = {
  async "every command in the manifest is registered"() {
    const extension = vscode.extensions.getExtension("panel-factors.panel-factors");
    await extension.activate();
    const registered = (await vscode.commands.getCommands()).filter((id) =>
      id.startsWith("panelFactors."),
    );
    assert.deepEqual(
      registered.sort(),
      extension.packageJSON.contributes.commands.map(({ command }) => command).sort(),
    );
  },

  async "the editor, the command line and the library give one report"() {
    const { extensionPath } = vscode.extensions.getExtension("panel-factors.panel-factors");
    const library = createRequire(`${extensionPath}/package.json`)("./dist/index.js");
    for (const name of ["bad-ticks-hide-trend.csv", "wild.csv", "break.csv"]) {
      const file = uriOf(name).fsPath;
      const shown = await command("estimate", uriOf(name));
      // The page's own charts of sensitivity, and the factors' precision, are all that the editor adds.
      assert.deepEqual(shown.requested, { diagnostics: true });
      const printed = execFileSync(
        process.execPath,
        [`${extensionPath}/dist/cli.js`, "estimate", file, "--diagnostics", "--json"],
        { encoding: "utf8", env: { ...process.env, ELECTRON_RUN_AS_NODE: "1" } },
      );
      assert.deepEqual(JSON.parse(printed), shown);
      const options = { ...shown.options, diagnostics: false };
      assert.deepEqual(await library.estimate(file), {
        ...shown,
        options,
        requested: {},
        diagnostics: null,
        bands: null,
      });
    }
  },

  async "the sample has three factors"() {
    assert.equal((await command("openSample")).verdict.headline, "3 factors");
  },

  async "several files have reports at once, and the palette takes the one in focus"() {
    const upper = written("TABS.TAB", textOf("noise.csv").replaceAll(",", "\t"));
    // A file opens a moment after its report, so the last test's may have come late.
    const labels = () =>
      vscode.window.tabGroups.all.map(({ tabs }) =>
        tabs.map(({ label }) => label).filter((label) => label !== "sample.csv"),
      );
    await command("estimate", uriOf("base.csv"));
    await eventually(() => assert.deepEqual(labels(), [["base.csv"], ["Factors: base.csv"]]));
    await vscode.window.showTextDocument(upper, { viewColumn: 1 });
    assert.equal((await command("estimate")).recommended.k, 0);
    await eventually(() =>
      assert.deepEqual(labels(), [
        ["base.csv", "TABS.TAB"],
        ["Factors: base.csv", "Factors: TABS.TAB"],
      ]),
    );
  },

  async "a family's command adds it to the report"() {
    const report = await command("estimateDynamic", uriOf("base.csv"));
    assert.deepEqual([report.recommended.k, report.estimates.BN07.k > 0], [2, true]);
  },

  async "settings give the defaults"() {
    await withSetting("kmax", 4, async () =>
      assert.equal((await command("estimate", uriOf("base.csv"))).options.kmax, 4),
    );
  },

  async "unsaved edits are used, and the hover says when the file has changed"() {
    const uri = uriOf("base.csv");
    await command("estimate", uri);
    assert.match(
      await hoverAt(uri, 0, 9),
      /\*\*s2\*\*: R² = 0\.\d+ with 2 factors.*Eigenvalue.*Loading/s,
    );
    const editor = await vscode.window.showTextDocument(uri, { viewColumn: 1 });
    await editor.edit((edit) => edit.delete(new vscode.Range(1, 0, 11, 0)));
    assert.match(await hoverAt(uri, 0, 9), /has changed since/);
    assert.equal((await command("estimate", uri)).panel.periods, 62);
    assert.doesNotMatch(await hoverAt(uri, 0, 9), /has changed/);
    await vscode.window.showTextDocument(uri, { viewColumn: 1 });
    await vscode.commands.executeCommand("workbench.action.files.revert");
    assert.match(await hoverAt(uri, 0, 9), /has changed since/);
  },

  async "the hover works in the other layouts, keeps names as text, and can be turned off"() {
    const long = uriOf("long-unbalanced.csv");
    await command("estimate", long);
    assert.match(await hoverAt(long, 100, 1), /\*\*s2\*\*: R²/);
    assert.equal(await hoverAt(long, 100, 8), "");
    const rows = textOf("base.csv")
      .replace("s1,", "[a](b),")
      .trim()
      .split("\n")
      .map((line) => line.split(","));
    const across = written(
      "rows.csv",
      rows[0].map((_, j) => rows.map((cells) => cells[j])).join("\n"),
    );
    await command("estimate", across);
    assert.match(await hoverAt(across, 1, 1), /\*\*\\\[a\\\]\(b\)\*\*: R²/);
    await withSetting("hover", false, async () => assert.equal(await hoverAt(across, 1, 1), ""));
  },

  async "a bad cell is marked and selected"() {
    assert.equal(await command("estimate", uriOf("typo.csv")), undefined);
    assert.deepEqual(await marked(uriOf("typo.csv")), [[14, "1.2.5"]]);
    await eventually(() =>
      assert.equal(
        vscode.window.activeTextEditor.document.getText(vscode.window.activeTextEditor.selection),
        "1.2.5",
      ),
    );
  },

  async "dropped series and the logarithm of zero are marked"() {
    await command("estimate", uriOf("dead-columns.csv"));
    assert.deepEqual(await marked(uriOf("dead-columns.csv")), [
      [1, "s21"],
      [1, "s22"],
    ]);
    await command("estimate", uriOf("log-of-zero.csv"));
    assert.deepEqual(await marked(uriOf("log-of-zero.csv")), [[43, "0"]]);
  },

  async "many outliers make one entry in Problems, which opens to each with its value"() {
    const rows = textOf("base.csv").trim().split("\n");
    const wild = rows.map((row, t) =>
      t > 0 && t % 12 === 0 ? row.replace(/,[^,]*$/, `,${900 + t}`) : row,
    );
    const uri = written("wild.csv", wild.join("\n"));
    await command("estimate", uri);
    await marked(uri);
    const entries = vscode.languages
      .getDiagnostics(uri)
      .filter(({ message }) => /outlier/.test(message));
    assert.equal(entries.length, 1);
    const { message, relatedInformation } = entries[0];
    assert.match(message, /^The series have 6 outliers[^-]*(-[^-]+)*$/);
    assert.deepEqual(
      relatedInformation.map(({ location, message }) => [
        location.range.start.line,
        /9\d\d/.exec(message.replace(/\d{4}/, ""))?.[0],
      ]),
      [12, 24, 36, 48, 60, 72].map((t) => [t, `${900 + t}`]),
    );
  },

  async "a file over 50 MB gets a report"() {
    const lines = textOf("base.csv")
      .trim()
      .split("\n")
      .map((line) => line.slice(line.indexOf(",") + 1));
    const large = written(
      "large.csv",
      `${lines[0]}\n${`${lines.slice(1).join("\n").replace(/\.\d+/g, "$&000000000000")}\n`.repeat(2200)}`,
    );
    assert.ok(statSync(large.fsPath).size > 50 * 2 ** 20);
    await withSetting("methods", ["ER"], async () => {
      const { panel, estimates } = await command("estimate", large);
      assert.deepEqual([panel.periods, estimates.ER.k], [72 * 2200, 2]);
    });
  },

  async "a file changed in mid-run is not shown as fresh"() {
    const uri = written("moving.csv", textOf("base.csv"));
    const report = await estimateWhile(uri, () => written("moving.csv", textOf("noise.csv")));
    assert.equal(report.recommended.k, 2);
    assert.match(await hoverAt(uri, 0, 9), /has changed since/);
    assert.equal((await command("estimate", uri)).recommended.k, 0);
  },

  async "a file deleted in mid-run is not shown as fresh"() {
    const uri = written("leaving.csv", textOf("base.csv"));
    await vscode.window.showTextDocument(uri, { preview: false });
    const report = await estimateWhile(uri, () => rmSync(uri.fsPath));
    assert.equal(report.recommended.k, 2);
    assert.match(await hoverAt(uri, 0, 9), /has changed since/);
    assert.equal(await command("estimate", uri), undefined);
  },

  async "of ten quick runs the last wins"() {
    const uri = written("busy.csv", textOf("base.csv"));
    const runs = Array.from({ length: 9 }, () => command("estimate", uri));
    const last = await command("estimateDynamic", uri);
    await Promise.all(runs);
    assert.ok("HL" in last.estimates && last.diagnostics);
  },

  async "a command that a slow disk holds up does not replace a later one"() {
    const disk = slowToStart("slow", textOf("base.csv"));
    const uri = vscode.Uri.parse("slow:/held.csv");
    const ended = [];
    const [, last] = await Promise.all(
      ["estimate", "estimateDynamic"].map((name) =>
        command(name, uri).finally(() => ended.push(name)),
      ),
    ).finally(() => disk.dispose());
    assert.deepEqual(ended, ["estimate", "estimateDynamic"]);
    assert.ok("HL" in last.estimates && last.diagnostics);
  },

  async "a saved report opens, and its paragraph can be copied"() {
    const uri = uriOf("format-1.factors.json");
    assert.deepEqual(
      await command("openReport", uri),
      upgrade(JSON.parse(textOf("format-1.factors.json"))),
    );
    await command("copyMethodsParagraph", uri);
    assert.match(await vscode.env.clipboard.readText(), /20 series over 72 months.*@article/s);
  },
};

/** Each test's name, with "passed" or what it threw. */
export async function run() {
  const results = {};
  for (const [name, test] of Object.entries(TESTS)) {
    results[name] = await test().then(
      () => "passed",
      (error) => error.stack,
    );
    await vscode.commands.executeCommand("workbench.action.closeAllEditors");
  }
  return results;
}
