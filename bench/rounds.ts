import type { Usage } from "./process.js";

/** One measurement of each contender. */
export type Round<Name extends string, Result> = Record<Name, Result>;

/** Measures each contender once a round. Each round starts one later, so none is always first. */
export function interleave<Name extends string, Result>(
  names: readonly Name[],
  rounds: number,
  measure: (name: Name) => Result,
): Round<Name, Result>[] {
  return Array.from({ length: rounds }, (_, round) => {
    const first = round % names.length;
    const order = [...names.slice(first), ...names.slice(0, first)];
    return Object.fromEntries(order.map((name) => [name, measure(name)])) as Round<Name, Result>;
  });
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? NaN) + (sorted[Math.ceil(middle)] ?? NaN)) / 2;
}

/** The median of some ratios, and their range, which shows how far to trust it. */
export function formatRatios(ratios: readonly number[]): string {
  const range = `${Math.min(...ratios).toFixed(2)}-${Math.max(...ratios).toFixed(2)}`;
  return median(ratios).toFixed(2) + (ratios.length > 1 ? ` (${range})` : "");
}

export const USAGE_COLUMNS = ["wall", "CPU", "peak memory"];

/** A contender's own medians, under `USAGE_COLUMNS`. */
export function usageCells<Name extends string>(
  rounds: readonly Round<Name, Usage>[],
  name: Name,
): string[] {
  const medianOf = (key: keyof Usage): number => median(rounds.map((round) => round[name][key]));
  return [
    `${medianOf("wallSeconds").toFixed(1)} s`,
    `${medianOf("cpuSeconds").toFixed(1)} s`,
    `${medianOf("peakMegabytes").toFixed(0)} MB`,
  ];
}

/** A contender's ratios to another, taken within each round, under `USAGE_COLUMNS`. */
export function ratioCells<Name extends string>(
  rounds: readonly Round<Name, Usage>[],
  name: Name,
  base: Name,
): string[] {
  return (["wallSeconds", "cpuSeconds", "peakMegabytes"] as const).map((key) =>
    formatRatios(rounds.map((round) => round[name][key] / round[base][key])),
  );
}
