import ts from "../compiler/typescript.cjs";

/** What a function is called: its own name, or that of the variable or property that holds it. */
export function functionNameOf(node: ts.SignatureDeclaration): string | undefined {
  return ts
    .getNameOfDeclaration(ts.isPropertyDeclaration(node.parent) ? node.parent : node)
    ?.getText();
}
