import { isTypeScriptName } from "../compiler/file-names.js";
import ts from "../compiler/typescript.cjs";

/** Files of markup with `<script>` blocks. */
export const COMPONENT_EXTENSIONS = [".vue", ".svelte"];

export function isComponentName(fileName: string): boolean {
  return COMPONENT_EXTENSIONS.some((extension) => fileName.endsWith(extension));
}

/** A component, cut into two texts of its own length: in each, what belongs to the other is blank. */
export interface Component {
  readonly code: string;
  readonly markup: string;
  readonly scriptKind: ts.ScriptKind;
}

/** A script; or a comment or a page's head, whose scripts are not the component's. */
const BLOCK =
  /<!--.*?-->|<svelte:head\b.*?<\/svelte:head>|(<script(?=[\s>])(?:"[^"]*"|'[^']*'|[^'">])*(?<!\/)>)(.*?)<\/script\s*>/gs;

export function readComponent(text: string): Component {
  let [code, markup] = ["", ""];
  let scriptKind = ts.ScriptKind.JS;
  for (const { index, 1: tag, 2: script = "" } of text.matchAll(BLOCK)) {
    if (tag === undefined || /\stype=["']?(?!module|text\/typescript)\w/.test(tag)) continue;
    const before = text.slice(code.length, index + tag.length);
    code += blank(before) + script;
    markup += before + blank(script);
    const language = /\slang=["']?(tsx?|typescript)\b/.exec(tag)?.[1];
    if (language) scriptKind = language === "tsx" ? ts.ScriptKind.TSX : ts.ScriptKind.TS;
  }
  const rest = text.slice(code.length);
  return { code: code + blank(rest), markup: markup + rest, scriptKind };
}

function blank(text: string): string {
  return text.replaceAll(/[^\n\r\u2028\u2029]/g, " ");
}

/** The values that a component's scripts declare or import, and whose names its markup spells. */
export function valuesUsedInMarkup({ code, markup, scriptKind }: Component): string[] {
  const words = new Set(markup.match(/[\p{ID_Start}_][\p{ID_Continue}$]*/gu));
  const { statements } = ts.createSourceFile("", code, ts.ScriptTarget.Latest, false, scriptKind);
  return statements.flatMap(valuesDeclaredBy).filter((name) => words.has(name));
}

function valuesDeclaredBy(node: ts.Node): string[] {
  if (ts.isIdentifier(node)) return [node.text];
  if (ts.isVariableStatement(node))
    return node.declarationList.declarations.flatMap(valuesDeclaredBy);
  if (
    ts.isObjectBindingPattern(node) ||
    ts.isArrayBindingPattern(node) ||
    ts.isNamedImports(node)
  ) {
    return node.elements.flatMap(valuesDeclaredBy);
  }
  if (ts.isImportDeclaration(node)) {
    const clause = node.importClause;
    const parts =
      clause && !ts.isTypeOnlyImportDeclaration(clause) ? [clause.name, clause.namedBindings] : [];
    return parts.flatMap((part) => (part ? valuesDeclaredBy(part) : []));
  }
  const isValue =
    ts.isVariableDeclaration(node) ||
    ts.isBindingElement(node) ||
    ts.isFunctionDeclaration(node) ||
    ts.isClassDeclaration(node) ||
    ts.isEnumDeclaration(node) ||
    ts.isNamespaceImport(node) ||
    (ts.isImportSpecifier(node) && !node.isTypeOnly);
  return isValue && node.name ? valuesDeclaredBy(node.name) : [];
}

/** Why a component cannot go from one text to the other, as a clause. */
export function harmToComponent(before: string, after: string): string | undefined {
  const [old, edited] = [readComponent(before), readComponent(after)];
  const squeezed = ({ markup }: Component): string => markup.replaceAll(/\s+/g, "");
  if (squeezed(old) !== squeezed(edited))
    return "it would change the component outside its scripts";
  const exportsIn = ({ code }: Component): number =>
    code.match(/\bexport\b(?!\s+(?:type|interface)\b)/g)?.length ?? 0;
  if (exportsIn(edited) > exportsIn(old)) return "the component's script would need a new export";
  const kept = valuesUsedInMarkup(edited);
  const lost = valuesUsedInMarkup(old).find((name) => !kept.includes(name));
  return lost && `the component's markup uses \`${lost}\`, which its script would lose`;
}

/** Whether the presets apply to a file: it is TypeScript, or a component whose script is. */
export function isTypeScript(fileName: string, text: string): boolean {
  return isComponentName(fileName)
    ? readComponent(text).scriptKind !== ts.ScriptKind.JS
    : isTypeScriptName(fileName);
}
