import ts from "../compiler/typescript.cjs";
import { jumpsIn } from "./completion.js";
import { isValueHolder } from "./expressions.js";

/** What a function is called: its own name, or that of the variable or property that holds it. */
export function functionNameOf(node: ts.SignatureDeclaration): string | undefined {
  return ts
    .getNameOfDeclaration(ts.isPropertyDeclaration(node.parent) ? node.parent : node)
    ?.getText();
}

/** The name by which a function is called: its own, its variable's or property's, or its class's. */
export function nameOfFunction(node: ts.SignatureDeclaration): ts.MemberName | undefined {
  const { parent } = node;
  const named = ts.isConstructorDeclaration(node)
    ? node.parent
    : isValueHolder(parent)
      ? parent
      : node;
  const { name } = named;
  return name && ts.isMemberName(name) ? name : undefined;
}

/** The parameters that take arguments, so not a `this` parameter. */
export function parametersOf({ parameters }: ts.SignatureDeclaration): ts.ParameterDeclaration[] {
  return parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== "this");
}

/** The values that a function's body returns. */
export function returnedBy(body: ts.ConciseBody): ts.Expression[] {
  if (!ts.isBlock(body)) return [body];
  return jumpsIn([body])
    .filter(ts.isReturnStatement)
    .flatMap(({ expression }) => expression ?? []);
}
