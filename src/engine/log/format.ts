// The log's file format: the typed lines, a header, and `#@` notes for replay.
import { orFailure, UserError } from "../../base/errors.js";

export const LOG_VERSION = 2;

/** The kinds of `#@` note, each with its fields in order. docs/logs.md describes them. */
const NOTES = {
  /** The lines that follow are of this version of the format. */
  version: { version: "count" },
  folder: { path: "text" },
  here: { path: "text" },
  seed: { seed: "count" },
  memory: { megabytes: "count" },
  preferences: { json: "rest" },
  init: { path: "text", text: "text" },
  input: { sha256: "word", path: "text" },
  output: { sha256: "word", path: "text" },
  result: { digest: "word" },
  failed: { steps: "count", text: "text" },
  partial: { steps: "count", text: "text" },
  interrupted: { steps: "count", text: "text" },
  reseed: { seed: "count" },
  stopped: { text: "text" },
  restarted: { seed: "count" },
  backup: { path: "text" },
  answers: { lines: "texts" },
} as const;

const FIELD_PATTERNS = {
  count: /^\d+/,
  word: /^\w+/,
  text: /^".*?(?<!\\)(?:\\\\)*"/s,
  rest: /^.+/s,
};

interface FieldTypes {
  count: number;
  word: string;
  text: string;
  texts: readonly string[];
  rest: string;
}

type Notes = typeof NOTES;
type Fields<Kind extends keyof Notes> = {
  readonly [Key in keyof Notes[Kind]]: FieldTypes[Notes[Kind][Key] & keyof FieldTypes];
};
type WrittenNote = { [Kind in keyof Notes]: { readonly kind: Kind } & Fields<Kind> }[keyof Notes];
export type Note = WrittenNote | { readonly kind: "session"; readonly version: number };

const HEADER = /^\ufeff?# nmrsh log (\d+)/;
const NOTE_PREFIX = "#@ ";

export function isLog(text: string): boolean {
  return HEADER.test(text);
}

export function formatHeader(productVersion: string, started: Date): string {
  return `# nmrsh log ${LOG_VERSION}, written by nmrsh ${productVersion} on ${started.toISOString().slice(0, 19)}Z\n`;
}

/** Escapes the control characters that JSON leaves alone. */
function escapeControls(json: string): string {
  return json.replace(
    /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function formatNote(note: WrittenNote): string {
  const values: Readonly<Record<string, string | number | readonly string[]>> = note;
  const fields = Object.entries(NOTES[note.kind]).flatMap(([key, type]) =>
    [values[key]].flat().map((value) => (type.startsWith("text") ? JSON.stringify(value) : value)),
  );
  return `${NOTE_PREFIX}${escapeControls([note.kind, ...fields].join(" "))}\n`;
}

/** Escapes a user's comment that would otherwise be read as a note or a header. */
export function formatComment(comment: string): string {
  const text = comment.trim();
  return `${text.startsWith(NOTE_PREFIX) || isLog(text) ? "# " : ""}${text}\n`;
}

export function damagedNote(): UserError {
  return new UserError("this #@ note is damaged", "repair it or delete the line");
}

function parseText(json: string): string {
  try {
    return JSON.parse(json) as string;
  } catch {
    throw damagedNote();
  }
}

/** Parses a `#@` note, or a header as the note `session`. Undefined for an ordinary comment. */
export function parseNote(line: string): Note | undefined {
  const version = HEADER.exec(line)?.[1];
  if (Number(version) > LOG_VERSION) {
    throw new UserError(
      `this is a log of version ${version}; this nmrsh reads up to version ${LOG_VERSION}`,
      "install a newer nmrsh",
    );
  }
  if (version !== undefined) return { kind: "session", version: Number(version) };
  if (!line.trimStart().startsWith(NOTE_PREFIX)) return undefined;
  const [start, kind] = /^\s*#@ +(\w*)/.exec(line) ?? ["", ""];
  if (!Object.hasOwn(NOTES, kind)) throw damagedNote();
  let rest = line.slice(start.length).trim();
  const take = (type: keyof FieldTypes): FieldTypes[keyof FieldTypes] => {
    if (type === "texts") {
      const texts: string[] = [];
      while (rest !== "") texts.push(take("text") as string);
      return texts;
    }
    const [found] = FIELD_PATTERNS[type].exec(rest) ?? [];
    if (found === undefined) throw damagedNote();
    rest = rest.slice(found.length).trimStart();
    return type === "count" ? Number(found) : type === "text" ? parseText(found) : found;
  };
  const fields = Object.entries(NOTES[kind as keyof Notes]).map(([key, type]) => [key, take(type)]);
  if (rest !== "") throw damagedNote();
  return { kind, ...Object.fromEntries(fields) } as Note;
}

/**
 * All notes of one kind. Damaged ones are skipped: the replay reports them when it reaches their
 * line.
 */
export function notesIn<Kind extends keyof Notes>(text: string, kind: Kind): Fields<Kind>[] {
  return (text.match(new RegExp(`^#@ ${kind} .*`, "gm")) ?? []).flatMap((line) => {
    const note = orFailure(() => parseNote(line));
    return note instanceof UserError ? [] : [note as unknown as Fields<Kind>];
  });
}
