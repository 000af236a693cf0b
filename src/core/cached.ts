/**
 * Remembers a function's result for as long as its argument lives. Keyed on a `ts.SourceFile`, a
 * result survives edits to other files; keyed on a program, a checker object or a `Hierarchy`, it
 * ends with the program. Nothing else is kept between linted files.
 */
export function cached<Key extends object, Value>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const results = new WeakMap<Key, Value>();
  return (key) => remember(results, key, () => compute(key));
}

interface Store<Key, Value> {
  has(key: Key): boolean;
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** The value stored under `key`, computed and stored first if there is none. */
export function remember<Key, Value>(
  store: Store<Key, Value>,
  key: Key,
  compute: () => Value,
): Value {
  if (store.has(key)) return store.get(key) as Value;
  const value = compute();
  store.set(key, value);
  return value;
}
