/** Keeps what `compute` gave for recent texts, such as the patterns of a script. */
export function memoized<T>(most: number, compute: (text: string) => T): (text: string) => T {
  const kept = new Map<string, T>();
  return (text) => {
    let value = kept.get(text);
    if (value === undefined) {
      value = compute(text);
      if (kept.size >= most) kept.clear();
      kept.set(text, value);
    }
    return value;
  };
}
