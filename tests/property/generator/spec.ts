import fc from "fast-check";

/** One of the keys, by weight. It shrinks to the first, which is therefore the plainest. */
function choice<Key extends string>(weights: Record<Key, number>) {
  const entries = Object.entries(weights) as [Key, number][];
  return fc.oneof(
    { withCrossShrink: true },
    ...entries.map(([key, weight]) => ({ arbitrary: fc.constant(key), weight })),
  );
}

function chance(percent: number) {
  return choice({ no: 100 - percent, yes: percent }).map((answer) => answer === "yes");
}

function record<Shape>(fields: { [Key in keyof Shape]: fc.Arbitrary<Shape[Key]> }) {
  return fc.record<Shape>(fields, { noNullPrototype: true });
}

const term = choice({
  own: 110,
  inherited: 25,
  parameter: 25,
  capturedConstant: 10,
  importedHelper: 10,
  localHelper: 5,
  moduleVariable: 2,
  closureRead: 3,
  closureWrite: 2,
  hostPublic: 12,
  hostPrivate: 6,
  hostHashPrivate: 4,
  recursion: 10,
  typeParameter: 20,
  wholeSubject: 4,
  shorthand: 3,
  inCallback: 4,
  shadowedSubject: 3,
  innerThis: 2,
  temptingNames: 4,
  multilineString: 2,
  arguments: 1,
  furtherTest: 5,
});

const step = choice({
  log: 40,
  local: 20,
  alias: 14,
  accumulate: 8,
  mutateSubject: 5,
  shadow: 4,
  innerLoop: 3,
  innerTry: 3,
  defer: 2,
  replaceSubject: 2,
  counter: 4,
  scratch: 4,
});

const body = record({
  steps: fc.array(step, { maxLength: 2 }),
  terms: fc.array(term, { maxLength: 2 }),
  exit: choice({
    none: 70,
    return: 5,
    returnMaybe: 3,
    throw: 5,
    break: 8,
    continue: 7,
    labelled: 5,
  }),
  exitsSometimes: chance(40),
  /** Its `return` stands in each case of a `switch` that has no way past it. */
  endsInSwitch: chance(10),
  suspends: chance(65),
  comment: choice({ none: 72, leading: 10, trailing: 6, last: 3, inline: 3, aboveTest: 6 }),
});

const test = choice({
  instanceof: 56,
  tag: 24,
  constructor: 6,
  constructorName: 4,
  guardFunction: 7,
  tagGuardFunction: 3,
});

const branch = record({
  /** Indexes the classes that no earlier branch has taken. */
  pick: fc.nat(5),
  isGroup: chance(15),
  guard: choice({ none: 84, parameter: 4, own: 5, effect: 3, effectFirst: 1, notSubclass: 3 }),
  /** Used only where the dispatch mixes tests. */
  test,
  runsOn: chance(4),
  body,
});

const subclass = record({
  /** Indexes the earlier classes. */
  parent: fc.option(fc.nat(4), { freq: 2 }),
  isAbstract: chance(35),
  inheritsTag: chance(40),
  isEmpty: chance(8),
  fixesTypeArgument: chance(25),
});

/** The choices that make one program. Those that contradict each other are settled by `planOf`. */
export const specs = record({
  root: choice({ abstract: 48, concrete: 18, interface: 17, objectUnion: 11, classUnion: 6 }),
  generic: choice({ no: 86, parameter: 8, argument: 6 }),
  classes: fc.array(subclass, { minLength: 2, maxLength: 6 }),
  stranger: choice({ none: 94, anonymousClass: 3, plainObject: 3 }),
  tag: choice({ field: 55, getter: 14, method: 10, enum: 14, constructorArgument: 7 }),
  hasUnusedTag: chance(12),
  taken: choice({ none: 88, rootMethods: 4, subclassFields: 4, moduleNames: 4 }),
  /** A file with a `JSON` of its own, while the other means the global. */
  hidesGlobal: choice({ none: 86, classes: 8, host: 6 }),
  /** A last test of a boolean field, which a subclass that the compiler never sees sets otherwise. */
  flag: choice({ none: 90, writable: 5, readonly: 5 }),
  /** The root's constructor hands `this` to the dispatch. */
  escapes: chance(10),

  host: choice({ function: 62, method: 28, arrow: 10 }),
  flavour: choice({ plain: 86, async: 9, generator: 5 }),
  infersReturnType: chance(15),
  subject: choice({
    parameter: 62,
    element: 9,
    property: 9,
    hostField: 4,
    this: 7,
    indexed: 5,
    getter: 4,
  }),
  nullable: choice({ no: 84, undefined: 9, null: 4, both: 3 }),
  lie: choice({ none: 88, index: 6, cast: 2, any: 2, nonNull: 2 }),
  role: choice({ return: 56, assign: 20, effect: 24 }),
  isInLoop: chance(12),
  wrapper: choice({ none: 90, finally: 5, catch: 5 }),

  form: choice({
    elseIf: 30,
    earlyExit: 22,
    switch: 24,
    ternary: 9,
    switchTrue: 5,
    nestedElse: 5,
    inverted: 5,
  }),
  test,
  mixesTests: chance(8),
  keepsTagInConstant: chance(12),
  branches: fc.array(branch, { minLength: 2, maxLength: 4 }),
  coversAll: chance(35),
  keepsDeadBranches: chance(5),
  negatesLast: chance(6),
  testsForNull: chance(35),
  fallback: choice({ value: 40, throw: 25, none: 20, never: 15 }),
  fallbackPlace: choice({ last: 68, trailing: 26, first: 6 }),
  fallbackBody: body,

  layout: choice({ oneFile: 50, twoFiles: 25, filePerClass: 17, barrel: 8 }),
  logsOnLoad: chance(35),
  importsHostFirst: chance(50),
  /** The branches call a module that needs a class as it loads, and imports it with `require`. */
  requires: chance(12),
  compiler: choice({ strict: 46, pedantic: 36, verbatim: 8, metadata: 10 }),
  omitsBraces: chance(35),
  /** What the user asks of the rewrite. */
  option: choice({ none: 80, open: 14, guard: 6 }),
  style: choice({ plain: 82, tabs: 6, crlf: 6, cr: 4, noSemicolons: 6 }),
});

export type Spec = typeof specs extends fc.Arbitrary<infer Value> ? Value : never;
export type BranchSpec = Spec["branches"][number];
export type BodySpec = BranchSpec["body"];

const storeUse = choice({
  optional: 1,
  present: 1,
  missing: 1,
  field: 1,
  elements: 1,
  callback: 1,
  awaited: 1,
  loop: 1,
  parameter: 1,
  narrowed: 1,
  forwarder: 1,
  redeclared: 1,
});

/** The choices that make a base for `type-parameter`. Files, style and options come from a `Spec`. */
export const storeSpecs = record({
  subclasses: fc.array(
    record({
      uses: fc.array(storeUse, { minLength: 1, maxLength: 4 }),
      isBehindMiddle: chance(25),
    }),
    { minLength: 1, maxLength: 3 },
  ),
  isGeneric: chance(20),
  hasInterface: chance(20),
  hasLocal: chance(25),
  infersResult: chance(30),
  isDecorated: chance(50),
  /** The base stores a value of its own making, so that no type parameter is right. */
  makesOwn: chance(6),
  wrongCaller: choice({ none: 86, direct: 7, throughBase: 7 }),
});

export type StoreSpec = typeof storeSpecs extends fc.Arbitrary<infer Value> ? Value : never;
