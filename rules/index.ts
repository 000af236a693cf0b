// Every check. Front ends take them all with `import * as rules`.
export { default as exhaustiveDispatch } from "./exhaustive-dispatch/index.js";
export { default as noConflictingCast } from "./no-conflicting-cast/index.js";
export { default as noExtendAndWrap } from "./no-extend-and-wrap/index.js";
export { default as noInstanceofChain } from "./no-instanceof-chain.js";
export { default as noMarkerBase } from "./no-marker-base/index.js";
export { default as noNarrowedOverride } from "./no-narrowed-override/index.js";
export { default as noRedundantDispatch } from "./no-redundant-dispatch/index.js";
export { default as noRefusedBequest } from "./no-refused-bequest/index.js";
export { default as noRepeatedDispatch } from "./no-repeated-dispatch/index.js";
export { default as noStrengthenedPrecondition } from "./no-strengthened-precondition/index.js";
export { default as noSubclassReference } from "./no-subclass-reference/index.js";
export { default as noTypeTagSwitch } from "./no-type-tag-switch/index.js";
export { default as noUncheckedDowncast } from "./no-unchecked-downcast/index.js";
export { default as noUnreachableTypeTest } from "./no-unreachable-type-test/index.js";
export { default as preferAbstractMethod } from "./prefer-abstract-method/index.js";
export { default as preferDiscriminatedUnion } from "./prefer-discriminated-union/index.js";
export { default as preferPreciseType } from "./prefer-precise-type/index.js";
