import { expect, test } from "vitest";
import { Hierarchy } from "../../../src/semantics/hierarchy/hierarchy.js";
import { derivedMembersIn } from "../../../src/semantics/hierarchy/members.js";
import {
  allOverriddenBy,
  overriddenBy,
  qualifiedNameOf,
} from "../../../src/semantics/overrides/overrides.js";
import { slotsOf } from "../../../src/semantics/overrides/parameters.js";
import { createProgram, sourceFile } from "../../support/project.js";

function open(code: string) {
  const program = createProgram(code);
  return { hierarchy: Hierarchy.of(program), members: derivedMembersIn(sourceFile(program)) };
}

function overrides(code: string, find: typeof allOverriddenBy = overriddenBy) {
  const { hierarchy, members } = open(code);
  return members.flatMap((member) =>
    find(member, hierarchy).map(
      (base) => `${qualifiedNameOf(member, hierarchy)} > ${qualifiedNameOf(base, hierarchy)}`,
    ),
  );
}

const LAYERS = `
  interface I { f(): void }
  interface J extends I {}
  class A implements J { f() {} }
  class B extends A {}
  class C extends B implements I { f() {} g() {} }`;

test("finds the nearest declaration behind each clause", () => {
  expect(overrides(LAYERS)).toEqual(["A.f > I.f", "C.f > A.f", "C.f > I.f"]);
});

test("finds an optional member that the implementing superclass left out", () => {
  const code = `interface I { f?(): void } class A implements I {} class B extends A { f() {} }`;
  expect(overrides(code)).toEqual(["B.f > I.f"]);
});

test("follows overrides all the way up", () => {
  const code = `interface I { f(): void } class A implements I { f() {} } class B extends A { f() {} }`;
  expect(overrides(code, allOverriddenBy)).toEqual(["A.f > I.f", "B.f > A.f", "B.f > I.f"]);
});

test("covers accessors, arrows, parameter properties, quoted and computed names", () => {
  expect(
    overrides(`
      class A { get a() { return 1; } b = () => 1; c = 1; "d-e"() {} __f() {} *[Symbol.iterator]() {} }
      class B extends A {
        get a() { return 2; } set a(_) {} b = () => 2;
        constructor(public c: number) { super(); }
        ["d-e"]() {} __f() {} *[Symbol.iterator]() {}
      }`),
  ).toEqual([
    "B.a > A.a",
    "B.b > A.b",
    "B.c > A.c",
    "B.d-e > A.d-e",
    "B.__f > A.__f",
    "B[Symbol.iterator] > A[Symbol.iterator]",
  ]);
});

test("keeps statics, private members and what every object has apart", () => {
  expect(
    overrides(`
      class A { static s() {} t() {} #p() {} private q() {} }
      class B extends A { static s() {} s() {} static t() {} #p() {} q() {} toString() { return ""; } }`),
  ).toEqual([]);
});

test("sees through aliases, mapped types and mixins", () => {
  expect(
    overrides(`
      type T = { f(): void };
      class A { g() {} h() {} }
      const mix = <S extends new (...args: any[]) => object>(Base: S) => class M extends Base { m() {} };
      class B implements T, Omit<A, "h"> { f() {} g() {} h() {} }
      class C extends mix(A) { m() {} h() {} }`),
  ).toEqual(["B.f > T.f", "B.g > A.g", "C.m > M.m", "C.h > A.h"]);
});

test("fills in type arguments through every level, and spreads rest parameters", () => {
  const { hierarchy, members } = open(`
    class A<T, R extends unknown[]> { f(_a: T, _b = 1, ..._rest: R) {} }
    class B<U> extends A<U[], [U, boolean?]> {}
    class C extends B<string> { f() {} }`);
  const { checker } = hierarchy;
  const slots = members
    .flatMap((member) => overriddenBy(member, hierarchy))
    .flatMap(({ symbol }) => checker.getTypeOfSymbol(symbol).getCallSignatures())
    .flatMap((signature) => slotsOf(signature, checker));
  expect(slots.map(({ type, isOptional }) => [checker.typeToString(type), isOptional])).toEqual([
    ["string[]", false],
    ["number", true],
    ["string", false],
    ["boolean | undefined", true],
  ]);
});

test("ends on circular and unresolved bases", () => {
  const code = `
    class A extends B { f() {} } class B extends A { f() {} }
    class C extends Missing implements C { f() {} }
    class D implements E { f() {} } class E implements D { f() {} }`;
  expect(overrides(code, allOverriddenBy)).toEqual(["D.f > E.f", "E.f > D.f"]);
});
