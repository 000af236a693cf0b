import exhaustiveDispatch from "./exhaustive-dispatch.js";
import noInstanceofChain from "./no-instanceof-chain.js";
import noRedundantDispatch from "./no-redundant-dispatch.js";
import noRepeatedDispatch from "./no-repeated-dispatch.js";
import noTypeTagSwitch from "./no-type-tag-switch.js";

export const dispatchRules = {
  "no-instanceof-chain": noInstanceofChain,
  "no-type-tag-switch": noTypeTagSwitch,
  "exhaustive-dispatch": exhaustiveDispatch,
  "no-redundant-dispatch": noRedundantDispatch,
  "no-repeated-dispatch": noRepeatedDispatch,
};
