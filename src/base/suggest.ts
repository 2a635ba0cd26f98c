import { distance } from "fastest-levenshtein";
import { foldName, listOf } from "./text.js";

const letters = (word: string): string => [...word].sort().join("");

/** "did you mean …?" for the candidates nearest to a mistyped word by Levenshtein distance, if any is near. */
export function didYouMean(
  word: string,
  candidates: Iterable<string>,
  prefix = "",
): string | undefined {
  const typed = foldName(word.slice(0, 100));
  const scored = [...new Set(candidates)].map((name) => {
    const folded = foldName(name);
    const edits = distance(typed, folded);
    // Swapped letters, and a name typed only in part, are as near as one edit.
    const close =
      letters(typed) === letters(folded) || (typed.length > 2 && folded.startsWith(typed));
    return { name, edits: close ? Math.min(edits, 0.9) : edits };
  });
  const allowed = Math.min(typed.length > 4 ? 2 : 1, typed.length - 1);
  const fewest = Math.min(allowed, ...scored.map(({ edits }) => edits));
  const nearest = scored.filter(({ edits }) => edits <= fewest).map(({ name }) => prefix + name);
  return nearest.length > 0 ? `did you mean ${listOf(nearest.slice(0, 4), "or")}?` : undefined;
}
