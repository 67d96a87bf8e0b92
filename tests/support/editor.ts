import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { onTestFinished } from "vitest";
import { EditorChannel } from "../../src/tools/editor/channel.js";
import { type ConnectOptions, connectEditor, type EditorClient } from "../../src/tools/editor/client.js";
import { build, hasDotnet } from "../plugin/dotnet.js";
import { repository } from "./files.js";

export { hasDotnet, needing } from "../plugin/dotnet.js";

// Built on import, so that a slow build counts against no test's time limit.
const host = hasDotnet ? join(await build("UnityDouble/UnityDouble.csproj"), "UnityDouble.dll") : "";

export interface EditorOptions {
  /** The scene to open: by default the project's first, and "" for an untitled one. */
  scene?: string;
  /** More of Unity's command line, such as `-batchmode`. */
  args?: string[];
  env?: Record<string, string>;
  connect?: ConnectOptions;
}

/** What the double holds, read directly and not through the plugin. */
export interface DoubleState {
  reloads: number;
  compilations: number;
  compiling: boolean;
  compileFailed: boolean;
  playing: boolean;
  dialog: string | null;
  /** The names of the Undo groups, oldest first. */
  undo: string[];
  console: { type: "Log" | "Warning" | "Error" | "Exception"; message: string; stackTrace: string }[];
  scenes: {
    path: string;
    dirty: boolean;
    /** Serialized fields are text, and a reference is its asset's path or its object's name. */
    objects: { path: string; components: { type: string; fields: Record<string, unknown> }[] }[];
  }[];
}

/** The real plugin sources on the Unity double, in a process of its own. The caller must `quit` it. */
export async function launchEditor(root: string, { scene, args = [], env, connect }: EditorOptions = {}) {
  const options = ["-projectPath", root, "-package", join(repository, "unity-plugin"), ...args];
  const child = spawn("dotnet", [host, ...options, ...(scene === undefined ? [] : ["-scene", scene])], {
    env: { ...process.env, ...env },
    stdio: ["pipe", "pipe", "inherit"],
  });
  const exited = once(child, "exit");
  const replies = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  let connection: Promise<EditorClient | undefined> | undefined;

  async function command<T>(name: string, argument?: string): Promise<T> {
    child.stdin.write(`${JSON.stringify({ name, argument })}\n`);
    const { value, done } = await replies.next();
    if (done) throw new Error("The Unity double has exited.");
    const { result, error } = JSON.parse(value);
    if (error) throw new Error(error);
    return result;
  }

  async function client(): Promise<EditorClient> {
    connection ??= connectEditor({ root }, connect);
    const connected = await connection;
    if (!connected) throw new Error("The plugin's server is not running.");
    return connected;
  }

  async function end(how: () => void): Promise<void> {
    how();
    await exited;
    await (await connection?.catch(() => undefined))?.close();
  }

  const editor = {
    root,
    client,
    /** A tool's structured result. Throws the tool's message if it fails. */
    // biome-ignore lint/suspicious/noExplicitAny: tests reach into results of every shape
    async call(name: string, input: Record<string, unknown> = {}): Promise<any> {
      const { isError, content, structuredContent } = await (await client()).callTool(name, input);
      if (isError) throw new Error(content.map((part) => (part.type === "text" ? part.text : "")).join(""));
      return structuredContent;
    },
    async resource(uri: string): Promise<string> {
      const channel = new EditorChannel(root);
      const { contents } = await channel.request("resources/read", { uri }).finally(() => channel.close());
      return contents[0].text;
    },
    state: () => command<DoubleState>("state"),
    /** Runs C# statements on the main thread, as the user's hands, and gives what they `return`. Internals are visible. */
    evaluate: <T = unknown>(statements: string) => command<T>("evaluate", statements),
    /** A domain reload without compiling. Resolves when the new domain has started. */
    reload: () => command<number>("reload"),
    /** Stops the update loop, as a modal dialog does. */
    openDialog: (title = "A modal dialog") => command<string>("dialog", title),
    closeDialog: () => command<null>("dialog"),
    quit: () => end(() => child.stdin.end()),
    /** Dies without a word, and leaves its discovery file behind. */
    crash: () => end(() => child.kill("SIGKILL")),
  };

  const fault = (await editor.state()).console.filter(({ message }) => /^Packages\/.*error CS/.test(message));
  if (fault.length > 0) {
    await editor.quit();
    throw new Error(`The plugin does not compile:\n${fault.map(({ message }) => message).join("\n")}`);
  }
  return editor;
}

export type TestEditor = Awaited<ReturnType<typeof launchEditor>>;

/** An Editor on the project, which quits when the running test ends. */
export async function startEditor(root: string, options?: EditorOptions): Promise<TestEditor> {
  const editor = await launchEditor(root, options);
  onTestFinished(editor.quit);
  return editor;
}
