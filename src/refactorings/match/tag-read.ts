import ts from "../../compiler/typescript.cjs";
import type { Code, Substitute } from "../../edits/code.js";
import { isVariableName } from "../../edits/names.js";
import { quoted } from "../../edits/style.js";
import { functionOf } from "../../syntax/expressions.js";
import { isReference } from "../../syntax/references.js";
import { findAll } from "../../syntax/tree.js";
import { allPartsOf } from "../analysis/routes.js";
import { isSubject, provesExhaustive } from "../analysis/subject.js";
import { localName } from "../writing/in-place.js";
import type { Scope } from "../writing/scope.js";
import type { Discriminant } from "./cases.js";
import { testedPropertyOf } from "./existing-tag.js";
import type { Operand } from "./operand.js";

/** What the `switch` is on. Code that needs the tag itself narrowed gets it in a constant. */
export interface TagRead {
  readonly text: string;
  readonly declaration?: Code;
  /** Spells the fallback's reads of the tag as that constant. */
  readonly inFallback?: Substitute;
}

export function tagReadOf(
  { name, narrows }: Discriminant,
  operand: Operand,
  scope: Scope,
): TagRead {
  const { draft, style } = scope;
  const { dispatch, hierarchy } = draft;
  const isPlain = isVariableName(name) || /^#?[a-z]+$/.test(name);
  const key = isPlain ? `.${name}` : `${operand.isOptional ? "." : ""}[${quoted(name, style)}]`;
  const text = `${operand.name}${operand.isOptional ? "?" : ""}${key}`;
  if (testedPropertyOf(dispatch) !== name) return { text };

  const locals = new Set(
    dispatch.tests.map(({ via }) => (via && !functionOf(via) ? via : undefined)),
  );
  const isLocal = (node: ts.Node): boolean =>
    isReference(node) &&
    locals.has(hierarchy.symbolAt(node)?.valueDeclaration ?? dispatch.anchor.getSourceFile());
  if (!operand.binding) {
    const [mention] =
      narrows && locals.size === 1 ? findAll(allPartsOf(dispatch).nodes, isLocal) : [];
    return { text: mention?.getText() ?? text };
  }
  if (!provesExhaustive(dispatch) || operand.isOptional) return { text };
  const constant = localName(isVariableName(name) ? name : "tag", draft);
  const isRead = (node: ts.Node): boolean =>
    isLocal(node) ||
    (ts.isPropertyAccessExpression(node) &&
      node.name.text === name &&
      isSubject(node.expression, dispatch));
  return {
    text: constant,
    declaration: `const ${constant} = ${text}${style.end}`,
    inFallback: (node) => (isRead(node) ? constant : undefined),
  };
}
