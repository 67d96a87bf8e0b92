import { randomUUID } from "node:crypto";
import type { CallToolResult, Tool } from "@modelcontextprotocol/sdk/types.js";
import { PanelwrightError } from "../../errors.js";
import type { CallOptions } from "../caller.js";
import { BadCall, textOfResult } from "../results.js";
import { EditorChannel } from "./channel.js";
import { EditorError, findEditor } from "./discovery.js";
import type { Message } from "./http.js";

const argumentFault = /^(The argument|There is no argument) '/;

/** The tools of whichever Editor has a project open at the time of each call. It loads no SDK and no schema library. */
export class EditorTools {
  readonly channel: EditorChannel;
  readonly #root: string;
  #lastListed: Tool[] = [];

  constructor(project: { root: string }) {
    this.#root = project.root;
    this.channel = new EditorChannel(project.root);
  }

  get isOpen(): boolean {
    return findEditor(this.#root) !== undefined;
  }

  /** While the Editor is away or out of reach its last list stands, so that a client keeps its tools. A call says why. */
  async list(signal?: AbortSignal): Promise<Tool[]> {
    try {
      const editor = findEditor(this.#root);
      if (!editor || (editor.status === "reloading" && this.#lastListed.length > 0)) return this.#lastListed;
      const { tools } = await this.channel.request("tools/list", {}, { signal });
      this.#lastListed = Array.isArray(tools) ? tools : [];
    } catch (error) {
      if (!(error instanceof EditorError)) throw error;
    }
    return this.#lastListed;
  }

  async call(name: string, input: unknown, { signal, onProgress, meta }: CallOptions = {}): Promise<CallToolResult> {
    const _meta = { ...meta, ...(onProgress && { progressToken: randomUUID() }) };
    const onNotification = ({ method, params = {} }: Message): void => {
      const { progress, total, message } = params;
      if (method !== "notifications/progress" || typeof progress !== "number") return;
      onProgress?.({
        progress,
        ...(typeof total === "number" && { total }),
        ...(typeof message === "string" && { message }),
      });
    };
    const params = { name, arguments: input, _meta };
    const reply = await this.channel.request("tools/call", params, { signal, onNotification }).catch((error) => {
      const isUnknown = error instanceof EditorError && error.message.startsWith("The Editor has no tool");
      throw isUnknown ? new BadCall(error.message) : error;
    });
    const result: CallToolResult = { content: [], ...reply };
    if (result.isError && argumentFault.test(textOfResult(result))) throw new BadCall(textOfResult(result));
    return result;
  }

  /** A tool's structured result. Its failure is thrown. */
  async ask(name: string, input: unknown, options?: CallOptions): Promise<Record<string, unknown>> {
    const result = await this.call(name, input, options);
    if (result.isError) throw new PanelwrightError(textOfResult(result));
    return result.structuredContent ?? {};
  }
}
