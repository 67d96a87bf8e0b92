import { mkdirSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { applyEdits, modify, type ParseError, parse as parseJsonc } from "jsonc-parser";
import { parse as parseToml, stringify as stringifyToml } from "smol-toml";
import { InputError, messageOf, PanelwrightError } from "../errors.js";
import { positionAt } from "../uitoolkit/text.js";
import { readIfPresent } from "./files.js";
import { replaceDurably } from "./journal/durable.js";
import type { Launcher } from "./launcher.js";
import type { Project } from "./project.js";
import { splicesBetween } from "./splices.js";
import { decodeText, spliceBytes } from "./text.js";

const SERVER = "panelwright";

/** Where each client reads a project's servers. */
const clients = {
  claude: { path: ".mcp.json", key: "mcpServers" },
  cursor: { path: ".cursor/mcp.json", key: "mcpServers" },
  vscode: { path: ".vscode/mcp.json", key: "servers" },
  codex: { path: ".codex/config.toml", key: "mcp_servers" },
};

export type ClientName = keyof typeof clients;

export interface ClientConfig {
  client: ClientName;
  path: string;
  action: "added" | "updated" | "unchanged";
}

type Command = { command: string; args: string[] };
type Fields = Record<string, unknown>;

/** Points a client at `panelwright mcp`. All else in its file stays, as do the flags and keys added to our entry. */
export function configureClient(project: Project, client: ClientName, launcher: Launcher): ClientConfig {
  const { path, key } = clients[client];
  const file = project.resolve(path);
  const bytes = readIfPresent(file);
  const text = bytes ? decodeText(bytes) : "";
  const isToml = path.endsWith(".toml");
  // Absolute paths, since a client that was started from the Dock has no shell's PATH.
  const ours = { command: launcher.node, args: [...launcher.arguments, "mcp", "--project", project.root] };
  let old: Fields | undefined;
  let fresh: string;
  try {
    const servers = fieldsOf(fieldsOf(isToml ? parseToml(text) : readJsonc(text))?.[key]);
    old = fieldsOf(servers?.[SERVER]);
    const command = { ...ours, args: [...ours.args, ...addedFlags(old?.args)] };
    if (old?.command === command.command && isDeepStrictEqual(old.args, command.args)) {
      return { client, path, action: "unchanged" };
    }
    fresh = isToml ? withTomlEntry(text, command, old) : withJsonEntry(text, key, command, old);
  } catch (error) {
    const [why] = messageOf(error).split("\n");
    throw new InputError(
      `${path} was left as it is: ${why}. Mend it, or add the server "${SERVER}" yourself: ${JSON.stringify(ours)}`,
    );
  }
  saveConfig(file, bytes ? spliceBytes(bytes, () => splicesBetween(text, fresh)) : fresh, bytes !== undefined);
  return { client, path, action: old ? "updated" : "added" };
}

function fieldsOf(value: unknown): Fields | undefined {
  if (value === undefined) return undefined;
  if (typeof value === "object" && value !== null && !Array.isArray(value)) return { ...value };
  throw new Error(`it has ${JSON.stringify(value)} where an object belongs`);
}

function addedFlags(args: unknown): string[] {
  const given = Array.isArray(args) && args.includes("mcp") ? args.slice(args.indexOf("mcp") + 1).map(String) : [];
  return given.filter((flag, index) => flag !== "--project" && given[index - 1] !== "--project");
}

function readJsonc(text: string): unknown {
  const errors: ParseError[] = [];
  const value = parseJsonc(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors[0]) throw new Error(`line ${positionAt(text, errors[0].offset).line} is not JSON`);
  return value;
}

function withJsonEntry(text: string, key: string, command: Command, old: Fields | undefined): string {
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const formattingOptions = { insertSpaces: !indent.includes("\t"), tabSize: indent.length, eol: "\n" };
  // In front, or a comment after the last entry would come to stand after ours.
  const set = (json: string, path: string[], value: unknown): string =>
    applyEdits(json, modify(json, [key, SERVER, ...path], value, { formattingOptions, getInsertionIndex: () => 0 }));
  if (old) return set(set(text, ["args"], command.args), ["command"], command.command);
  return set(readJsonc(text) === undefined ? `${text}${text && "\n"}{}\n` : text, [], { type: "stdio", ...command });
}

/** No TOML library keeps comments, so the text is edited, and then parsed to prove that only our entry changed. */
function withTomlEntry(text: string, command: Command, old: Fields | undefined): string {
  // Codex gives a call 60 s by default, which a compile or a whole task can outlast.
  const entry = old ? { ...old, ...command } : { ...command, tool_timeout_sec: 900 };
  const table = /^[ \t]*\[ *mcp_servers\."?panelwright"? *\].*\n(?:(?![ \t]*\[).*(?:\n|$))*/m;
  const assignment = (name: string): RegExp =>
    new RegExp(
      `^[ \\t]*${name} *= *(?:"(?:[^"\\\\]|\\\\.)*"|'[^']*'|\\[(?:"(?:[^"\\\\]|\\\\.)*"|'[^']*'|[^\\]"'])*\\])`,
      "m",
    );
  const assign = (lines: string, [name, value]: [string, unknown]): string => {
    const line = stringifyToml({ [name]: value }).trim();
    return assignment(name).test(lines)
      ? lines.replace(assignment(name), () => line)
      : lines.replace("\n", () => `\n${line}\n`);
  };
  const fresh = old
    ? text.replace(table, (lines) => Object.entries(command).reduce(assign, lines))
    : `${text.replace(/[^\n]$/, "$&\n")}${text && "\n"}${stringifyToml({ mcp_servers: { [SERVER]: entry } }).trim()}\n`;
  const before = parseToml(text);
  const expected = { ...before, mcp_servers: { ...fieldsOf(before.mcp_servers), [SERVER]: entry } };
  if (isDeepStrictEqual(structuredClone(parseToml(fresh)), structuredClone(expected))) return fresh;
  throw new Error("its entry for us is in a form that cannot be edited safely");
}

function saveConfig(file: string, content: Uint8Array | string, exists: boolean): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    replaceDurably(file, content, exists ? statSync(file).mode & 0o777 : undefined);
  } catch (error) {
    throw new PanelwrightError(`${file} could not be written (${messageOf(error)}). Check its permissions.`);
  }
}
