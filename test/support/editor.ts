// A real VS Code for tests and benchmarks: code-server on loopback, with a fresh profile, in Chromium.
import { execFileSync, spawn } from "node:child_process";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { EDITOR_HOME } from "../../scripts/editor-home.mjs";
import { VSIX } from "../../scripts/tools.mjs";
import { launchBrowser } from "./browser";

export const CODE_SERVER = {
  "code-server (node scripts/install-editor.mjs)": existsSync(join(EDITOR_HOME, "installed")),
};

const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.quickOpen.closeOnFocusLost": false,
  "workbench.enableExperiments": false,
  "security.workspace.trust.startupPrompt": "never",
  "security.workspace.trust.banner": "never",
  "chat.disableAIFeatures": true,
  "telemetry.telemetryLevel": "off",
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "editor.minimap.enabled": false,
  "files.autoSave": "off",
  "git.enabled": false,
  "remote.autoForwardPorts": false,
};

/** The workspace is a new folder, with a space and an accent in its name, holding copies of `files`. */
export async function startEditor({
  files = [],
  isInstalled = true,
  isTrusted = false,
  flags = [],
  settings = {},
}: {
  files?: string[];
  isInstalled?: boolean;
  isTrusted?: boolean;
  flags?: string[];
  settings?: Record<string, unknown>;
}) {
  const home = mkdtempSync(join(tmpdir(), "editor-"));
  const workspace = join(home, "mes données");
  for (const folder of [workspace, join(home, "data/User")]) mkdirSync(folder, { recursive: true });
  for (const file of files) copyFileSync(file, join(workspace, basename(file)));
  writeFileSync(
    join(home, "data/User/settings.json"),
    JSON.stringify({ ...SETTINGS, ...settings }),
  );
  writeFileSync(join(home, "config.yaml"), "auth: none\n");

  const node = join(EDITOR_HOME, "node/bin/node");
  const profile = [
    join(EDITOR_HOME, "server/out/node/entry.js"),
    `--config=${home}/config.yaml`,
    `--user-data-dir=${home}/data`,
    `--extensions-dir=${home}/extensions`,
  ];
  const { PORT: _port, VSCODE_IPC_HOOK_CLI: _hook, ...inherited } = process.env;
  const env = {
    ...inherited,
    HOME: home,
    XDG_DATA_HOME: home,
    XDG_CONFIG_HOME: home,
    EXTENSIONS_GALLERY: "{}",
  };
  if (isInstalled)
    execFileSync(node, [...profile, "--install-extension", resolve(VSIX)], { env, stdio: "pipe" });
  const quiet = [
    "telemetry",
    "update-check",
    "proxy",
    ...(isTrusted ? ["workspace-trust"] : []),
  ].map((what) => `--disable-${what}`);
  // In a process group of its own, so that one signal ends its extension hosts too.
  const server = spawn(node, [...profile, "--bind-addr=127.0.0.1:0", ...quiet, ...flags], {
    env,
    detached: true,
  });
  const group = server.pid ?? NaN;
  const kill = () =>
    server.exitCode === null && server.signalCode === null && process.kill(-group, "SIGKILL");
  process.once("exit", kill);
  const url = await new Promise<string>((found, failed) => {
    let log = "";
    const read = (text: Buffer) => {
      log = (log + text).slice(-4000);
      const address = /listening on (http:\S+?)\/?\s/.exec(log);
      if (address) found(address[1]);
    };
    server.stdout.on("data", read);
    server.stderr.on("data", read);
    server.once("exit", () => failed(new Error(`code-server stopped: ${log}`)));
  });
  const browser = await launchBrowser();
  const context = await browser.newContext({
    viewport: { width: 1500, height: 950 },
    permissions: ["clipboard-read", "clipboard-write"],
  });
  const page = await context.newPage();
  page.setDefaultTimeout(60_000);
  const pidsOf = (part: string) =>
    processesIn(group)
      .filter(({ command }) => command.includes(part))
      .map(({ pid }) => pid);
  const shoot = (name: string) => page.screenshot({ path: `build/screenshots/${name}.png` });
  return {
    page,
    url,
    home,
    workspace,
    address: `${url}/?folder=${encodeURIComponent(workspace)}`,
    shoot,
    /** For `afterEach`. */
    async shootIfFailed({ name, result }: { name: string; result?: { state: string } }) {
      if (result?.state === "fail") await shoot(`failed ${name.slice(0, 30)}`);
    },
    /** The ids of this editor's computing processes. */
    engines: () => pidsOf("engine.js"),
    hosts: () => pidsOf("--type=extensionHost"),
    async stop() {
      await browser.close();
      process.off("exit", kill);
      kill();
      rmSync(home, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}

function processesIn(group: number) {
  return readdirSync("/proc").flatMap((pid) => {
    try {
      const isMember =
        Number(readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ")[2]) === group;
      return isMember
        ? [{ pid: Number(pid), command: readFileSync(`/proc/${pid}/cmdline`, "utf8") }]
        : [];
    } catch {
      return [];
    }
  });
}
