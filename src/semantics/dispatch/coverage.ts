import { cached } from "../../core/cached.js";
import type { Condition } from "./condition.js";
import type { Branch, Dispatch } from "./dispatch.js";
import { evaluate, type Value } from "./evaluate.js";

/** A branch that a value may take, and what must still hold for it to do so. */
export interface RouteStep {
  readonly branch: Branch;
  /** None if the value always takes this branch on getting here. */
  readonly guard: Condition | undefined;
}

/** What a dispatch does with one value: the branches it may take, in order. */
export type Route = readonly RouteStep[];

const routes = cached((_dispatch: Dispatch) => new Map<Value, Route>());

export function routeOf(dispatch: Dispatch, value: Value): Route {
  const known = routes(dispatch).get(value);
  if (known) return known;
  const route: RouteStep[] = [];
  for (const branch of dispatch.branches) {
    const result = evaluate(branch.condition, value, dispatch.hierarchy);
    if (result !== false) route.push({ branch, guard: result === true ? undefined : result });
    if (result === true) break;
  }
  routes(dispatch).set(value, route);
  return route;
}

/** Whether a value on this route can get past every branch. */
export function reachesFallback(route: Route): boolean {
  return route.every(({ guard }) => guard);
}
