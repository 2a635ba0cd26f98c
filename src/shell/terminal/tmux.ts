import type * as ChildProcess from "node:child_process";
import { lazyPackage } from "../../base/lazy.js";
import { REPLY_TIMEOUT_MS } from "./query.js";

const childProcess = lazyPackage<typeof ChildProcess>("node:child_process");

/** What tmux knows of its client, the outer terminal. */
export interface TmuxClient {
  readonly name: string;
  readonly features: readonly string[];
  readonly allowsPassthrough: boolean;
  readonly cellPx?: { readonly width: number; readonly height: number };
}

/** Runs `tmux display-message`. Undefined if that fails, or if tmux runs on another machine. */
export function queryTmux(): TmuxClient | undefined {
  if (!process.env.TMUX) return undefined;
  const fields = [
    "client_termtype",
    "client_termname",
    "client_termfeatures",
    "allow-passthrough",
    "client_cell_width",
    "client_cell_height",
  ];
  const format = fields.map((field) => `#{${field}}`).join("|");
  const { status, stdout } = childProcess().spawnSync("tmux", ["display-message", "-p", format], {
    encoding: "utf8",
    timeout: REPLY_TIMEOUT_MS,
  });
  if (status !== 0) return undefined;
  const [type, name, features = "", passthrough, width, height] = stdout.trim().split("|");
  return {
    name: type || name,
    features: features.split(","),
    // Before tmux 3.3 there is no allow-passthrough option, and passthrough is always on.
    allowsPassthrough: passthrough !== "off" && passthrough !== "0",
    cellPx:
      Number(width) > 0 && Number(height) > 0
        ? { width: Number(width), height: Number(height) }
        : undefined,
  };
}

/** The CUP sequence that moves the outer terminal's cursor to this pane's top left corner. */
export function paneOrigin(): string {
  const format =
    "#{pane_top} #{pane_left} #{?#{==:#{status-position},top},#{?#{==:#{status},off},0,1},0}";
  const target = process.env.TMUX_PANE ? ["-t", process.env.TMUX_PANE] : [];
  const { stdout } = childProcess().spawnSync(
    "tmux",
    ["display-message", "-p", ...target, format],
    {
      encoding: "utf8",
      timeout: REPLY_TIMEOUT_MS,
    },
  );
  const [top = 0, left = 0, statusRows = 0] = String(stdout)
    .split(" ")
    .map((word) => Number(word) || 0);
  return `\x1b[${top + statusRows + 1};${left + 1}H`;
}
