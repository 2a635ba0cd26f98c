import { UserError } from "../../base/errors.js";

export const LOG_VERSION = 1;

/** What a log says in comments beside the lines that were typed. docs/logs.md describes each. */
export type Note =
  | { readonly kind: "session" }
  | { readonly kind: "folder"; readonly path: string }
  | { readonly kind: "seed"; readonly seed: number }
  | { readonly kind: "input"; readonly sha256: string; readonly path: string }
  | { readonly kind: "preferences"; readonly json: string }
  | { readonly kind: "init"; readonly path: string; readonly text: string }
  | { readonly kind: "result"; readonly digest: string }
  | {
      readonly kind: "failed" | "interrupted";
      readonly commandsDone: number;
      readonly text: string;
    }
  | { readonly kind: "stopped"; readonly text: string }
  | { readonly kind: "restarted"; readonly seed: number };

const HEADER = /^# nmrsh log (\d+)/;
const NOTE_PREFIX = "#@ ";

export function isLog(text: string): boolean {
  return HEADER.test(text);
}

export function formatHeader(productVersion: string, started: Date): string {
  return `# nmrsh log ${LOG_VERSION}, written by nmrsh ${productVersion} on ${started.toISOString().slice(0, 19)}Z\n`;
}

const quote = (text: string): string => escapeControls(JSON.stringify(text));

/** Escapes the control characters that JSON leaves alone. */
function escapeControls(json: string): string {
  return json.replace(
    /[\x7f-\x9f\u2028\u2029]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function formatNote(note: Exclude<Note, { kind: "session" }>): string {
  const fields = (): string => {
    switch (note.kind) {
      case "folder":
        return quote(note.path);
      case "stopped":
        return quote(note.text);
      case "preferences":
        return escapeControls(note.json);
      case "init":
        return `${quote(note.path)} ${quote(note.text)}`;
      case "seed":
      case "restarted":
        return String(note.seed);
      case "input":
        return `${note.sha256} ${quote(note.path)}`;
      case "result":
        return note.digest;
      default:
        return `${note.commandsDone} ${quote(note.text)}`;
    }
  };
  return `${NOTE_PREFIX}${note.kind} ${fields()}\n`;
}

/** A comment of the user's must not be taken for a note. */
export function formatComment(comment: string): string {
  const text = comment.trim();
  return `${text.startsWith(NOTE_PREFIX) || isLog(text) ? "# " : ""}${text}\n`;
}

/** Undefined for an ordinary comment. */
export function parseNote(line: string): Note | undefined {
  const version = HEADER.exec(line)?.[1];
  if (Number(version) > LOG_VERSION) {
    throw new UserError(
      `this is a log of version ${version}; this nmrsh reads up to version ${LOG_VERSION}`,
      "install a newer nmrsh",
    );
  }
  if (version !== undefined) return { kind: "session" };
  if (!line.startsWith(NOTE_PREFIX)) return undefined;
  const preferences = /^#@ preferences (.*)/.exec(line)?.[1];
  if (preferences !== undefined) return { kind: "preferences", json: preferences };
  const [, kind, word = "", json] = /^#@ (\w+)(?: (\w+))?(?: (".*"))?\s*$/.exec(line) ?? [];
  const damaged = new UserError("this #@ note is damaged", "repair it or delete the line");
  let texts: string[];
  try {
    texts = json?.match(/"(?:[^"\\]|\\.)*"|\S/g)?.map((part) => String(JSON.parse(part))) ?? [];
  } catch {
    throw damaged;
  }
  if (kind === "init" && texts.length === 2) return { kind, path: texts[0], text: texts[1] };
  const text = texts.length === 1 ? texts[0] : undefined;
  const isCount = /^\d+$/.test(word);
  if (kind === "folder" && text !== undefined) return { kind, path: text };
  if (kind === "stopped" && text !== undefined) return { kind, text };
  if ((kind === "seed" || kind === "restarted") && isCount) return { kind, seed: Number(word) };
  if (kind === "input" && text !== undefined) return { kind, sha256: word, path: text };
  if (kind === "result") return { kind, digest: word };
  if ((kind === "failed" || kind === "interrupted") && isCount && text !== undefined)
    return { kind, commandsDone: Number(word), text };
  throw damaged;
}
