import type { Condition } from "../../src/semantics/dispatch/condition.js";
import type { Body, Dispatch } from "../../src/semantics/dispatch/dispatch.js";
import { dispatchesIn } from "../../src/semantics/dispatch/read-dispatch.js";
import { isEntityDeclaration } from "../../src/semantics/hierarchy/entity.js";
import { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { findAll } from "../../src/syntax/tree.js";
import { createProgram, type Files, ROOT, sourceFile } from "./project.js";

/** The hierarchy and dispatch models of an in-memory project. */
export function modelOf(sources: Files | string) {
  const program = createProgram(sources);
  const hierarchy = Hierarchy.of(program);
  const file = sourceFile(program);
  const entity = (name: string) => {
    const files = program.getSourceFiles().filter(({ fileName }) => fileName.startsWith(ROOT));
    const found = findAll(files, isEntityDeclaration)
      .map((declaration) => hierarchy.entityOfDeclaration(declaration))
      .find((each) => each?.name === name);
    if (!found) throw new Error(`No entity ${name}`);
    return found;
  };
  return { hierarchy, file, entity, dispatches: () => dispatchesIn(file, hierarchy) };
}

export function showCondition(condition: Condition): string {
  switch (condition.kind) {
    case "and":
    case "or":
      return `(${condition.operands.map(showCondition).join(` ${condition.kind} `)})`;
    case "not":
      return `not ${showCondition(condition.operand)}`;
    case "instanceof":
      return condition.target.name;
    case "constructor":
      return `exactly ${condition.target.name}`;
    case "tag":
      return `${condition.tag.name}=${String(condition.value)}`;
    case "nullish":
      return condition.values.join("/");
    case "other":
      return `<${condition.node.getText()}>`;
  }
}

/** A dispatch on one line: `Letter: return 1; | Box: return 2; | else: return 0;`. */
export function showDispatch({ branches, fallback, hasTrailingFallback }: Dispatch) {
  const show = ({ nodes }: Body) => nodes.map((node) => node.getText()).join(" ");
  return [
    ...branches.map(({ condition, body }) => `${showCondition(condition)}: ${show(body)}`),
    ...(fallback ? [`${hasTrailingFallback ? "then" : "else"}: ${show(fallback)}`] : []),
  ].join(" | ");
}
