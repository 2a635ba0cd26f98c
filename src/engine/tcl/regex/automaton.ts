// Regular expressions as a Thompson NFA, turned lazily into a DFA by subset construction. Matching
// never backtracks, and unlike JavaScript's own engine it can be interrupted.
import { isOfClass } from "../character-classes.js";
import type { Limits } from "../limits.js";
import { badPattern, type RegexAnchor, type CharacterTest, type RegexNode } from "./syntax.js";

/** The text to match; a pattern sees nothing before `origin`. */
export interface MatchInput {
  readonly text: string;
  readonly origin: number;
  readonly limits: Limits;
}

const MAX_NFA_STATES = 100_000;
/**
 * Bounds the DFA cache, counted in NFA states and transition-table entries. Beyond it the cache is
 * cleared.
 */
const MAX_DFA_CACHE_SIZE = 200_000;
const TABLE_SIZE = 129;
const POLL_MASK = 2 ** 16 - 1;

/**
 * What lies on one side of a position, for anchors. `midLine` is an origin that is not the start of
 * a line.
 */
type Side = "edge" | "midLine" | "newline" | "word" | "other";

function sideOf(character: string): Side {
  if (character === "") return "edge";
  return character === "\n" ? "newline" : isOfClass("wordchar", character) ? "word" : "other";
}

const ANCHORS: Readonly<Record<RegexAnchor, (before: Side, after: Side) => boolean>> = {
  A: (before) => before === "edge" || before === "midLine",
  Z: (_, after) => after === "edge",
  "^": (before) => before === "edge",
  $: (_, after) => after === "edge",
  lineStart: (before) => before === "edge" || before === "newline",
  lineEnd: (_, after) => after === "edge" || after === "newline",
  m: (before, after) => before !== "word" && after === "word",
  M: (before, after) => before === "word" && after !== "word",
  y: (before, after) => (before === "word") !== (after === "word"),
  Y: (before, after) => (before === "word") === (after === "word"),
};

/**
 * With a `test`, the state consumes a character; otherwise its `next` are ε-transitions, guarded by
 * any anchor or lookahead.
 */
interface NfaState {
  readonly next: number[];
  readonly test?: CharacterTest;
  readonly anchor?: RegexAnchor;
  readonly lookahead?: (subject: MatchInput, at: number) => boolean;
}

const FINAL = 0;
const ANY_TEXT: RegexNode = {
  kind: "repeat",
  inner: { kind: "character", test: () => true },
  fewest: 0,
  most: Infinity,
  prefers: undefined,
};

class DfaState {
  /** Cached transitions on ASCII, by character code plus one; 0 is the end of the text. */
  readonly moves = new Array<DfaState | undefined>(TABLE_SIZE).fill(undefined);
  wideMoves: Map<number, DfaState> | undefined = undefined;

  constructor(
    readonly nfaStates: readonly number[],
    readonly before: Side,
    /**
     * Whether a match ended before the character that led here. Matches are reported one character
     * late, since an anchor must see that character.
     */
    readonly followsMatch: boolean,
  ) {}
}

export class Automaton {
  private readonly nfaStates: NfaState[] = [{ next: [] }];
  private readonly entry: number;
  private readonly states = new Map<string, DfaState>();
  private starts: Partial<Record<Side, DfaState>> = {};
  private keptSize = 0;
  private hasAnchors = false;

  /**
   * With `searches` the automaton is unanchored: a match may begin anywhere. A back reference
   * matches any text.
   */
  constructor(
    node: RegexNode,
    private readonly searches = false,
  ) {
    this.entry = this.build(node, FINAL);
  }

  /** The positions up to `limit` at which a match from `start` can end, in rising order. */
  ends(subject: MatchInput, start: number, limit: number, wantsFirstOnly = false): number[] {
    const ends: number[] = [];
    let state = this.startAt(subject, start);
    for (let at = start; at <= limit && state.nfaStates.length > 0; at++) {
      state = this.advance(state, subject, at);
      if (state.followsMatch && ends.push(at) === 1 && wantsFirstOnly) break;
    }
    return ends;
  }

  /** The end of the longest match from `start`, up to `limit`; -1 if there is none. */
  longest(subject: MatchInput, start: number, limit: number): number {
    let end = -1;
    let state = this.startAt(subject, start);
    for (let at = start; at <= limit && state.nfaStates.length > 0; at++) {
      state = this.advance(state, subject, at);
      if (state.followsMatch) end = at;
    }
    return end;
  }

  /**
   * For an unanchored automaton: -1 if nothing matches, else a lower bound on the start of the
   * first match.
   */
  earliestStart(subject: MatchInput): number {
    let start = subject.origin;
    let state = this.startAt(subject, start);
    for (let at = start; at <= subject.text.length; at++) {
      if (state.nfaStates.length === 0) start = at;
      state = this.advance(state, subject, at);
      if (state.followsMatch) return start;
    }
    return -1;
  }

  private startAt({ text, origin, limits }: MatchInput, at: number): DfaState {
    limits.step();
    let side: Side = "other";
    if (this.hasAnchors && at > origin) side = sideOf(text[at - 1]);
    else if (this.hasAnchors) side = at === 0 || text[at - 1] === "\n" ? "edge" : "midLine";
    return (
      this.starts[side] ??
      (this.starts[side] = this.stateOf(this.searches ? [] : [this.entry], side, false))
    );
  }

  private advance(state: DfaState, subject: MatchInput, at: number): DfaState {
    if ((at & POLL_MASK) === POLL_MASK) subject.limits.work(POLL_MASK);
    const code = at < subject.text.length ? subject.text.charCodeAt(at) + 1 : 0;
    return (
      (code < TABLE_SIZE ? state.moves[code] : state.wideMoves?.get(code)) ??
      this.move(state, subject, at, code)
    );
  }

  private move(state: DfaState, subject: MatchInput, at: number, code: number): DfaState {
    const character = subject.text.charAt(at);
    const after = this.hasAnchors ? sideOf(character) : "other";
    const reached = new Set(this.searches ? [...state.nfaStates, this.entry] : state.nfaStates);
    const taken = new Set<number>();
    let dependsOnPosition = false;
    // The ε-closure: a Set's iterator also visits what is added on the way.
    for (const number of reached) {
      const { next, test, anchor, lookahead } = this.nfaStates[number];
      if (lookahead) dependsOnPosition = true;
      if (test) {
        if (character !== "" && test(character)) taken.add(next[0]);
      } else if (anchor ? ANCHORS[anchor](state.before, after) : (lookahead?.(subject, at) ?? true))
        for (const following of next) reached.add(following);
    }
    subject.limits.work(64 * reached.size);
    const target = this.stateOf(
      [...taken].sort((a, b) => a - b),
      after,
      reached.has(FINAL),
    );
    if (dependsOnPosition) return target;
    if (code < TABLE_SIZE) state.moves[code] = target;
    else (state.wideMoves ??= new Map()).set(code, target);
    return target;
  }

  private stateOf(nfaStates: readonly number[], before: Side, followsMatch: boolean): DfaState {
    const key = `${before} ${followsMatch} ${nfaStates.join()}`;
    let state = this.states.get(key);
    if (state) return state;
    if ((this.keptSize += TABLE_SIZE + nfaStates.length) > MAX_DFA_CACHE_SIZE) {
      this.states.clear();
      [this.starts, this.keptSize] = [{}, 0];
    }
    this.states.set(key, (state = new DfaState(nfaStates, before, followsMatch)));
    return state;
  }

  private add(nfaState: NfaState): number {
    if (this.nfaStates.length >= MAX_NFA_STATES)
      throw badPattern("regular expression is too complex");
    return this.nfaStates.push(nfaState) - 1;
  }

  /** Thompson's construction: adds the NFA states of `node`, leading to `next`, and returns their entry. */
  private build(node: RegexNode, next: number): number {
    switch (node.kind) {
      case "character":
        return this.add({ next: [next], test: node.test });
      case "anchor":
        this.hasAnchors = true;
        return this.add({ next: [next], anchor: node.anchor });
      case "lookahead": {
        let inner: Automaton | undefined;
        const lookahead = (subject: MatchInput, at: number): boolean =>
          (inner ??= new Automaton(node.inner)).ends(subject, at, subject.text.length, true)
            .length >
            0 !==
          node.isNegated;
        return this.add({ next: [next], lookahead });
      }
      case "sequence":
        return node.parts.reduceRight(
          (following, part) => this.build(part, following),
          this.add({ next: [next] }),
        );
      case "choice":
        return this.add({ next: node.parts.map((part) => this.build(part, next)) });
      case "group":
        return this.build(node.inner, next);
      case "backReference":
        return this.build(ANY_TEXT, next);
      case "repeat": {
        let entry = next;
        if (node.most === Infinity) {
          entry = this.add({ next: [next] });
          this.nfaStates[entry].next.push(this.build(node.inner, entry));
        } else {
          for (let turn = node.fewest; turn < node.most; turn++)
            entry = this.add({ next: [this.build(node.inner, entry), next] });
        }
        for (let turn = 0; turn < node.fewest; turn++) entry = this.build(node.inner, entry);
        return entry;
      }
    }
  }
}
