/** One option of a check. */
export interface CheckOption<Value> {
  readonly default: Value;
  /** The JSON schema of its values, with their description. */
  readonly schema: object;
  /** The same test as `schema`, for a front end that has no validator. */
  accepts(value: unknown): boolean;
}

export function flagOption(description: string): CheckOption<boolean> {
  return {
    default: false,
    schema: { type: "boolean", description },
    accepts: (value) => typeof value === "boolean",
  };
}

/** A count of two or more. */
export function countOption(description: string, usual: number): CheckOption<number> {
  return {
    default: usual,
    schema: { type: "integer", minimum: 2, description },
    accepts: (value) => typeof value === "number" && Number.isInteger(value) && value >= 2,
  };
}

export function namesOption(description: string): CheckOption<readonly string[]> {
  return {
    default: [],
    schema: { type: "array", items: { type: "string" }, uniqueItems: true, description },
    accepts: (value) =>
      Array.isArray(value) &&
      value.every((name) => typeof name === "string") &&
      new Set(value).size === value.length,
  };
}

/** One of some values, or `false` for none. */
export function choiceOption<const Choice extends string | true>(
  description: string,
  choices: readonly Choice[],
): CheckOption<Choice | false> {
  const values = [...choices, false];
  return {
    default: false,
    schema: { type: ["string", "boolean"], enum: values, description },
    accepts: (value) => values.some((each) => each === value),
  };
}
