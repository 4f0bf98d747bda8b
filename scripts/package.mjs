// Builds, then writes the .vsix in the repository's root.
import { binOf, node, VSIX } from "./tools.mjs";

node("scripts/build.mjs");
node(
  binOf("@vscode/vsce", "vsce"),
  "package",
  "--no-dependencies",
  "--allow-missing-repository",
  "--readme-path",
  "media/extension.md",
  "--out",
  VSIX,
);
