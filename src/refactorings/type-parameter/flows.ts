import ts from "../../compiler/typescript.cjs";
import { remember } from "../../core/cached.js";
import { type Entity, isEntityDeclaration } from "../../semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import { type Member, ownMembersOf } from "../../semantics/hierarchy/members.js";
import { overriddenBy } from "../../semantics/overrides/overrides.js";
import { isAssignment, isFunctionWithBody, isThis } from "../../syntax/expressions.js";
import { parametersOf, returnedBy } from "../../syntax/functions.js";
import { findAll, walk } from "../../syntax/tree.js";
import { instanceOwnerOf, mentionsIn, portsOf, type WideMention } from "./annotations.js";
import { receiverOf, Trace } from "./trace.js";

/** Which annotations of some classes get their values from which. If one becomes `T`, its sources must. */
export class Flows {
  readonly #sources = new Map<WideMention, Set<WideMention>>();
  /** A value that the class gives an annotation, and that no type parameter describes. */
  readonly fixed = new Map<WideMention, ts.Node>();

  constructor(
    classes: readonly Entity[],
    private readonly wide: ts.Type,
    private readonly hierarchy: Hierarchy,
  ) {
    for (const entity of classes) {
      const members = [...ownMembersOf(entity.declaration).values()];
      if (this.#mentions(entity.declaration).length === 0) continue;
      for (const member of members) this.#readOverride(member);
      walk(entity.declaration, (node) => {
        if (isEntityDeclaration(node)) return node === entity.declaration;
        this.#readCode(node, entity);
        return true;
      });
    }
  }

  sourcesOf(mention: WideMention): ReadonlySet<WideMention> {
    return this.#sources.get(mention) ?? new Set();
  }

  /** The annotations, with all that they get values from. */
  closureOf(mentions: Iterable<WideMention>): Set<WideMention> {
    const reached = new Set(mentions);
    for (const mention of reached)
      for (const source of this.sourcesOf(mention)) reached.add(source);
    return reached;
  }

  #readOverride(member: Member): void {
    const own = portsOf(member);
    const together = (nodes: readonly (ts.Node | undefined)[]): WideMention[] =>
      nodes.flatMap((node) => this.#mentions(node));
    // Overloads, and a getter and its setter, have to agree.
    if (member.declarations.length > 1) {
      const all = together(member.declarations.flatMap(headingOf));
      this.#connect(all, all);
    }
    for (const base of overriddenBy(member, this.hierarchy).map(portsOf)) {
      this.#connect(this.#mentions(own.output), this.#mentions(base.output));
      for (const [position, input] of base.inputs.entries())
        this.#connect(this.#mentions(input), this.#mentions(own.inputs[position]));
    }
  }

  #readCode(node: ts.Node, self: Entity): void {
    const traceOf = (value: ts.Expression): Trace =>
      new Trace(this.wide, this.hierarchy, self).follow(value);
    const give = (values: readonly ts.Expression[], sinks: Iterable<WideMention>): void => {
      const targets = [...sinks];
      for (const { mentions, fixed } of targets.length > 0 ? values.map(traceOf) : []) {
        this.#connect(mentions, targets);
        for (const sink of targets)
          if (fixed && instanceOwnerOf(sink, this.hierarchy) === self) this.fixed.set(sink, fixed);
      }
    };
    if (ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node) || ts.isParameter(node)) {
      give(node.initializer ? [node.initializer] : [], this.#mentions(node.type));
    } else if (isAssignment(node)) {
      give([node.right], traceOf(node.left).mentions);
    } else if (isFunctionWithBody(node) && node.body) {
      const yielded = findAll([node.body], ts.isYieldExpression).flatMap(
        ({ expression }) => expression ?? [],
      );
      give([...returnedBy(node.body), ...yielded], this.#mentions(node.type));
    } else if (ts.isCallExpression(node) && node.arguments.length > 0) {
      const receiver = receiverOf(node);
      const isSuper = (receiver ?? node.expression).kind === ts.SyntaxKind.SuperKeyword;
      const isOwn = isSuper || (!!receiver && isThis(receiver));
      const sinks = receiver && !isOwn ? [...traceOf(receiver).mentions] : [];
      // Resolving a call compares all its arguments' types, which for a library's can take minutes.
      if (!isOwn && sinks.length === 0) return;
      const callee = this.hierarchy.checker.getResolvedSignature(node)?.getDeclaration();
      const holder = callee && instanceOwnerOf(callee, this.hierarchy);
      if (isOwn && holder && this.hierarchy.isSubtypeOf(self, holder)) {
        const parameters = parametersOf(callee);
        for (const [position, argument] of node.arguments.entries()) {
          const parameter =
            parameters[position] ?? parameters.find(({ dotDotDotToken }) => dotDotDotToken);
          give([argument], this.#mentions(parameter?.type));
        }
      } else if (!isOwn && mentionsIn(callee, this.wide, this.hierarchy).length === 0) {
        // `this.rows.set(id, row)`. What a callback returns does not go into the collection.
        give(
          node.arguments.filter((each) => !ts.isFunctionLike(each)),
          sinks,
        );
      }
    }
  }

  #mentions(node: ts.Node | undefined): WideMention[] {
    return mentionsIn(node, this.wide, this.hierarchy);
  }

  #connect(sources: Iterable<WideMention>, sinks: readonly WideMention[]): void {
    for (const source of sources)
      for (const sink of sinks)
        if (source !== sink) remember(this.#sources, sink, () => new Set()).add(source);
  }
}

function headingOf(declaration: ts.Declaration): (ts.Node | undefined)[] {
  return ts.isFunctionLike(declaration) ? [...declaration.parameters, declaration.type] : [];
}
