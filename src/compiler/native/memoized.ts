/** Each question to the native compiler crosses a process, so none is asked twice. */
export function memoized<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const results = new Map<Key, Value>();
  return (key) => {
    const known = results.get(key);
    if (known !== undefined || results.has(key)) return known as Value;
    const value = compute(key);
    results.set(key, value);
    return value;
  };
}

/** Like `memoized`, for a question about two things. */
export function memoizedPair<First, Second, Value>(
  compute: (first: First, second: Second) => Value,
): (first: First, second: Second) => Value {
  const byFirst = memoized((first: First) => memoized((second: Second) => compute(first, second)));
  return (first, second) => byFirst(first)(second);
}
