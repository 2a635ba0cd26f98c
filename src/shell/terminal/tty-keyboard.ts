import { spawn, spawnSync, type ChildProcess } from "node:child_process";
import { closeSync, constants, openSync } from "node:fs";
import { StringDecoder } from "node:string_decoder";
import { ExitRequest, systemCode } from "../../base/errors.js";
import { screenOf, writeTo } from "../../engine/standard-streams.js";
import { PLAIN_SCREEN, type Screen } from "../../render/terminal/inline.js";
import { LEAVE_FULL_SCREEN, type Keyboard } from "./full-screen.js";
import { ESCAPE_WAIT_MS, KeyDecoder, type Key } from "./keys.js";
import { readAvailable } from "./query.js";

/** 128 + SIGHUP. */
const HANG_UP_STATUS = 129;
const SIZE_CHECK_MS = 250;

/** Reads /dev/tty directly, in a headless run, where there is no console thread to forward keys. */
export class TtyKeyboard implements Keyboard {
  private readonly decoder = new KeyDecoder();
  private readonly characters = new StringDecoder("utf8");
  private descriptor = -1;
  private guard?: ChildProcess;
  private size: Screen = PLAIN_SCREEN;
  private sizeCheckedAtMs = 0;
  private lastInputAtMs = 0;
  private readonly restoreAtExit = (): void => {
    writeTo("stdout", LEAVE_FULL_SCREEN);
    this.release();
  };

  take(): void {
    this.descriptor = openSync("/dev/tty", constants.O_RDWR | constants.O_NONBLOCK);
    process.stdin.setRawMode(true);
    this.readCtrlC(false);
    // A blocked event loop cannot handle SIGTERM, so a child shell leaves the alternate screen if
    // this process dies and its pipe closes.
    this.guard = spawn(
      "/bin/sh",
      ["-c", 'trap "" INT TERM; read -r _ || printf %s "$0"', LEAVE_FULL_SCREEN],
      { stdio: ["pipe", "inherit", "ignore"] },
    );
    this.guard.unref();
    process.once("exit", this.restoreAtExit);
    this.size = screenOf("stdout") ?? this.size;
  }

  release(): void {
    process.off("exit", this.restoreAtExit);
    this.guard?.kill("SIGKILL");
    process.stdin.setRawMode(false);
    closeSync(this.descriptor);
  }

  /** Switches ISIG. As SIGINT, Ctrl-C also stops a busy command. Ctrl-Z is disabled either way. */
  readCtrlC(isKey: boolean): void {
    spawnSync("stty", [isKey ? "-isig" : "isig", "susp", "undef"], {
      stdio: ["inherit", "ignore", "ignore"],
    });
  }

  screen(): Screen {
    return this.size;
  }

  read(timeoutMs: number): Key[] {
    for (const deadline = Date.now() + timeoutMs; ;) {
      const input = this.characters.write(this.readBytes());
      if (input !== "") this.lastInputAtMs = Date.now();
      const isLoneEscape =
        this.decoder.isWaiting && Date.now() - this.lastInputAtMs > ESCAPE_WAIT_MS;
      const keys = isLoneEscape ? this.decoder.flush() : this.decoder.decode(input);
      if (this.hasResized()) keys.push({ name: "resize" });
      if (keys.length > 0 || Date.now() >= deadline) return keys;
    }
  }

  private readBytes(): Buffer {
    try {
      return readAvailable(this.descriptor);
    } catch (error) {
      throw systemCode(error) === "EIO" ? new ExitRequest(HANG_UP_STATUS) : error;
    }
  }

  /** Polls `stty size`, since SIGWINCH is not handled while the event loop is blocked. */
  private hasResized(): boolean {
    if (Date.now() - this.sizeCheckedAtMs < SIZE_CHECK_MS) return false;
    this.sizeCheckedAtMs = Date.now();
    const { stdout } = spawnSync("stty", ["size"], {
      stdio: ["inherit", "pipe", "ignore"],
      encoding: "utf8",
    });
    const [rows, columns] = String(stdout).split(" ").map(Number);
    if (!(rows > 0 && columns > 0) || (rows === this.size.rows && columns === this.size.columns))
      return false;
    this.size = { ...this.size, rows, columns };
    return true;
  }
}
