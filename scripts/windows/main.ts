// Runs the build on Windows' Node under Wine, and through PowerShell 7, and compares it with Linux.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { messageOf } from "../../src/core/base/errors";
import { checksOf, furnish } from "./checks";
import { localNode, type Outcome, powerShell, windowsNode } from "./tools";

function versionOf(wanted: string, { status, stdout, stderr }: Outcome, pattern: RegExp): string {
  if (status === 0 && pattern.test(stdout)) return stdout.trim();
  throw new Error(`This needs ${wanted}, and got: ${(stderr || stdout).trim()} (exit ${status})`);
}

async function check(folder: string): Promise<void> {
  const [pwsh, windows] = [powerShell(folder), windowsNode(folder)];
  const versions = [
    versionOf(
      "PowerShell 7.3 or later",
      pwsh("-Command", '"PowerShell $($PSVersionTable.PSVersion)"'),
      / 7\.([3-9]|\d\d)/,
    ),
    versionOf(
      "Windows' Node",
      windows("-p", "'Node ' + process.version + ' for ' + process.platform"),
      /win32/,
    ),
  ];
  console.log(`${versions.join(" and ")}, against Node ${process.version} for ${process.platform}`);
  await furnish(folder);
  const checks = checksOf({ folder, linux: localNode(folder), windows, pwsh });
  let passed = 0;
  for (const [name, run] of checks) {
    try {
      run();
      passed++;
      console.log(`ok      ${name}`);
    } catch (error) {
      console.log(`FAILED  ${name}\n${messageOf(error)}\n`);
    }
  }
  console.log(`${passed} of ${checks.length} checks passed.`);
  process.exitCode = passed === checks.length ? 0 : 1;
}

const folder = mkdtempSync(join(tmpdir(), "windows é "));
check(folder)
  .catch((error: unknown) => {
    console.error(messageOf(error));
    process.exitCode = 1;
  })
  .finally(() => rmSync(folder, { recursive: true, force: true }));
