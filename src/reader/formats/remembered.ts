/** Past so many different arguments, remembering costs more memory than it saves time. */
const MOST_REMEMBERED = 100_000;

/** `compute`, called once for each argument. */
export function remembered<T, K = void>(compute: (key: K) => T): (key: K) => T {
  const known = new Map<K, T>();
  return (key) => {
    if (known.size === MOST_REMEMBERED) known.clear();
    return known.get(key) ?? (known.set(key, compute(key)).get(key) as T);
  };
}
