import ts from "typescript";
import { type Code, layOut } from "../../edits/code.js";
import { isReference, namesDeclaredBy } from "../../syntax/references.js";
import { findAll } from "../../syntax/tree.js";

const PLAIN_STYLE = { eol: "\n", indent: " ", quote: '"', end: ";" };

/** Marks a parameter that the body does not use, as compilers and linters expect. */
export function parameterName(name: string, body: Code): string {
  return name.startsWith("_") || mentions(body, name) ? name : `_${name}`;
}

/** Whether code refers to a variable of this name that it does not itself declare at its top. */
export function mentions(code: Code, name: string): boolean {
  if (!code.includes(name)) return false;
  const text = `async function f() {\n${layOut(code, PLAIN_STYLE)}\n}`;
  const [wrapper] = ts.createSourceFile("body.ts", text, ts.ScriptTarget.Latest, true).statements;
  const statements =
    (wrapper && ts.isFunctionDeclaration(wrapper) && wrapper.body?.statements) || [];
  return (
    !namesDeclaredBy(statements).some((each) => each.text === name) &&
    findAll(statements, isReference).some((each) => each.text === name)
  );
}
