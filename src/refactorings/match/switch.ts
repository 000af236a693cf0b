import ts from "../../compiler/typescript.cjs";
import { remember } from "../../core/cached.js";
import { block, type Code, indent, lines, type Substitute } from "../../edits/code.js";
import { reachesFallback, type Route } from "../../semantics/dispatch/coverage.js";
import type { Body, Dispatch } from "../../semantics/dispatch/dispatch.js";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import { namesDeclaredBy } from "../../syntax/references.js";
import { findAll } from "../../syntax/tree.js";
import { coversDeclaredTags } from "../analysis/family.js";
import { formOf } from "../analysis/form.js";
import { allPartsOf, bySourceOrder, keyOf, partsOn } from "../analysis/routes.js";
import { provesExhaustive, readsSubjectMember } from "../analysis/subject.js";
import { bodyLeaves, escapingJumpsIn, hasValue, isBreakOutOf } from "../extraction/exits.js";
import { outputsOf } from "../extraction/outputs.js";
import { bodyCode } from "../writing/bodies.js";
import { finalBodyOf, routeCode, type Written } from "../writing/branches.js";
import { flagGenericBranch } from "../writing/loosening.js";
import type { Scope } from "../writing/scope.js";
import { labelledBreaks } from "./breaks.js";
import type { Case, Discriminant } from "./cases.js";
import { narrowedSubject } from "./narrowed-subject.js";
import type { Operand } from "./operand.js";
import type { MatchSite } from "./site.js";
import type { TagRead } from "./tag-read.js";
import { valueCode } from "./union.js";

/** The labels that share a route. */
interface Group {
  readonly route: Route;
  readonly labels: string[];
  readonly cases: Case[];
  readonly entities: Entity[];
}

/** Writes the `switch`, with the constant before it and the fallback after it where there are any. */
export class SwitchWriter {
  readonly #dispatch: Dispatch;
  readonly #groups: Group[];
  readonly #breaks: Substitute;
  /** Whether every variant has a label, so that `default` can assert that none is left. */
  readonly #isExhaustive: boolean;
  /** The fallback stands once, below the `switch`, and the cases that need it `break`. */
  readonly #isFallbackBelow: boolean;

  constructor(
    private readonly discriminant: Discriminant,
    private readonly operand: Operand,
    private readonly tag: TagRead,
    private readonly site: MatchSite,
    private readonly scope: Scope,
  ) {
    this.#dispatch = scope.draft.dispatch;
    this.#isExhaustive =
      discriminant.narrows ||
      formOf(scope.draft).kind !== "default" ||
      provesExhaustive(this.#dispatch);
    this.#groups = this.#group().filter(
      ({ route }) => this.#isExhaustive || keyOf(route) !== keyOf(operand.strangers),
    );
    this.#breaks = labelledBreaks(scope.draft);
    this.#isFallbackBelow = this.#belongsBelow();
  }

  write(): Code {
    const { binding, strangers } = this.operand;
    const { fallback } = this.#dispatch;
    // In `default` the subject is `never`, so a fallback that reads it must share a case that has it.
    const needsSubject =
      !binding &&
      !this.#isFallbackBelow &&
      readsSubjectMember(partsOn([strangers], this.#dispatch).nodes, this.#dispatch);
    const isOnce =
      !!fallback?.nodes.length && !this.#isFallbackBelow && !provesExhaustive(this.#dispatch);
    const shared =
      needsSubject || isOnce
        ? this.#groups.find(({ route }) => keyOf(route) === keyOf(strangers))
        : undefined;
    const clauses = this.#groups
      .filter((group) => group !== shared)
      .map((group) => this.#clause(group));
    const last = shared
      ? this.#clause(shared, this.#checkOf(shared))
      : this.#defaultClause(needsSubject);
    return lines(
      binding,
      this.tag.declaration,
      `switch (${this.tag.text}) ${block(lines(...clauses, last))}`,
      this.#isFallbackBelow &&
        fallback &&
        bodyCode(fallback, this.#dispatch, (node) => this.tag.inFallback?.(node), this.site.finish),
    );
  }

  /** Asserts that no variant gets to `default` but those that share its clause. */
  #checkOf({ cases }: Group): Code {
    const { name, isOptional } = this.operand;
    if (cases.length === 0) return `${name} satisfies null | undefined`;
    const types = cases.map((each) => valueCode(each, this.scope, "type"));
    return `${this.tag.text} satisfies ${[...types, ...(isOptional ? ["undefined"] : [])].join(" | ")}`;
  }

  #group(): Group[] {
    const groups = new Map<string, Group>();
    const groupOf = (route: Route): Group =>
      remember(groups, keyOf(route), () => ({ route, labels: [], cases: [], entities: [] }));
    const rank = (value: unknown): number =>
      this.#dispatch.tests.findIndex((test) => test.kind === "tag" && test.value === value);
    for (const each of this.discriminant.cases.toSorted((a, b) => rank(a.value) - rank(b.value))) {
      const { labels, cases, entities } = groupOf(each.route);
      cases.push(each);
      labels.push(valueCode(each, this.scope, "value"));
      entities.push(...each.variants.flatMap(({ entity }) => entity ?? []));
    }
    const { missing } = this.operand;
    // The subject keeps its own name where it may be missing, so only a bare fallback can be shared.
    const apart =
      missing && missing.length > 0
        ? [{ route: missing, labels: ["undefined"], cases: [], entities: [] }]
        : [];
    if (missing?.length === 0) groupOf(missing).labels.push("undefined");
    return [...groups.values(), ...apart].sort((a, b) => bySourceOrder(a.route, b.route));
  }

  #belongsBelow(): boolean {
    const dispatch = this.#dispatch;
    const { fallback, hasTrailingFallback, branches } = dispatch;
    if (!fallback) return false;
    const isShared = this.#groups.some(({ route }) => reachesFallback(route));
    if (hasTrailingFallback)
      return isShared || fallback.nodes.length > 1 || !bodyLeaves(fallback, dispatch);
    const staysInside = (body: Body): boolean =>
      escapingJumpsIn(body).some((jump) => isBreakOutOf(jump, dispatch));
    return (
      isShared &&
      branches.every(({ body }) => body !== fallback && this.#leaves(body) && !staysInside(body)) &&
      !staysInside(fallback) &&
      namesDeclaredBy(fallback.nodes).length === 0
    );
  }

  #leaves(body: Body): boolean {
    return this.#dispatch.form === "ternary"
      ? this.site.finishLeaves
      : bodyLeaves(body, this.#dispatch);
  }

  #statements(route: Route, subject: Substitute): Written {
    const dispatch = this.#dispatch;
    this.scope.draft.carry([route]);
    // Where it narrows, the compiler sees that there is no way past one complete `switch`, but not two.
    const [, second] = findAll(partsOn([route], dispatch).nodes, ts.isSwitchStatement);
    if (second && dispatch.hierarchy.program.getCompilerOptions().allowUnreachableCode === false)
      this.scope.draft.needsTypeCheck("a case may seem to run on into the next", second);
    const write = (body: Body | undefined): Written => {
      if (!body || (body === dispatch.fallback && this.#isFallbackBelow))
        return { code: "", leaves: false };
      const keepsName =
        body === dispatch.fallback && !dispatch.branches.some((branch) => branch.body === body);
      const substitute: Substitute = (node) =>
        this.#breaks(node) ?? (keepsName ? this.tag.inFallback?.(node) : subject(node));
      return {
        code: bodyCode(body, dispatch, substitute, this.site.finish),
        leaves: this.#leaves(body),
      };
    };
    return routeCode(route, dispatch, subject, write);
  }

  /** @param check What `default` asserts, if it shares this clause. */
  #clause({ route, labels, entities }: Group, check?: string): Code {
    const { draft, style } = this.scope;
    const { binding } = this.operand;
    const isNarrowed =
      entities.length > 0 &&
      (!!binding ||
        !this.discriminant.narrows ||
        this.#dispatch.tests.every(({ kind }) => kind === "tag"));
    const subject =
      isNarrowed && !labels.includes("undefined")
        ? narrowedSubject(this.operand, entities, draft)
        : () => undefined;
    if (!this.discriminant.narrows)
      for (const entity of entities) flagGenericBranch(entity, route, labels.at(-1) ?? "", draft);
    const { code, leaves } = this.#statements(route, subject);
    const heads = [...labels.map((label) => `case ${label}:`), ...(check ? ["default:"] : [])];
    return this.#enclose(
      heads,
      lines(check && check + style.end, code, !leaves && !check && `break${style.end}`),
      route,
    );
  }

  #defaultClause(needsSubject: boolean): Code | undefined {
    const dispatch = this.#dispatch;
    const { name, binding, mayBeUnsound } = this.operand;
    const { draft, style } = this.scope;
    const check = `${name} satisfies never${style.end}`;
    if (!dispatch.fallback && coversDeclaredTags(dispatch)) {
      // The compiler took the old `switch` to have no way past it, and the code below may count on that.
      const parts = allPartsOf(dispatch);
      const allLeave = parts.bodies.every((body) => this.#leaves(body));
      if (allLeave && !mayBeUnsound && parts.bodies.flatMap(escapingJumpsIn).some(hasValue))
        return `default:\n${indent(`return ${check}`)}`;
      if (allLeave || outputsOf(parts, dispatch).length > 0) return undefined;
    }
    const isProved = provesExhaustive(dispatch);
    const keepsProof = isProved && (!binding || !!this.tag.declaration);
    // Guards on the subject saw a variant before; no value that the types allow gets here.
    const route = needsSubject && !mayBeUnsound ? [] : this.operand.strangers;
    const rereads =
      !binding &&
      !this.#isFallbackBelow &&
      readsSubjectMember(partsOn([route], dispatch).nodes, dispatch);
    if (rereads || (isProved && !keepsProof)) {
      draft.needsTypeCheck(
        "the fallback relies on what the old tests showed about the subject",
        dispatch.fallback?.nodes[0] ?? dispatch.anchor,
      );
    }
    const { code } = this.#statements(route, () => undefined);
    const statements = lines(
      this.#isExhaustive && (!keepsProof || this.#isFallbackBelow) && check,
      code,
    );
    // With no `default`, the compiler would take the cast at its word and see no way past the `switch`.
    return this.#enclose(["default:"], statements || `break${style.end}`, route);
  }

  #enclose(heads: readonly string[], code: Code, route: Route): Code {
    const final = finalBodyOf(route, this.#dispatch);
    const isBelow = final === this.#dispatch.fallback && this.#isFallbackBelow;
    const declares =
      !!final && !isBelow && namesDeclaredBy(final.nodes.filter(ts.isStatement)).length > 0;
    return heads.join("\n") + (declares ? ` ${block(code)}` : `\n${indent(code)}`);
  }
}
