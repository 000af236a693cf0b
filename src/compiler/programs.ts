import path from "node:path";
import type { ProgramInputs } from "./inputs.js";
import { hasRemovedOption } from "./native/options.js";
import { NativeProgram } from "./native/program.js";
import { Server } from "./native/server.js";
import ts from "./typescript.cjs";

/** A program on the native checker where the project has TypeScript 7.1 or later, else on the classic one. */
export function buildProgram(inputs: ProgramInputs): ts.Program {
  const { options, oldProgram } = inputs;
  const { configFilePath } = options;
  const server =
    typeof configFilePath === "string" && !hasRemovedOption(options)
      ? Server.for(path.dirname(configFilePath))
      : undefined;
  if (server) return NativeProgram.create(server, inputs);
  return ts.createProgram({
    ...inputs,
    oldProgram: NativeProgram.of(oldProgram) ? undefined : oldProgram,
  });
}

/**
 * The garbage collector cannot see the native compiler's memory, so a program's owner says when it
 * is `spare`, and lasts while it is among the few last used, or `spent`.
 */
export function retireProgram(program: ts.Program, state: "spare" | "spent"): void {
  NativeProgram.of(program)?.retire(state);
}

/** Notes a use of a program. False if it was retired and is gone, or its compiler has ended. */
export function reuseProgram(program: ts.Program): boolean {
  const native = NativeProgram.of(program);
  native?.noteUse();
  return native?.isAlive ?? true;
}

/** "The 'files' list is empty" and "No inputs were found": normal in a root that only references. */
const EMPTY_PROJECT_CODES = new Set([18002, 18003]);

/** An unknown option, one with a suggestion, and an unknown value. */
const UNKNOWN_OPTION_CODES = new Set([5023, 5025, 6046]);

/** What is wrong with a tsconfig. An option that only the project's newer compiler knows is not. */
export function configErrorOf(
  commandLine: ts.ParsedCommandLine,
  configPath: string,
): ts.Diagnostic | undefined {
  const isFault = ({ code }: { code: number }): boolean => !EMPTY_PROJECT_CODES.has(code);
  const errors = ts.getConfigFileParsingDiagnostics(commandLine).filter(isFault);
  const certain = errors.find(({ code }) => !UNKNOWN_OPTION_CODES.has(code));
  if (certain || errors.length === 0) return certain;
  const native = Server.for(path.dirname(configPath))?.readConfig(configPath);
  return native && !native.errors.some(isFault) ? undefined : errors[0];
}
