import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse as parseJsonc } from "jsonc-parser";
import { parse as parseToml } from "smol-toml";
import { expect, test } from "vitest";
import { type ClientName, configureClient } from "../../src/project/client-configs.js";
import { openProject } from "../../src/project/project.js";
import { snapshot, tempProject } from "../support/files.js";

const launcher = {
  node: "C:\\Program Files\\nödejs\\node.exe",
  arguments: ['C:\\a "b" $& [c]\\main.js'],
  cliVersion: "1",
};

function configure(client: ClientName, files = {}) {
  const root = tempProject(files);
  const { path, action } = configureClient(openProject(root), client, launcher);
  const before = snapshot(root);
  expect(configureClient(openProject(root), client, launcher).action).toBe("unchanged");
  expect(snapshot(root)).toEqual(before);
  const ours = { command: launcher.node, args: [...launcher.arguments, "mcp", "--project", root] };
  return { path, action, ours, text: readFileSync(join(root, path), "utf8") };
}

test.each([
  ["claude", ".mcp.json", "mcpServers"],
  ["cursor", ".cursor/mcp.json", "mcpServers"],
  ["vscode", ".vscode/mcp.json", "servers"],
] as const)("%s gets %s", (client, file, key) => {
  for (const files of [{}, { [file]: "" }]) {
    const { path, text, ours } = configure(client, files);
    expect([path, JSON.parse(text)]).toEqual([file, { [key]: { panelwright: { type: "stdio", ...ours } } }]);
  }
});

test("comments, other servers, tabs, line ends and the byte-order mark stay", () => {
  const lines = [
    "\ufeff// mine",
    "{",
    '\t"servers": {',
    '\t\t"other": {',
    '\t\t\t"url": "x"',
    "\t\t}, // last",
    "\t},",
    "}",
    "",
  ];
  const { text, ours } = configure("vscode", { ".vscode/mcp.json": lines.join("\r\n") });
  expect(parseJsonc(text.slice(1)).servers).toEqual({ other: { url: "x" }, panelwright: { type: "stdio", ...ours } });
  expect(text.replace(/\t\t"panelwright".*?\n\t\t},\r\n/s, "")).toBe(lines.join("\r\n"));
});

test("our entry keeps the user's flags and keys when it is updated", () => {
  const panelwright = { command: "old", args: ["old.js", "mcp", "--project", "/old", "--read-only"], env: { A: "b" } };
  const { action, text, ours } = configure("claude", { ".mcp.json": JSON.stringify({ mcpServers: { panelwright } }) });
  expect(action).toBe("updated");
  expect(JSON.parse(text).mcpServers.panelwright).toEqual({
    ...ours,
    args: [...ours.args, "--read-only"],
    env: { A: "b" },
  });
});

test("codex gets a table after what is there", () => {
  const mine = '# mine\nmodel = "x"\n\n[mcp_servers.other]\ncommand = "y" # why';
  const { text, ours } = configure("codex", { ".codex/config.toml": mine });
  expect(text.startsWith(`${mine}\n\n[mcp_servers.panelwright]\n`)).toBe(true);
  expect(parseToml(text).mcp_servers).toMatchObject({ panelwright: ours });
});

test("codex's table is updated in place", () => {
  const old = `[mcp_servers.panelwright] # ours\ncommand = 'old' # node\nargs = [\n  "a]b",\n  "mcp", "--groups", "all",\n]\nenabled = false\n\n[other]\ncommand = "z"\n`;
  const { text, ours } = configure("codex", { ".codex/config.toml": old });
  expect(parseToml(text)).toEqual({
    mcp_servers: { panelwright: { ...ours, args: [...ours.args, "--groups", "all"], enabled: false } },
    other: { command: "z" },
  });
  expect(text).toMatch(/# ours\n.*# node\n/);
});

test.each([
  ["claude", ".mcp.json", '{\n"mcpServers": {', /line 2 is not JSON/],
  ["claude", ".mcp.json", '{"mcpServers": []}', /where an object belongs/],
  ["codex", ".codex/config.toml", "model = ", /left as it is/],
  [
    "codex",
    ".codex/config.toml",
    'mcp_servers = { other = { command = "y" } }',
    /add the server "panelwright" yourself/,
  ],
  ["codex", ".codex/config.toml", '[mcp_servers]\npanelwright = { command = "y" }', /cannot be edited safely/],
] as const)("a file that cannot be edited safely is left alone (%#)", (client, path, content, message) => {
  const root = tempProject({ [path]: content });
  const before = snapshot(root);
  expect(() => configureClient(openProject(root), client, launcher)).toThrow(message);
  expect(snapshot(root)).toEqual(before);
});
