// How each shell wants a word quoted.

/** `powershell` is Windows PowerShell 5.1, and `pwsh` its successor. Git Bash is `posix`. */
export type Shell = "posix" | "wsl" | "fish" | "cmd" | "powershell" | "pwsh";

/** The shell at this path. One that is unknown, or not named, is taken for the system's usual one. */
export function shellAt(path: string, isWindows: boolean): Shell {
  const name = (path.split(/[\\/]/).pop() ?? "").toLowerCase().replace(/\.exe$/, "");
  if (name === "cmd" || name === "fish") return name;
  if (name.startsWith("pwsh") || (name === "powershell" && !isWindows)) return "pwsh";
  if (!isWindows) return "posix";
  if (name === "wsl" || /[\\/](system32|sysnative|windowsapps)[\\/]bash\.exe$/i.test(path))
    return "wsl";
  return /^(git-)?(ba|z|da|k)?sh$/.test(name) ? "posix" : "powershell";
}

/** As a Windows program splits its command line. A doubled quote, unlike \", fools no shell on the way. */
const forWindows = (word: string): string =>
  `"${word.replace(/\\+(?="|$)/g, "$&$&").replaceAll('"', '""')}"`;

function posix(word: string): string {
  return /^[\w./:,@+-][\w./:=,@+-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** Quotes do not stop %NAME% from being replaced, so each percent sign stands outside them. */
function cmd(word: string): string {
  return /^[\w./:\\-]+$/.test(word) ? word : word.split("%").map(forWindows).join("^%");
}

/** Unquoted, a comma makes an array and 2020.10 a number. Curly quotes end a string too. */
function pwsh(word: string): string {
  const isPlain = /^(--[a-z-]+|[a-z][\w./:\\-]*|[1-9]\d*|0)$/i.test(word);
  return isPlain ? word : `'${word.replace(/['‘’‚‛]/g, "$&$&")}'`;
}

const QUOTERS: Record<Shell, (word: string) => string> = {
  posix,
  wsl: posix,
  fish: (word) => (posix(word) === word ? word : `'${word.replace(/['\\]/g, "\\$&")}'`),
  cmd,
  // It hands its arguments unescaped to the batch file of `programFor`, which cmd runs.
  powershell: (word) => pwsh(/["&|<>^%]|\\$/.test(word) ? cmd(word) : word),
  pwsh,
};

export const quoteFor = (shell: Shell, word: string): string => QUOTERS[shell](word);

/** For the bare name Windows PowerShell picks npm's .ps1 launcher, which its default policy refuses to run. */
export const programFor = (shell: Shell): string =>
  shell === "powershell" ? "panel-factors.cmd" : "panel-factors";

/** A file's path as the shell sees it: WSL mounts C: at /mnt/c. */
export function pathFor(shell: Shell, path: string): string {
  if (shell !== "wsl") return path;
  return path
    .replaceAll("\\", "/")
    .replace(/^([a-z]):/i, (_, drive: string) => `/mnt/${drive.toLowerCase()}`)
    .replace(/^\/\/wsl(\$|\.localhost)\/[^/]+/i, "");
}
