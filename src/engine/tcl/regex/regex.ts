// Tcl takes the leftmost longest match (or the shortest, if the first quantifier is non-greedy),
// where JavaScript takes the first that backtracking finds. So the automaton finds the whole match
// first, and capture groups are then assigned by dividing it among the parts of the pattern, each
// taking what it prefers while the rest can still match.
import { once } from "../../../base/lazy.js";
import { memoized } from "../memo.js";
import { Automaton, type MatchInput } from "./automaton.js";
import { RegexParser, type RegexNode, type Preference } from "./syntax.js";

/** The start and the end of the whole match and of each group; -1 for a group that took no part. */
export type Spans = number[];

/**
 * Assigns the capture groups of a node that matches from `start` to `end`. Only a back reference
 * can still fail.
 */
type GroupDivider = (subject: MatchInput, start: number, end: number, spans: Spans) => boolean;

function childrenOf(node: RegexNode): readonly RegexNode[] {
  if ("parts" in node) return node.parts;
  return node.kind === "group" || node.kind === "repeat" ? [node.inner] : [];
}

function nodesIn(node: RegexNode): RegexNode[] {
  return [node, ...childrenOf(node).flatMap(nodesIn)];
}

const has = (node: RegexNode, ...kinds: RegexNode["kind"][]): boolean =>
  nodesIn(node).some(({ kind }) => kinds.includes(kind));

function ownPreference(node: RegexNode): Preference {
  return node.kind === "choice" ? "longest" : node.kind === "repeat" ? node.prefers : undefined;
}

function preferencesIn(node: RegexNode): Preference[] {
  if (node.kind === "repeat" && node.most === 0) return [];
  return [ownPreference(node), ...childrenOf(node).flatMap(preferencesIn)].filter(Boolean);
}

const sequence = (parts: readonly RegexNode[]): RegexNode => ({ kind: "sequence", parts });
const prefersShortest = (node: RegexNode): boolean => preferencesIn(node)[0] === "shortest";
const automatonFor = (node: RegexNode): (() => Automaton) => once(() => new Automaton(node));

/**
 * A function that clears the node's capture groups, after a failed attempt or an earlier iteration
 * of a repeat.
 */
function eraser(node: RegexNode): (spans: Spans) => void {
  const numbers = nodesIn(node).flatMap((inner) => (inner.kind === "group" ? [inner.number] : []));
  return (spans) => {
    for (const number of numbers) spans[2 * number] = spans[2 * number + 1] = -1;
  };
}

/** How many parts at the start of a sequence act as one: they capture nothing, and agree in preference. */
function plainLength(parts: readonly RegexNode[]): number {
  const preferences = new Set<Preference>();
  return parts.findIndex((part) => {
    for (const preference of preferencesIn(part)) preferences.add(preference);
    return preferences.size > 1 || has(part, "group", "backReference");
  });
}

export class Regex {
  readonly groupCount: number;
  private readonly ignoresCase: boolean;
  private readonly searcher: Automaton;
  private readonly whole: () => Automaton;
  private readonly divider: () => GroupDivider;
  private readonly isShortest: boolean;
  private readonly refersBack: boolean;

  constructor(pattern: string, options: string) {
    const parser = new RegexParser(pattern, options);
    const tree = parser.parse();
    this.groupCount = parser.groupCount;
    this.ignoresCase = parser.ignoresCase;
    this.searcher = new Automaton(tree, true);
    this.whole = automatonFor(tree);
    this.divider = once(() => this.dividerFor(tree));
    this.isShortest = prefersShortest(tree);
    this.refersBack = has(tree, "backReference");
  }

  test(subject: MatchInput): boolean {
    return this.refersBack
      ? this.match(subject) !== undefined
      : this.searcher.earliestStart(subject) >= 0;
  }

  match(subject: MatchInput): Spans | undefined {
    const { length } = subject.text;
    const first = this.searcher.earliestStart(subject);
    if (first < 0) return undefined;
    const [whole, divide] = [this.whole(), this.divider()];
    const spans: Spans = [];
    for (let at = 0; at <= this.groupCount; at++) spans.push(-1, -1);
    for (let start = first; start <= length; start++) {
      const ends =
        this.refersBack || this.isShortest
          ? whole.ends(subject, start, length, !this.refersBack)
          : [whole.longest(subject, start, length)];
      for (const end of this.isShortest ? ends : ends.reverse()) {
        if (end < 0 || !divide(subject, start, end, spans)) continue;
        spans[0] = start;
        spans[1] = end;
        return spans;
      }
      if (this.refersBack) spans.fill(-1);
    }
    return undefined;
  }

  private dividerFor(node: RegexNode): GroupDivider {
    if (!has(node, "group", "backReference")) return () => true;
    if (node.kind === "group") {
      const divide = this.dividerFor(node.inner);
      return (subject, start, end, spans) => {
        spans[2 * node.number] = start;
        spans[2 * node.number + 1] = end;
        return divide(subject, start, end, spans);
      };
    }
    if (node.kind === "backReference") return this.backReference(node.number);
    if (node.kind === "choice") return this.choice(node.parts);
    if (node.kind === "repeat") return this.repeat(node);
    const parts = childrenOf(node);
    if (parts.length === 1) return this.dividerFor(parts[0]);
    const count = Math.max(1, plainLength(parts));
    return this.pair(sequence(parts.slice(0, count)), sequence(parts.slice(count)), true);
  }

  private backReference(number: number): GroupDivider {
    return ({ text }, start, end, spans) => {
      const [from, to] = [spans[2 * number], spans[2 * number + 1]];
      if (from < 0 || to - from !== end - start) return false;
      const [a, b] = [text.slice(from, to), text.slice(start, end)];
      return this.ignoresCase ? a.toLowerCase() === b.toLowerCase() : a === b;
    };
  }

  private choice(parts: readonly RegexNode[]): GroupDivider {
    const branches = parts.map((part) => ({
      automaton: automatonFor(part),
      divide: this.dividerFor(part),
      erase: eraser(part),
    }));
    return (subject, start, end, spans) =>
      branches.some(({ automaton, divide, erase }) => {
        if (automaton().longest(subject, start, end) !== end) return false;
        if (divide(subject, start, end, spans)) return true;
        erase(spans);
        return false;
      });
  }

  private pair(left: RegexNode, right: RegexNode, leftCaptures: boolean): GroupDivider {
    const [leftAutomaton, rightAutomaton] = [automatonFor(left), automatonFor(right)];
    const divideLeft = leftCaptures ? this.dividerFor(left) : () => true;
    const divideRight = this.dividerFor(right);
    const [isShortest, erase] = [prefersShortest(left), eraser(sequence([left, right]))];
    return (subject, start, end, spans) => {
      const middles = leftAutomaton().ends(subject, start, end);
      for (let at = 0; at < middles.length; at++) {
        const middle = middles[isShortest ? at : middles.length - 1 - at];
        // The whole is known to match, so a single candidate needs no test.
        if (middles.length > 1 && rightAutomaton().longest(subject, middle, end) !== end) continue;
        if (divideLeft(subject, start, middle, spans) && divideRight(subject, middle, end, spans))
          return true;
        erase(spans);
      }
      return false;
    };
  }

  private repeat(node: RegexNode & { kind: "repeat" }): GroupDivider {
    const { inner, fewest, most } = node;
    if (fewest === 1 && most === 1) return this.dividerFor(inner);
    const refersBack = has(inner, "backReference");
    // Only the last iteration captures.
    if (fewest > 0 && !refersBack)
      return this.pair({ ...node, fewest: fewest - 1, most: most - 1 }, inner, false);
    const [automaton, divide, erase] = [automatonFor(inner), this.dividerFor(inner), eraser(inner)];
    const isShortest = prefersShortest(inner);
    return (subject, start, end, spans) => {
      if (start === end && fewest === 0) return true;
      // A depth-first search for iterations that fill the span. Each holds its untried ends, the best last.
      const turns: { start: number; ends: number[] }[] = [];
      const deadEnds = new Set<string>();
      const keyOf = (at: number): string =>
        `${at} ${most === Infinity ? Math.min(turns.length, fewest) : turns.length}`;
      const begin = (at: number): void => {
        const ends = automaton()
          .ends(subject, at, end)
          .filter((to) => to > at || turns.length < fewest);
        turns.push({ start: at, ends: isShortest ? ends.reverse() : ends });
      };
      for (begin(start); turns.length > 0;) {
        const turn = turns[turns.length - 1];
        const to = turn.ends.pop();
        if (to === undefined) {
          turns.pop();
          deadEnds.add(keyOf(turn.start));
          continue;
        }
        const isLast = to === end && turns.length >= fewest;
        if (isLast || refersBack) {
          erase(spans);
          if (!divide(subject, turn.start, to, spans)) continue;
        }
        if (isLast) return true;
        if (turns.length < most && !deadEnds.has(keyOf(to))) begin(to);
      }
      return false;
    };
  }
}

const byOptions = memoized(64, (options) => memoized(64, (pattern) => new Regex(pattern, options)));

/** `options` are letters as in `(?i)`. */
export function regexFor(pattern: string, options: string): Regex {
  return byOptions(options)(pattern);
}
