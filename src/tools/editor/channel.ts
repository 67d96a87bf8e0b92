import { randomUUID } from "node:crypto";
import { setMaxListeners } from "node:events";
import { Agent } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { version } from "../../installation.js";
import { isAlive } from "../../project/processes.js";
import { discoveryPath, EditorError, type EditorInfo, findEditor } from "./discovery.js";
import { type Answer, type Attempt, attempt, type Message } from "./http.js";

export interface ChannelOptions {
  /** How long the Editor may stand still for no known reason, such as behind a modal dialog. 15 s by default. */
  blockedAfterMs?: number;
  /** How long a domain reload may take. 5 minutes by default. */
  reloadTimeoutMs?: number;
}

export type RequestOptions = Pick<Attempt, "signal" | "onNotification">;

/** Calls with the same value under this `_meta` key are one call, which runs once however often it is sent. */
export const callIdKey = "panelwright/callId";

const maxBodyBytes = 16 * 1024 * 1024;
const unreachableAfterMs = 3000;
const retryMs = 20;
const farewellMs = 2000;
const handshake = { protocolVersion: "2025-11-25", capabilities: {}, clientInfo: { name: "panelwright", version } };

/**
 * JSON-RPC with a project's Editor, through domain reloads. It needs no handshake and loads no SDK, so a short-lived
 * command can make one call cheaply: `await channel.request("tools/call", { name, arguments })`.
 */
export class EditorChannel {
  readonly #root: string;
  readonly #blockedAfterMs: number;
  readonly #reloadTimeoutMs: number;
  // Our own agent, because the global one may send loopback traffic to a proxy.
  readonly #agent = new Agent({ keepAlive: true, maxSockets: 32 });
  readonly #closed = new AbortController();
  readonly #requests = new Set<Promise<unknown>>();
  readonly #cancellations = new Set<Promise<unknown>>();
  readonly #farewell = new AbortController();
  #session: string | undefined;
  #nextId = 1;

  constructor(root: string, { blockedAfterMs = 15_000, reloadTimeoutMs = 300_000 }: ChannelOptions = {}) {
    this.#root = root;
    this.#blockedAfterMs = Math.ceil(blockedAfterMs);
    this.#reloadTimeoutMs = reloadTimeoutMs;
    // Closing cancels every call at once, and Node would warn of a leak past ten.
    setMaxListeners(0, this.#farewell.signal);
  }

  /** Returns the request's result, or throws an `EditorError`. Aborting also cancels the call in the Editor. */
  request(
    method: string,
    params: Message["params"] = {},
    options: RequestOptions = {},
  ): Promise<Record<string, unknown>> {
    return track(this.#requests, this.#request(method, params, options));
  }

  async notify(method: string, params?: Message["params"]): Promise<void> {
    await this.#deliver({
      method: "POST",
      body: JSON.stringify({ jsonrpc: "2.0", method, params }),
      signal: this.#closed.signal,
    });
  }

  /** Until the channel closes, calls back whenever the tools or resources may have changed. */
  async watchLists(onChange: () => void): Promise<void> {
    const { signal } = this.#closed;
    const onNotification = ({ method }: Message): void => {
      if (method === "notifications/tools/list_changed") onChange();
    };
    while (!signal.aborted) {
      await this.#deliver({ method: "GET", agent: false, signal, onNotification }).catch(() => undefined);
      // The stream outlasts reloads, so that Editor has gone, and the next may have other tools. Only a session
      // remembers what its client has been told, so the next Editor is asked for one.
      do await sleep(1000, undefined, { signal }).catch(() => undefined);
      while (!signal.aborted && !(await this.request("initialize", handshake).catch(() => undefined)));
      if (!signal.aborted) onChange();
    }
  }

  /** Cancels what is in flight, and gives the Editor a moment to hear of it. */
  async close(): Promise<void> {
    if (this.#closed.signal.aborted) return;
    this.#closed.abort(new EditorError("The connection to the Unity Editor was closed."));
    const timer = setTimeout(() => this.#farewell.abort(), farewellMs);
    await Promise.allSettled(this.#requests);
    await Promise.allSettled(this.#cancellations);
    if (this.#session) await this.#endSession().catch(() => undefined);
    clearTimeout(timer);
    this.#agent.destroy();
  }

  async #request(method: string, params: Message["params"], options: RequestOptions): Promise<Record<string, unknown>> {
    const signal = options.signal ? AbortSignal.any([options.signal, this.#closed.signal]) : this.#closed.signal;
    signal.throwIfAborted();
    const id = this.#nextId++;
    const _meta = { [callIdKey]: randomUUID(), "panelwright/blockedAfterMs": this.#blockedAfterMs, ...params?._meta };
    const body = JSON.stringify({ jsonrpc: "2.0", id, method, params: { ...params, _meta } });
    if (Buffer.byteLength(body) > maxBodyBytes) {
      throw new EditorError(
        `The request is larger than the Editor's limit of ${maxBodyBytes >> 20} MiB. Send less at a time.`,
      );
    }
    const { response } = await this.#deliver({ ...options, method: "POST", body, signal }).catch((error: unknown) => {
      if (signal.aborted && method === "tools/call") this.#cancel(id, _meta[callIdKey]);
      throw error;
    });
    if (response?.result) return response.result;
    throw new EditorError(response?.error?.message ?? "The Unity Editor sent no result.");
  }

  #cancel(requestId: number, callId: unknown): void {
    const params = { requestId, _meta: { [callIdKey]: callId } };
    const body = JSON.stringify({ jsonrpc: "2.0", method: "notifications/cancelled", params });
    // On a connection of its own, so that it does not queue behind long calls.
    track(this.#cancellations, this.#deliver({ method: "POST", body, agent: false, signal: this.#farewell.signal }));
  }

  async #endSession(): Promise<void> {
    const editor = findEditor(this.#root);
    if (editor?.status !== "ready") return;
    const { signal } = this.#farewell;
    await attempt(editor, {
      method: "DELETE",
      session: this.#session,
      agent: this.#agent,
      silenceMs: farewellMs,
      signal,
    });
  }

  /** Sends until the Editor answers. That is safe only while it is the same Editor, which remembers the call's id. */
  async #deliver(what: Pick<Attempt, "method"> & Partial<Attempt>): Promise<Answer> {
    const silenceMs = Math.max(2 * this.#blockedAfterMs, unreachableAfterMs);
    let known: EditorInfo | undefined;
    let failingSince: number | undefined;
    let throttledMs = 0;
    for (;;) {
      const editor = findEditor(this.#root);
      if (!known && !editor)
        throw new EditorError("No Unity Editor with the Panelwright plugin has this project open. Open it in Unity.");
      if (known && editor && editor.token !== known.token) throw lost("restarted");
      if (editor && editor.since !== known?.since) failingSince = undefined;
      known = editor ?? known;

      if (editor?.status === "reloading") {
        if (Date.now() - editor.since > this.#reloadTimeoutMs) throw stuckReloading(editor);
      } else {
        const session = this.#session;
        const answer = editor && (await attempt(editor, { agent: this.#agent, silenceMs, session, ...what }));
        if (answer?.status === 404 && session) {
          // The server works without one, and all that is lost is a log level.
          this.#session = undefined;
          continue;
        }
        if (answer?.status === 429 && answer.response?.error && throttledMs < silenceMs) {
          const waitMs = Math.min(answer.retryAfterSeconds * 1000, silenceMs);
          throttledMs += waitMs;
          failingSince = undefined;
          await pause(waitMs, what.signal);
          continue;
        }
        if (answer && answer.status !== 401 && (answer.status === 202 || answer.response?.jsonrpc === "2.0")) {
          this.#session = answer.session ?? this.#session;
          return answer;
        }
        // The file can be missing for a moment while it is replaced, so only a dead process is final at once.
        if (known && !isAlive(known.pid)) throw lost("closed or crashed");
        failingSince ??= Date.now();
        if (Date.now() - failingSince > unreachableAfterMs) throw editor ? unreachable(editor) : lost("closed");
      }
      await pause(retryMs, what.signal);
    }
  }
}

/** Throws the signal's own reason, which `sleep` would wrap. */
async function pause(ms: number, signal: AbortSignal | undefined): Promise<void> {
  await sleep(ms, undefined, { signal }).catch(() => signal?.throwIfAborted());
}

function track<T>(pending: Set<Promise<unknown>>, promise: Promise<T>): Promise<T> {
  const forget = (): boolean => pending.delete(promise);
  pending.add(promise);
  promise.then(forget, forget);
  return promise;
}

function lost(how: string): EditorError {
  return new EditorError(
    `The Unity Editor ${how} before it answered. Once the project is open again, check whether the last change was made.`,
  );
}

function stuckReloading({ since }: EditorInfo): EditorError {
  return new EditorError(
    `The Unity Editor began to reload scripts ${Math.round((Date.now() - since) / 1000)} s ago, and the plugin has not ` +
      `come back. Look for a dialog or for errors in Unity's Console. If you removed the plugin, delete ${discoveryPath}.`,
  );
}

function unreachable({ pid, port }: EditorInfo): EditorError {
  return new EditorError(
    `${discoveryPath} is stale: it names process ${pid}, but no Panelwright plugin answers on port ${port}. ` +
      "Restart Unity, or delete that file if the project is not open.",
  );
}
