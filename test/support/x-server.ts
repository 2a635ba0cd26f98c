import { execFileSync, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { connect, createServer, type Socket } from "node:net";
import { hostname } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { scratchFolder } from "./environment.js";
import type { Picture } from "./pictures.js";

const X11_FIRST_PORT = 6000;

/** A file of cookies, each for one display of this machine. */
function authority(folder: string, name: string, cookie: Buffer, display = "") {
  const fields = [hostname(), display, "MIT-MAGIC-COOKIE-1", cookie].map((field) =>
    Buffer.from(field),
  );
  const entry = Buffer.concat([
    Buffer.of(1, 0),
    ...fields.flatMap((field) => [Buffer.of(0, field.length), field]),
  ]);
  writeFileSync(join(folder, name), entry);
  return join(folder, name);
}

/** An X server of our own that wants a cookie, reached as sshd offers one: through a port on the loopback address. */
export async function forwardedServer() {
  const [folder, cookie] = [scratchFolder(), randomBytes(16)];
  const own = authority(folder, "server", cookie);
  const server = spawn(
    "Xvfb",
    [
      "-displayfd",
      "1",
      "-auth",
      own,
      "-nolisten",
      "tcp",
      "-noreset",
      "-screen",
      "0",
      "1280x900x24",
    ],
    { stdio: ["ignore", "pipe", "ignore"] },
  );
  const number = String((await once(server.stdout, "data"))[0]).trim();
  const links: Socket[] = [];
  const traffic = { bytes: 0 };
  const tunnel = createServer((link) => {
    const inner = connect(`/tmp/.X11-unix/X${number}`);
    links.push(link, inner);
    link.on("data", (data) => (traffic.bytes += data.length));
    for (const end of [link, inner])
      end.on("error", () => {}).on("close", () => [link, inner].forEach((each) => each.destroy()));
    link.pipe(inner).pipe(link);
  }).listen(0, "127.0.0.1");
  await once(tunnel, "listening");
  const drop = () => links.forEach((link) => link.destroy());
  onTestFinished(async () => {
    drop();
    tunnel.close();
    server.kill();
    await once(server, "exit");
  });
  const display = String((tunnel.address() as any).port - X11_FIRST_PORT);
  const tool = (program: string, ...args: (string | number)[]) =>
    execFileSync(program, args.map(String), {
      env: { ...process.env, DISPLAY: `:${number}`, XAUTHORITY: own },
      maxBuffer: 2 ** 26,
    });
  const windowId = () => tool("xdotool", "search", "--name", "nmrsh").toString().trim();
  return {
    env: {
      DISPLAY: `127.0.0.1:${display}.0`,
      XAUTHORITY: authority(folder, "client", cookie, display),
    },
    localEnv: { DISPLAY: `:${number}`, XAUTHORITY: own },
    wrongAuthority: authority(folder, "wrong", randomBytes(16), display),
    traffic,
    drop,
    windowId,
    xdotool: (...args: (string | number)[]) => tool("xdotool", ...args),
    /** What the server shows, from the XWD file's header and its 32-bit pixels. */
    screenshot(id = windowId()): Picture {
      const dump = tool("xwd", "-silent", "-id", id);
      const [width, height, rowBytes] = [16, 20, 48].map((at) => dump.readUInt32BE(at));
      const first = dump.length - rowBytes * height;
      const data = new Uint8Array(4 * width * height).map((_, at) =>
        at % 4 === 3 ? 255 : dump[first + at - (at % 4) + 2 - (at % 4)],
      );
      return { width, height, data };
    },
  };
}
