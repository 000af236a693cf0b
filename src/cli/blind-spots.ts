import { isBuiltin } from "node:module";
import path from "node:path";
import { isJavaScriptName } from "../compiler/file-names.js";
import ts from "../compiler/typescript.cjs";
import { counted } from "../core/prose.js";
import { isChecked } from "../service/diagnose.js";
import { lineOf } from "../syntax/tree.js";
import type { Layout } from "../workspace/layout.js";
import type { Selection } from "../workspace/open.js";
import { displayPath, isWithin, resolveArgument } from "../workspace/paths.js";
import { isUnreadableName, unlistedFilesOf } from "../workspace/unlisted.js";

const MAX_EXAMPLES = 3;

/** What a bundler loads, and what holds no class. */
const ASSET = /\.(?:[ls]?[ace]ss|json|svg|png|jpe?g|gif|webp|avif|woff2?|wasm|html|md|txt)$|\?/;

/** A tool's settings are no part of the program. */
const SETTINGS = /(?:^\.|\.config\.|rc\.)[^/]*$/;

/** What a run could not see, so that finding nothing is never taken for more than it is. */
export class BlindSpots {
  /** The first place that imports each. */
  readonly #unresolved = new Map<string, string>();

  constructor(
    private readonly selection: Selection,
    private readonly paths: readonly string[],
  ) {}

  /** Notes the modules that a file takes names from, and whose types cannot be found. */
  readImports(file: ts.SourceFile, program: ts.Program): void {
    for (const statement of file.statements) {
      const specifier = specifierOf(statement);
      if (!specifier || !ts.isStringLiteral(specifier)) continue;
      const { text } = specifier;
      if (this.#unresolved.has(text) || isBuiltin(text) || ASSET.test(text)) continue;
      if (program.getTypeChecker().getSymbolAtLocation(specifier)) continue;
      this.#unresolved.set(text, `${displayPath(file.fileName)}:${lineOf(specifier)}`);
    }
  }

  /** One line for each kind, with what to do about it. */
  describe(): string[] {
    const { workspace, files, scope } = this.selection;
    const folders = this.paths.length > 0 ? this.paths.map(resolveArgument) : [scope];
    const isAsked = (name: string): boolean => folders.some((folder) => isWithin(folder, name));
    const selected = new Set(files.map(({ fileName }) => fileName));
    const faults = workspace.layout.faults.filter(({ configPath }) => isAsked(configPath));
    const unlisted = unlistedFilesOf(workspace.layout).filter(
      (name) =>
        isAsked(name) &&
        !selected.has(name) &&
        !SETTINGS.test(path.basename(name)) &&
        !faults.some(({ configPath }) => isWithin(path.dirname(configPath), name)),
    );
    const untyped = [
      ...files.filter((file) => !isChecked(workspace, file)).map(({ fileName }) => fileName),
      ...unlisted.filter(isJavaScriptName),
    ];
    const imports = [...this.#unresolved].map(([name, place]) => `"${name}" at ${place}`);
    return [
      ...unusable(faults),
      ...skipped(
        unlisted.filter((name) => !isJavaScriptName(name) && !isUnreadableName(name)),
        "that no tsconfig.json includes",
        "To check them, name their tsconfig with --project.",
      ),
      ...skipped(untyped, "of JavaScript", "The presets apply to TypeScript."),
      ...skipped(
        unlisted.filter(isUnreadableName),
        "in other formats",
        "Of components, only those of Vue and Svelte are read.",
      ),
      ...(imports.length > 0
        ? [
            `Found no types for ${counted(imports.length, "imported module")} (${examples(imports)}), so nothing is reported on their classes. Install or build them, or correct \`paths\`.`,
          ]
        : []),
    ];
  }

  print(): void {
    for (const line of this.describe()) process.stderr.write(`${line}\n`);
  }
}

function specifierOf(statement: ts.Statement): ts.Expression | undefined {
  if (ts.isImportDeclaration(statement)) return statement.importClause && statement.moduleSpecifier;
  if (ts.isExportDeclaration(statement)) return statement.moduleSpecifier;
  const reference = ts.isImportEqualsDeclaration(statement) ? statement.moduleReference : undefined;
  return reference && ts.isExternalModuleReference(reference) ? reference.expression : undefined;
}

function unusable(faults: Layout["faults"]): string[] {
  const [first] = faults;
  if (!first) return [];
  const folders = [
    ...new Set(faults.map(({ configPath }) => displayPath(path.dirname(configPath)))),
  ];
  return [
    `Skipped ${counted(folders.length, "package")} whose tsconfig cannot be used (${examples(folders)}). ${first.fault}`,
  ];
}

function skipped(fileNames: readonly string[], kind: string, advice: string): string[] {
  if (fileNames.length === 0) return [];
  const names = examples(fileNames.map(displayPath));
  return [`Skipped ${counted(fileNames.length, "file")} ${kind} (${names}). ${advice}`];
}

function examples(items: readonly string[]): string {
  return [...items.slice(0, MAX_EXAMPLES), ...(items.length > MAX_EXAMPLES ? ["…"] : [])].join(
    ", ",
  );
}
