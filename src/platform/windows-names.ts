// Node passes a path to Windows in a form that skips Windows' rules for names. Without these checks it
// would make files that Explorer and most programs can neither open nor delete.
import { devNull } from "node:os";
import { win32 } from "node:path";
import { InputError } from "../core/base/errors";

/** With any extension. */
const DEVICE = /^(nul|con|prn|aux|conin\$|conout\$|(?:com|lpt)[1-9¹²³]) *(?:\.|:?$)/i;

function faultOf(name: string): string | undefined {
  const device = DEVICE.exec(name)?.[1];
  if (device) return `Windows keeps the name ${device.toUpperCase()} for a device`;
  const forbidden = /[<>:"|?*]/.exec(name)?.[0];
  if (forbidden) return `Windows allows no ${forbidden} in a file's name`;
  if (/[. ]$/.test(name) && name !== "." && name !== "..")
    return "on Windows a file's name cannot end in a dot or a space";
  return undefined;
}

/** Where to write for `path`. On Windows, NUL is the null device, and other reserved names are refused. */
export function writablePath(path: string): string {
  // A path that starts with \\.\ names a device or a pipe on purpose.
  if (process.platform !== "win32" || /^[\\/]{2}\.[\\/]/.test(path)) return path;
  const name = win32.basename(path);
  if (/^nul:?$/i.test(name)) return devNull;
  const fault = faultOf(name);
  if (fault) throw new InputError(`Cannot write ${path}: ${fault}. Choose another name.`);
  return path;
}
