import { version } from "../../package.json";
import { InputError, OptionError, type Question } from "../core/base/errors";
import { quoted } from "../core/base/words";
import { explain } from "../platform/failure";
import { parse } from "./arguments";
import { chart } from "./chart";
import { estimate, reliability } from "./estimate";
import { exportAll } from "./export";
import { factors } from "./factors";
import { commandHelp, overview } from "./help";
import { prepare } from "./prepare";
import { read } from "./read";
import { risk } from "./risk";
import { simulate } from "./simulate";
import { deliver, tell } from "./terminal";

const COMMANDS = [estimate, reliability, read, prepare, factors, risk, chart, exportAll, simulate];
const HELP = ["--help", "-h"];

async function main([name, ...args]: string[]): Promise<void> {
  if (name === "--version" || name === "-v") return deliver(`${version}\n`);
  if (name === "help" || HELP.includes(name)) {
    const about = COMMANDS.find((command) => command.name === args[0]);
    return deliver(about ? commandHelp(about, args.includes("--full")) : overview(COMMANDS));
  }
  const command = COMMANDS.find((candidate) => candidate.name === name);
  if (!command) {
    const names = COMMANDS.map((candidate) => candidate.name).join(", ");
    throw new OptionError(
      `${name === undefined ? "Give a command" : `There is no command ${quoted(name)}`}: ${names}.`,
    );
  }
  if (args.some((arg) => HELP.includes(arg)))
    return deliver(commandHelp(command, args.includes("--full")));
  await command.run(parse(args, Object.assign({}, ...Object.values(command.groups))));
}

function describeChoices(choices: Question["choices"]): void {
  if (!choices.some(({ description }) => description)) return;
  const width = Math.max(...choices.map(({ value }) => value.length));
  for (const { value, description = "" } of choices)
    tell(`  ${value.padEnd(width)}  ${description.slice(0, 200)}`.trimEnd());
}

main(process.argv.slice(2)).catch((error: unknown) => {
  const isCall = error instanceof OptionError;
  tell(isCall ? `${error.message} See panel-factors --help.` : explain(error));
  if (error instanceof InputError) describeChoices(error.question?.choices ?? []);
  process.exitCode = isCall ? 2 : 1;
});
