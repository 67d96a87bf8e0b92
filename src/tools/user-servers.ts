import { createHash } from "node:crypto";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import type { Transport } from "@modelcontextprotocol/sdk/shared/transport.js";
import { InputError, messageOf, PanelwrightError } from "../errors.js";
import { version } from "../installation.js";
import type { Project } from "../project/project.js";
import { readSettings, SETTINGS_PATH, type Settings } from "../project/settings.js";
import { userFile } from "../project/user-files.js";
import { redact, rememberSecret } from "../telemetry/redact.js";

const FORMAT_VERSION = 1;

/**
 * An MCP server that the project's settings name. Anyone on the team can change those, so each user approves each
 * version of an entry before it is started or sent a key.
 */
export class UserServer {
  readonly #project: Project;
  readonly #entry: Settings["mcpServers"][string];
  readonly #record: string;
  readonly #approvalFile: string;

  constructor(
    project: Project,
    readonly name: string,
  ) {
    const { mcpServers } = readSettings(project);
    const entry = Object.hasOwn(mcpServers, name) && mcpServers[name];
    if (!entry) {
      const known = Object.keys(mcpServers).join(", ") || "none";
      throw new InputError(`${SETTINGS_PATH} has no "${name}" under mcpServers. It has: ${known}.`);
    }
    this.#project = project;
    this.#entry = entry;
    const { description: _, ...server } = entry;
    this.#record = JSON.stringify({ version: FORMAT_VERSION, project: project.root, name, server });
    // Outside the project, or a downloaded one could bring its own approval.
    this.#approvalFile = userFile([
      "approved-servers",
      `${createHash("sha256").update(this.#record).digest("hex")}.json`,
    ]);
  }

  /** What the user is asked to approve. */
  describe(): string {
    const entry = this.#entry;
    const [action, variables] =
      "command" in entry
        ? [`runs ${JSON.stringify([entry.command, ...entry.args])} as you`, entry.envVars]
        : [`connects to ${entry.url}`, [entry.tokenEnvVar ?? [], Object.values(entry.headerEnvVars)].flat()];
    return `"${this.name}" ${action}${variables.length > 0 ? `, and is given your ${variables.join(", ")}` : ""}.`;
  }

  approve(): void {
    try {
      mkdirSync(dirname(this.#approvalFile), { recursive: true });
      writeFileSync(this.#approvalFile, `${this.#record}\n`);
    } catch (error) {
      throw new PanelwrightError(`The approval could not be saved (${messageOf(error)}). Check the permissions.`);
    }
  }

  async connect(signal: AbortSignal): Promise<Client> {
    if (!existsSync(this.#approvalFile)) {
      throw new PanelwrightError(
        `The server "${this.name}" is new or has changed, and was not started. The user can approve it with "panelwright tools --approve ${this.name}".`,
      );
    }
    const client = new Client({ name: "panelwright", version });
    const transport = await this.#transport();
    try {
      await client.connect(transport, { signal: AbortSignal.any([signal]) });
      return client;
    } catch (error) {
      await client.close();
      signal.throwIfAborted();
      throw new PanelwrightError(
        `The server "${this.name}" did not answer (${redact(messageOf(error)).slice(0, 500)}). Check its entry in ${SETTINGS_PATH}.`,
      );
    }
  }

  async #transport(): Promise<Transport> {
    const entry = this.#entry;
    if ("command" in entry) {
      const { StdioClientTransport } = await import("@modelcontextprotocol/sdk/client/stdio.js");
      // The SDK adds only PATH, HOME and the like, so no other key of the user's reaches the server.
      const env = Object.fromEntries(entry.envVars.map((name) => [name, this.#variable(name)]));
      return new StdioClientTransport({
        command: entry.command,
        args: entry.args,
        env,
        cwd: this.#project.root,
        stderr: "ignore",
      });
    }
    const { StreamableHTTPClientTransport } = await import("@modelcontextprotocol/sdk/client/streamableHttp.js");
    const headers = Object.entries(entry.headerEnvVars).map(([header, name]) => [header, this.#variable(name)]);
    if (entry.tokenEnvVar) headers.push(["authorization", `Bearer ${this.#variable(entry.tokenEnvVar)}`]);
    // A redirect would take the keys to an address that nobody approved.
    const requestInit: RequestInit = { headers: Object.fromEntries(headers), redirect: "error" };
    return new StreamableHTTPClientTransport(new URL(entry.url), { requestInit });
  }

  #variable(name: string): string {
    const value = process.env[name];
    if (!value) throw new PanelwrightError(`The server "${this.name}" needs the environment variable ${name}. Set it.`);
    rememberSecret(value);
    return value;
  }
}
