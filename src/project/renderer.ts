import { type ChildProcess, spawn } from "node:child_process";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { PanelwrightError } from "../errors.js";
import type { Render } from "../uitoolkit/draw/textures.js";

// It renders off its main thread, so that it can end itself when we are gone, even in the middle of a picture.
const program = `
const { renderAsync } = require(process.argv[1]);
process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
process.on("message", ({ svg, as }) =>
  renderAsync(svg, { font: { loadSystemFonts: false }, logLevel: "off" }).then(
    (image) => process.send(as === "png" ? image.asPng() : image.pixels),
    () => process.send(false),
  ),
);
process.send(true);`;

const longestMs = 20_000;

/**
 * Lends `work` a renderer, for one document at a time. On some shapes resvg aborts its process or never returns, and
 * nothing tells which beforehand, so it runs in a process of its own.
 */
export async function withRenderer<T>(work: (render: Render) => Promise<T>): Promise<T> {
  let child: ChildProcess | undefined;
  const stop = (): void => {
    child?.kill("SIGKILL");
    child = undefined;
  };
  try {
    return await work(async (svg, as) => {
      child ??= await start();
      const timer = setTimeout(stop, longestMs);
      child.send({ svg, as });
      const reply = await replyOf(child);
      clearTimeout(timer);
      if (reply instanceof Uint8Array) return reply;
      stop();
      return undefined;
    });
  } finally {
    stop();
  }
}

async function start(): Promise<ChildProcess> {
  const resvg = createRequire(import.meta.url).resolve("@resvg/resvg-js");
  const child = spawn(process.execPath, ["--eval", program, resvg], {
    // An abort may leave a core file, which must not land in the project.
    cwd: tmpdir(),
    stdio: ["ignore", "ignore", "ignore", "ipc"],
    // It needs no certificates, and reading them is most of Node's start.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
    serialization: "advanced",
    windowsHide: true,
  });
  // A write to a process that has just ended fails, which `replyOf` takes as no reply.
  child.on("error", () => {});
  if (await replyOf(child)) return child;
  throw new PanelwrightError(
    "The renderer, @resvg/resvg-js, did not start. Install Panelwright again on this machine.",
  );
}

/** The next message; nothing if the process ends first. */
function replyOf(child: ChildProcess): Promise<unknown> {
  return new Promise((resolve) => {
    const settle = (reply: unknown): void => {
      child.off("message", settle).off("exit", fail).off("error", fail);
      resolve(reply);
    };
    const fail = (): void => settle(undefined);
    child.on("message", settle).on("exit", fail).on("error", fail);
  });
}
