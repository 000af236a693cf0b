import ts from "../../compiler/typescript.cjs";
import { remember } from "../../core/cached.js";
import { codeOf } from "../../edits/code.js";
import { lowerCamel } from "../../edits/names.js";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import { referencesInFile } from "../../semantics/hierarchy/writes.js";
import { isBinding } from "../../semantics/modules/bindings.js";
import { isThis, isWritten, linksOf, pathOf, unwrap } from "../../syntax/expressions.js";
import {
  isInType,
  isReference,
  localSymbolAt,
  topLevelStatementOf,
} from "../../syntax/references.js";
import { contains, findAll, thisScopeOf, walk } from "../../syntax/tree.js";
import { isNarrowed, readsNarrowedBefore } from "../analysis/narrowing.js";
import { rewriteSubjectOf } from "../analysis/subject.js";
import { isEvolving } from "../extraction/evolving.js";
import type { Extraction } from "../extraction/plan.js";
import { typeOfVariable, widenedTypeOf } from "../extraction/result-type.js";
import { refuse } from "../refusal.js";
import { visibleAs } from "../writing/scope.js";
import { claimName } from "../writing/subject-names.js";
import { inferredText, type TypeText } from "../writing/type-text.js";
import {
  boundToPlace,
  isAccessibleFrom,
  mayChangeBefore,
  requirePublicConstructor,
  requireSameValue,
} from "./portability.js";

/** Something from the surroundings of the dispatch that the method gets as a parameter. */
export interface Input {
  readonly name: string;
  readonly argument: string;
  readonly type: TypeText;
  readonly declaration: ts.Node | undefined;
}

/** The classes that each moved node goes to. */
export type Destinations = ReadonlyMap<ts.Node, readonly Entity[]>;

/** Finds what the branches use that their classes cannot see. */
export class Inputs {
  /** The name that each mention of an input has in the method. */
  readonly names = new Map<ts.Node, string>();
  readonly #inputs = new Map<unknown, Input>();

  /** @param skipped Mentions that the rewrite spells in another way. */
  constructor(
    private readonly extraction: Extraction,
    destinations: Destinations,
    private readonly inUse: Set<string>,
    skipped: ReadonlySet<ts.Node>,
  ) {
    const { draft, outputs, parts } = extraction;
    const { uses } = rewriteSubjectOf(draft.dispatch);
    for (const { symbol, name, declaration } of outputs.filter(({ needsInput }) => needsInput)) {
      const type = typeOfVariable(symbol, draft.dispatch.anchor, draft.hierarchy);
      this.#inputs.set(symbol, { name, argument: name, type, declaration });
    }
    const narrowedReads = readsNarrowedBefore(parts, draft.dispatch);
    for (const read of narrowedReads.filter(ts.isPropertyAccessExpression)) this.#addChecked(read);
    for (const root of parts.nodes) {
      walk(
        root,
        (node) =>
          !uses.has(node) &&
          !skipped.has(node) &&
          !this.names.has(node) &&
          this.#visit(node, destinations.get(root) ?? []),
      );
    }
    const isCarried = (node: ts.Node): boolean =>
      !!ts.findAncestor(node, (each) => this.names.has(each) || uses.has(each));
    const narrowed = narrowedReads.find((node) => !isCarried(node));
    if (narrowed)
      draft.needsTypeCheck(
        `a method would not know what was checked about \`${narrowed.getText()}\``,
        narrowed,
      );
  }

  /** The enclosing function's `this` first, then variables in the order of their declarations. */
  get list(): Input[] {
    return [...this.#inputs.values()].sort(
      (a, b) => (a.declaration?.pos ?? -1) - (b.declaration?.pos ?? -1),
    );
  }

  /** Returns whether to look inside the node. */
  #visit(node: ts.Node, classes: readonly Entity[]): boolean {
    const { dispatch } = this.extraction.draft;
    const isOfEnclosingClass = (each: ts.Node): boolean =>
      thisScopeOf(each) === thisScopeOf(dispatch.anchor);
    const bound = boundToPlace(node, isOfEnclosingClass, classes);
    if (bound)
      refuse("host-context", `a branch uses ${bound}, which means something else in a class`, node);
    if (ts.isPropertyAccessExpression(node) && !isAccessibleFrom(node, classes, this.extraction)) {
      this.#addMember(node);
      return false;
    }
    if (ts.isNewExpression(node)) requirePublicConstructor(node, classes, this.extraction);
    if (isThis(node) && isOfEnclosingClass(node)) this.#addThis(node);
    if (isReference(node)) this.#addVariable(node, classes);
    return true;
  }

  #add(key: unknown, mention: ts.Node, create: () => Input): void {
    this.names.set(mention, remember(this.#inputs, key, create).name);
  }

  /** `options.scale` that was checked before the dispatch goes in by value, with the type that the check gave it. */
  #addChecked(first: ts.PropertyAccessExpression): void {
    const { draft, parts } = this.extraction;
    const { dispatch, hierarchy } = draft;
    const path = pathOf(first) ?? "";
    const [start, ...steps] = linksOf(first);
    const isPlain =
      steps.length === 1 &&
      !!start &&
      (isThis(start) || hierarchy.symbolAt(start)?.valueDeclaration);
    const isOfSubject =
      `${pathOf(dispatch.subject) ?? ""}.`.startsWith(`${path.slice(0, path.lastIndexOf("."))}.`) &&
      !!start &&
      !isThis(start);
    if (
      !isPlain ||
      isOfSubject ||
      path === pathOf(dispatch.subject) ||
      rewriteSubjectOf(dispatch).uses.has(start)
    )
      return;
    const reads = findAll(parts.nodes, ts.isPropertyAccessExpression).filter(
      (each) => pathOf(each) === path,
    );
    const isSame = (read: ts.PropertyAccessExpression): boolean =>
      hierarchy.symbolAt(unwrap(read.expression)) === hierarchy.symbolAt(start) &&
      !isWritten(read) &&
      !(ts.isCallExpression(read.parent) && read.parent.expression === read) &&
      !mayChangeBefore(read, this.extraction);
    const isReassigned = findAll(parts.nodes, isReference).some(
      (each) => isWritten(each) && each.text === start.getText(),
    );
    if (isReassigned || !reads.every(isSame)) return;
    for (const read of reads) {
      this.#add(path, read, () => ({
        name: claimName([first.name.text.replace(/^[#_]+/, "")], this.inUse),
        argument: codeOf(first),
        type: inferredText(hierarchy.checker.getTypeAtLocation(first), first),
        declaration: first,
      }));
    }
  }

  #addThis(node: ts.Expression): void {
    const { draft } = this.extraction;
    const { hierarchy } = draft;
    if (ts.isVariableDeclaration(node.parent) && !ts.isIdentifier(node.parent.name)) {
      draft.needsTypeCheck("destructuring `this` may read private members", node);
    }
    this.#add("this", node, () => {
      const type = hierarchy.constraintOf(hierarchy.checker.getTypeAtLocation(node));
      const owner = hierarchy.entityOfSymbol(type.getSymbol());
      const name = claimName([owner && lowerCamel(owner.name), "context", "owner"], this.inUse);
      return { name, argument: "this", type: inferredText(type, node), declaration: undefined };
    });
  }

  /** A private member of the enclosing function goes in by value, or bound if it is a method. */
  #addMember(access: ts.PropertyAccessExpression): void {
    const { hierarchy, dispatch } = this.extraction.draft;
    const symbol = hierarchy.symbolAt(access);
    const member = symbol?.valueDeclaration;
    const owner = unwrap(access.expression);
    const isOnEnclosingClass = isThis(owner)
      ? thisScopeOf(owner) === thisScopeOf(dispatch.anchor)
      : !!hierarchy.entityOfConstructor(owner);
    const isMethod = !!member && ts.isMethodDeclaration(member);
    const isCalled = ts.isCallExpression(access.parent) && access.parent.expression === access;
    const isFixed = isMethod
      ? isCalled
      : !isWritten(access) && !mayChangeBefore(access, this.extraction);
    if (!symbol || !isOnEnclosingClass || !isFixed) {
      refuse(
        "private-member",
        `a branch uses \`${access.getText()}\`, which is not public`,
        access,
      );
    }
    this.#add(pathOf(access), access, () => ({
      name: claimName([access.name.text.replace(/^[#_]+/, ""), access.name.text], this.inUse),
      argument: codeOf(access) + (isMethod ? `.bind(${codeOf(owner)})` : ""),
      type: inferredText(hierarchy.checker.getTypeOfSymbol(symbol), access),
      declaration: member,
    }));
  }

  #addVariable(node: ts.Identifier, classes: readonly Entity[]): void {
    const { draft, outputs } = this.extraction;
    const { hierarchy, dispatch } = draft;
    const local = localSymbolAt(node, hierarchy.checker);
    const declaration = local?.declarations?.[0];
    if (!local || !declaration || dispatch.nodes.some((root) => contains(root, declaration)))
      return;
    const symbol = hierarchy.resolve(local);
    if (outputs.some((output) => output.symbol === symbol)) {
      this.names.set(node, node.text);
      return;
    }
    if (isInType(node) && !ts.isTypeQueryNode(node.parent)) return;
    if (classes.every((each) => visibleAs(local, node.text, each.declaration, hierarchy))) return;
    if (!declaration.getSourceFile().isDeclarationFile && this.#isPassed(local, declaration)) {
      requireSameValue(symbol, node, this.extraction);
      this.#add(symbol, node, () => ({
        name: node.text,
        argument: node.text,
        type: this.#typeOf(symbol, node),
        declaration,
      }));
    }
  }

  #isPassed(local: ts.Symbol, declaration: ts.Node): boolean {
    const { concessions, hierarchy } = this.extraction.draft;
    if (!isBinding(declaration) && !topLevelStatementOf(declaration))
      return hierarchy.isOwned(declaration);
    // A class or an enum as an argument would be correct, but nobody would write it.
    const target = hierarchy.resolve(local);
    const isPlainValue = !!(target.flags & (ts.SymbolFlags.Variable | ts.SymbolFlags.Function));
    return (
      concessions.passesImports &&
      isPlainValue &&
      !!target.valueDeclaration &&
      hierarchy.isOwned(target.valueDeclaration)
    );
  }

  /** The type where the dispatch starts, which the first mention shows. */
  #typeOf(symbol: ts.Symbol, first: ts.Identifier): TypeText {
    const { draft } = this.extraction;
    const { hierarchy, dispatch } = draft;
    const { checker } = hierarchy;
    if (isEvolving(symbol)) {
      draft.needsTypeCheck(`\`${first.text}\` has no declared type`, first);
      return inferredText(
        checker.getTypeAtLocation(referencesInFile(symbol, hierarchy).at(-1) ?? first),
        first,
      );
    }
    const widened = widenedTypeOf(symbol, hierarchy);
    if (widened) return inferredText(widened, first);
    if (!isNarrowed(first, hierarchy)) return typeOfVariable(symbol, dispatch.anchor, hierarchy);
    const isTested = dispatch.tests.some(
      ({ via, subject }) =>
        via === symbol.valueDeclaration || hierarchy.symbolAt(unwrap(subject)) === symbol,
    );
    if (!isTested) return inferredText(checker.getTypeAtLocation(first), first);
    if (!ts.isTemplateSpan(first.parent))
      draft.needsTypeCheck(
        `a method would not know what was checked about \`${first.text}\``,
        first,
      );
    return typeOfVariable(symbol, dispatch.anchor, hierarchy);
  }
}
