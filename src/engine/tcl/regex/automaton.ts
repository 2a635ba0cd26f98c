// Thompson's automaton for a pattern, made deterministic state by state as texts need it. It never
// backtracks, and unlike JavaScript's own engine it can be interrupted.
import { isOfClass } from "../character-classes.js";
import type { Limits } from "../limits.js";
import { badPattern, type Anchor, type CharacterTest, type Node } from "./syntax.js";

/** A text, of which a pattern sees nothing before `origin`. */
export interface Subject {
  readonly text: string;
  readonly origin: number;
  readonly limits: Limits;
}

const MAX_PLACES = 100_000;
/** Counts the places of all states, and their tables of moves. Past it they are made anew. */
const MAX_KEPT_SIZE = 200_000;
const TABLE_SIZE = 129;
const POLL_MASK = 2 ** 16 - 1;

/** What lies on one side of a position. `midLine` is the origin, if that starts no line. */
type Side = "edge" | "midLine" | "newline" | "word" | "other";

function sideOf(character: string): Side {
  if (character === "") return "edge";
  return character === "\n" ? "newline" : isOfClass("wordchar", character) ? "word" : "other";
}

const ANCHORS: Readonly<Record<Anchor, (before: Side, after: Side) => boolean>> = {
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

/** A place in the pattern. One with a `test` takes a character; the others lead on without one. */
interface AutomatonState {
  readonly next: number[];
  readonly test?: CharacterTest;
  readonly anchor?: Anchor;
  readonly lookahead?: (subject: Subject, at: number) => boolean;
}

const FINAL = 0;
const ANY_TEXT: Node = {
  kind: "repeat",
  inner: { kind: "character", test: () => true },
  fewest: 0,
  most: Infinity,
  prefers: undefined,
};

class State {
  /** By character code plus one; 0 is the end of the text. */
  readonly moves = new Array<State | undefined>(TABLE_SIZE).fill(undefined);
  wideMoves: Map<number, State> | undefined = undefined;

  constructor(
    readonly places: readonly number[],
    readonly before: Side,
    /** Whether a match ended before the character that led here. An anchor must see that character. */
    readonly followsMatch: boolean,
  ) {}
}

export class Automaton {
  private readonly places: AutomatonState[] = [{ next: [] }];
  private readonly entry: number;
  private readonly states = new Map<string, State>();
  private starts: Partial<Record<Side, State>> = {};
  private keptSize = 0;
  private hasAnchors = false;

  /** One that `searches` lets a match begin at any position. A back reference matches any text. */
  constructor(
    node: Node,
    private readonly searches = false,
  ) {
    this.entry = this.build(node, FINAL);
  }

  /** The positions up to `limit` at which a match from `start` can end, in rising order. */
  ends(subject: Subject, start: number, limit: number, wantsFirstOnly = false): number[] {
    const ends: number[] = [];
    let state = this.startAt(subject, start);
    for (let at = start; at <= limit && state.places.length > 0; at++) {
      state = this.advance(state, subject, at);
      if (state.followsMatch && ends.push(at) === 1 && wantsFirstOnly) break;
    }
    return ends;
  }

  /** The last of those positions, or -1. */
  longest(subject: Subject, start: number, limit: number): number {
    let end = -1;
    let state = this.startAt(subject, start);
    for (let at = start; at <= limit && state.places.length > 0; at++) {
      state = this.advance(state, subject, at);
      if (state.followsMatch) end = at;
    }
    return end;
  }

  /** For one that searches: -1 if nothing matches, else a position before which no match starts. */
  earliestStart(subject: Subject): number {
    let start = subject.origin;
    let state = this.startAt(subject, start);
    for (let at = start; at <= subject.text.length; at++) {
      if (state.places.length === 0) start = at;
      state = this.advance(state, subject, at);
      if (state.followsMatch) return start;
    }
    return -1;
  }

  private startAt({ text, origin, limits }: Subject, at: number): State {
    limits.step();
    let side: Side = "other";
    if (this.hasAnchors && at > origin) side = sideOf(text[at - 1]);
    else if (this.hasAnchors) side = at === 0 || text[at - 1] === "\n" ? "edge" : "midLine";
    return (
      this.starts[side] ??
      (this.starts[side] = this.stateOf(this.searches ? [] : [this.entry], side, false))
    );
  }

  private advance(state: State, subject: Subject, at: number): State {
    if ((at & POLL_MASK) === POLL_MASK) subject.limits.work(POLL_MASK);
    const code = at < subject.text.length ? subject.text.charCodeAt(at) + 1 : 0;
    return (
      (code < TABLE_SIZE ? state.moves[code] : state.wideMoves?.get(code)) ??
      this.move(state, subject, at, code)
    );
  }

  private move(state: State, subject: Subject, at: number, code: number): State {
    const character = subject.text.charAt(at);
    const after = this.hasAnchors ? sideOf(character) : "other";
    const reached = new Set(this.searches ? [...state.places, this.entry] : state.places);
    const taken = new Set<number>();
    let dependsOnPosition = false;
    // A set's iterator also visits what is added on the way.
    for (const number of reached) {
      const { next, test, anchor, lookahead } = this.places[number];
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

  private stateOf(places: readonly number[], before: Side, followsMatch: boolean): State {
    const key = `${before} ${followsMatch} ${places.join()}`;
    let state = this.states.get(key);
    if (state) return state;
    if ((this.keptSize += TABLE_SIZE + places.length) > MAX_KEPT_SIZE) {
      this.states.clear();
      [this.starts, this.keptSize] = [{}, 0];
    }
    this.states.set(key, (state = new State(places, before, followsMatch)));
    return state;
  }

  private add(place: AutomatonState): number {
    if (this.places.length >= MAX_PLACES) throw badPattern("regular expression is too complex");
    return this.places.push(place) - 1;
  }

  /** The place from which the node leads to `next`. */
  private build(node: Node, next: number): number {
    switch (node.kind) {
      case "character":
        return this.add({ next: [next], test: node.test });
      case "anchor":
        this.hasAnchors = true;
        return this.add({ next: [next], anchor: node.anchor });
      case "lookahead": {
        let inner: Automaton | undefined;
        const lookahead = (subject: Subject, at: number): boolean =>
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
          this.places[entry].next.push(this.build(node.inner, entry));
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
