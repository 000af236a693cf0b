import type ts from "typescript";
import { isJavaScriptName } from "../compiler/file-names.js";
import type { Check, Finding, Fix, TargetChoice } from "./check.js";
import type { Project } from "./project.js";

/** One word of a POSIX shell command, quoted only if it needs to be. */
function shellWord(text: string): string {
  return /^[\p{L}\p{N}_@%+=:,./-]+$/u.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

/** Where a printed command will run. */
export interface CommandContext extends Pick<Project, "pathOf"> {
  /** The tsconfig to name, if the command would not find it by itself. */
  readonly tsconfig: string | undefined;
  /** Where a node starts in the file, if the compiler was given another text. */
  placeOf?(node: ts.Node): ts.LineAndCharacter;
}

/** The command that prints a rewrite. */
export function rewriteCommand(
  { target, anchor, sharesLine }: TargetChoice,
  context: CommandContext,
): string {
  return commandAt(anchor, sharesLine, `--to ${target}`, context);
}

/** The command that prints a finding's fix. None for JavaScript, which the command leaves alone. */
export function fixCommand(
  check: Check,
  { node }: Finding,
  { choice }: Fix,
  context: CommandContext,
): string | undefined {
  if (isJavaScriptName(node.getSourceFile().fileName)) return undefined;
  return choice
    ? rewriteCommand(choice, context)
    : commandAt(node, true, `--rule ${check.name}`, context);
}

function commandAt(
  node: ts.Node,
  withColumn: boolean,
  selection: string,
  context: CommandContext,
): string {
  const file = node.getSourceFile();
  const { line, character } =
    context.placeOf?.(node) ?? file.getLineAndCharacterOfPosition(node.getStart());
  const place = [context.pathOf(file.fileName), line + 1, ...(withColumn ? [character + 1] : [])];
  const project = context.tsconfig && ` --project ${pathWord(context.pathOf(context.tsconfig))}`;
  return `npx polymorph refactor ${pathWord(place.join(":"))} ${selection}${project ?? ""}`;
}

function pathWord(text: string): string {
  return shellWord(text.startsWith("-") ? `./${text}` : text);
}
