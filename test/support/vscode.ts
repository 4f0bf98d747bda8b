// As much of the editor's API as an export needs, for a test to play a desktop's dialogs and shells.
import { statSync } from "node:fs";
import { posix } from "node:path";
import { vi } from "vitest";

export const fileUri = (file) => {
  const path = file.replaceAll("\\", "/");
  return {
    scheme: "file",
    path,
    fsPath: file,
    toString: () => path,
    with: (change) => fileUri(change.path),
  };
};

export const editor = {
  Uri: { joinPath: (uri, ...parts) => fileUri(posix.join(uri.path, ...parts)) },
  env: { shell: "", clipboard: { writeText: vi.fn() } },
  window: {
    tabGroups: { all: [] },
    showSaveDialog: vi.fn(),
    showWarningMessage: vi.fn(),
    setStatusBarMessage: vi.fn(),
  },
  workspace: { textDocuments: [], fs: { stat: async ({ fsPath }) => statSync(fsPath) } },
};

/** A finished analysis of `file`. */
export const analysisOf = (file, report) => ({
  uri: fileUri(file),
  report,
  shown: { name: "panel.csv", report, isComplete: true, origin: { isSaved: false, options: {} } },
  status: { kind: "idle" },
  settled: Promise.resolve(),
  checkStale: async () => false,
});
