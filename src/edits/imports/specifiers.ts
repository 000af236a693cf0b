import path from "node:path/posix";
import { isTypeScriptName } from "../../compiler/file-names.js";
import ts from "../../compiler/typescript.cjs";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import {
  importStatementsOf,
  moduleFileOf,
  specifierNodeOf,
  specifierOf,
} from "../../semantics/modules/bindings.js";

const EXTENSION = /(?:\.d)?\.([cm]?)[jt]sx?$/;

/** An import that exists, as a model for new ones. */
interface Precedent {
  readonly specifier: string;
  readonly file: ts.SourceFile;
}

export function isRelative(specifier: string): boolean {
  return /^\.\.?(?:\/|$)/.test(specifier);
}

/** How `from` would import `to`: like its other imports, or like those of `model` if it has none. */
export function specifierFor(
  from: ts.SourceFile,
  to: ts.SourceFile,
  model: ts.SourceFile,
  hierarchy: Hierarchy,
): string {
  const own = precedentsIn(from, hierarchy);
  const existing = own.find(({ file }) => file === to);
  if (existing) return existing.specifier;

  const precedents = [...own, ...precedentsIn(model, hierarchy), ...precedentsIn(to, hierarchy)];
  const target = to.fileName.replace(EXTENSION, "");
  const showsStyle = precedents.some((each) => isRelative(each.specifier) || aliasOf(each));
  const others = showsStyle
    ? []
    : hierarchy.ownedFiles.slice(0, 50).flatMap((file) => precedentsIn(file, hierarchy));
  const extension = extensionFor(
    to,
    [...precedents, ...others],
    hierarchy.program.getCompilerOptions(),
  );
  for (const precedent of precedents) {
    if (isRelative(precedent.specifier)) break;
    const alias = aliasOf(precedent);
    if (alias && target.startsWith(alias.directory)) {
      return alias.prefix + target.slice(alias.directory.length) + extension;
    }
  }
  const relative = path.relative(path.dirname(from.fileName), target);
  return (isRelative(relative) ? relative : `./${relative}`) + extension;
}

/** Whether an import names a package, as opposed to a file by its path or by a path alias. */
export function namesPackage(declaration: ts.ImportDeclaration, checker: ts.TypeChecker): boolean {
  const specifier = specifierOf(declaration);
  const file = moduleFileOf(declaration.moduleSpecifier, checker);
  // `@/shapes` and `src/shapes` name a folder's index, though no file name shows the alias.
  const isFolder =
    /^(?:@\/|~|#)/.test(specifier) ||
    (/^\w.*\//.test(specifier) && !!file?.fileName.includes(`/${specifier}/index.`));
  return !isRelative(specifier) && !isFolder && !(file && aliasOf({ specifier, file }));
}

function precedentsIn(importer: ts.SourceFile, hierarchy: Hierarchy): Precedent[] {
  return importStatementsOf(importer).flatMap((declaration) => {
    const file = moduleFileOf(specifierNodeOf(declaration), hierarchy.checker);
    return file && hierarchy.isOwned(file) ? [{ specifier: specifierOf(declaration), file }] : [];
  });
}

/** From `@/shapes/circle` for `/app/src/shapes/circle.ts`: that `@/` stands for `/app/src/`. */
function aliasOf({
  specifier,
  file,
}: Precedent): { prefix: string; directory: string } | undefined {
  const written = specifier.replace(EXTENSION, "").split("/");
  const actual = file.fileName.replace(EXTENSION, "").split("/");
  const { length } = written;
  while (written.length > 1 && written.at(-1) === actual.at(-1)) {
    written.pop();
    actual.pop();
  }
  return written.length < length
    ? { prefix: `${written.join("/")}/`, directory: `${actual.join("/")}/` }
    : undefined;
}

function extensionFor(
  to: ts.SourceFile,
  precedents: readonly Precedent[],
  { module = ts.ModuleKind.CommonJS }: ts.CompilerOptions,
): string {
  const [written = "", format = ""] = EXTENSION.exec(to.fileName) ?? [];
  const model = precedents.find((each) => isRelative(each.specifier) || aliasOf(each))?.specifier;
  if (model && isTypeScriptName(model)) return written;
  const isNode = module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  return format || (model ? EXTENSION.test(model) : isNode) ? `.${format}js` : "";
}
