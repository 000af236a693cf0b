import ts from "../../compiler/typescript.cjs";
import { block, lines } from "../../edits/code.js";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import { isConst } from "../../syntax/expressions.js";
import { isReference } from "../../syntax/references.js";
import { enclosingFunction, findAll } from "../../syntax/tree.js";
import { familyOf } from "../analysis/family.js";
import { closeBases } from "../analysis/form.js";
import { declaringFunctionOf, isWrittenAfter } from "../analysis/mutation.js";
import { readsNarrowedBefore } from "../analysis/narrowing.js";
import { isSubject } from "../analysis/subject.js";
import { weighPlumbing, weighPublishedInterface } from "../drawbacks.js";
import { replaceWithCall } from "../extraction/call-site.js";
import { isEvolving } from "../extraction/evolving.js";
import { planExtraction } from "../extraction/extraction.js";
import { type Output, outputsOf } from "../extraction/outputs.js";
import type { Extraction } from "../extraction/plan.js";
import type { Draft } from "../writing/draft.js";
import { NewType, purposeOf, statementOf } from "../writing/new-type.js";
import { Scope } from "../writing/scope.js";
import { declareVisitor, extendVisitor } from "./declarations.js";
import { visitorMembersOf } from "./members.js";
import { existingProtocolOf } from "./protocol.js";
import { planSlots } from "./slots.js";

/*
 * if (shape instanceof Circle) return shape.radius * scale;     return shape.accept<number>({
 * else return 0;                                            ->    visitCircle: (circle) => circle.radius * scale,
 *                                                                 visitShape: () => 0,
 *                                                               });
 */
export function toVisitor(draft: Draft): string {
  const { dispatch, options } = draft;
  const { base, roots } = familyOf(dispatch);
  const home = base ?? roots[0];
  const found = existingProtocolOf(dispatch);
  const existing =
    (options.name ?? found?.visitor.name) === found?.visitor.name ? found : undefined;
  const visitor =
    existing ??
    new NewType(
      draft,
      statementOf(home),
      [`${home.name}Visitor`, `${home.name}${purposeOf(dispatch)}Visitor`],
      home,
    );
  const { slots, visits } = planSlots(draft, existing);
  if (!existing) weighNewVisitor([...slots.keys()], draft);
  for (const entity of slots.keys())
    if (!existing?.slots.has(entity)) draft.requireEditable(entity.declaration);

  const routes = [...visits.values()].filter((route) => route !== undefined);
  const extraction = planExtraction(draft, routes, (output, canReturn) =>
    isAssignedInPlace(output, canReturn, draft),
  );
  flagLostKnowledge(extraction);
  const [changed] = outputsOf(extraction.parts, dispatch).filter(
    ({ symbol }) => !extraction.outputs.some((output) => output.symbol === symbol),
  );
  if (changed)
    draft.discourage(`its members would assign \`${changed.name}\` from inside closures`);

  const scope = new Scope(draft, dispatch.anchor);
  const { members, prelude } = visitorMembersOf(visits, slots, extraction, scope);

  if (!existing) closeBases(draft);
  if (existing) extendVisitor(existing, slots, draft);
  const accept =
    visitor instanceof NewType ? declareVisitor(visitor, slots, draft) : visitor.accept;
  const result = extraction.type ? `<${extraction.type(scope)}>` : "";
  replaceWithCall(extraction, accept, `${result}(${block(lines(...members))})`, prelude);
  return `Move the branches into the visitor \`${visitor instanceof NewType ? visitor.name : visitor.visitor.name}\``;
}

function weighNewVisitor(classes: readonly Entity[], draft: Draft): void {
  const { dispatch, hierarchy } = draft;
  const [root] = familyOf(dispatch).roots;
  const takesVisitor = ({ valueDeclaration: member }: ts.Symbol): boolean =>
    !!member &&
    ts.isFunctionLike(member) &&
    member.parameters.some((each) => each.type?.getText().includes("Visitor"));
  if (hierarchy.instanceTypeOf(root).getProperties().some(takesVisitor))
    draft.discourage(`\`${root.name}\` has a visitor already`);
  weighPublishedInterface(draft);
  weighPlumbing(draft, classes, "a new visitor");
}

/** A closure can assign any variable, but the compiler does not follow what it assigns. */
function isAssignedInPlace(output: Output, canReturn: boolean, draft: Draft): boolean {
  const { symbol, declaration, name, needsInput } = output;
  if (declaringFunctionOf(symbol) !== enclosingFunction(draft.dispatch.anchor)) return true;
  const isFollowed =
    draft.hierarchy.checker.getTypeOfSymbol(symbol).isUnion() ||
    (ts.isVariableDeclaration(declaration) && (!declaration.initializer || isEvolving(symbol)));
  if (
    canReturn &&
    (isFollowed ||
      output.isFresh ||
      (!needsInput &&
        !!declaringFunctionOf(symbol) &&
        !ts.findAncestor(draft.dispatch.anchor, ts.isTryStatement)))
  )
    return false;
  if (isFollowed)
    draft.needsTypeCheck(`the compiler would not see that \`${name}\` is assigned`, declaration);
  return true;
}

/** Inside a closure the compiler keeps what it knows only of variables that no longer change. */
function flagLostKnowledge({ draft, parts }: Extraction): void {
  const { dispatch, hierarchy } = draft;
  const isKept = (node: ts.Node): boolean => {
    const symbol = ts.isIdentifier(node) ? hierarchy.symbolAt(node) : undefined;
    const declaration = symbol?.valueDeclaration;
    if (
      !declaration ||
      isSubject(node, dispatch) ||
      dispatch.tests.some(({ via }) => via === declaration)
    )
      return false;
    const isScoped =
      ts.isParameter(declaration) || !!(ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Let);
    return (
      isConst(declaration) ||
      (isScoped &&
        !!declaringFunctionOf(symbol) &&
        !isWrittenAfter(symbol, dispatch.nodes[0], hierarchy))
    );
  };
  const isOpen = (node: ts.Node): boolean => {
    const symbol = isReference(node) ? hierarchy.symbolAt(node) : undefined;
    return (
      !!symbol &&
      isEvolving(symbol) &&
      (symbol.valueDeclaration?.pos ?? 0) < dispatch.nodes[0].pos &&
      !isFinalTarget(node)
    );
  };
  const isFinalTarget = ({ parent }: ts.Node): boolean =>
    ts.isBinaryExpression(parent) && ts.isExpressionStatement(parent.parent);
  const lost =
    readsNarrowedBefore(parts, dispatch).find((node) => !isKept(node)) ??
    findAll(parts.nodes, isOpen)[0];
  if (lost)
    draft.needsTypeCheck(
      `a visitor would not know what was checked about \`${lost.getText()}\``,
      lost,
    );
}
