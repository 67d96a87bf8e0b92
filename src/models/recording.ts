import { mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname, extname } from "node:path";
import { z } from "zod";
import { InputError, messageOf } from "../errors.js";
import { createRedactor } from "../telemetry/redact.js";
import { readStored } from "../telemetry/stored.js";
import { objectFrom, type ReplyPart } from "./adapters/adapter.js";
import { type Model, ModelError, type ModelReply, type ModelRequest } from "./model.js";

const FORMAT_VERSION = 1;

const count = z.number().nonnegative();

const partSchema = z.discriminatedUnion("type", [
  z.object({ type: z.enum(["text", "thinking"]), text: z.string() }),
  z.object({
    type: z.literal("tool-call"),
    id: z.string(),
    name: z.string(),
    /** An object, to be readable; the model's own text when that was not one. */
    arguments: z.unknown(),
  }),
]);

const replySchema = z.object({
  agent: z.string(),
  model: z.string(),
  stop: z.enum(["complete", "truncated", "refused", "paused"]),
  content: z.array(partSchema),
  usage: z.object({
    inputTokens: count,
    outputTokens: count,
    cacheReadTokens: count,
    cacheWriteTokens: count,
    reasoningTokens: count,
  }),
  cost: count.nullable(),
});

/** A request that failed keeps its place, or the replies after it would be served a step early. */
const failureSchema = z.object({ agent: z.string(), model: z.string(), stop: z.literal("failed"), error: z.string() });

const recordingSchema = z.object({
  task: z.string(),
  note: z.string().optional(),
  /** In the order of their requests. */
  replies: z.array(z.discriminatedUnion("stop", [replySchema, failureSchema])),
});

type Recording = z.infer<typeof recordingSchema>;
type Entry = Recording["replies"][number];

/** Keeps the replies of the models that it wraps. It keeps no prompt, signature or key. */
export class Recorder {
  readonly #about: { task: string; note?: string };
  readonly #replies: Entry[] = [];

  constructor(about: { task: string; note?: string }) {
    this.#about = about;
  }

  wrap(model: Model): Model {
    return { name: model.name, request: (request) => this.#record(model, request) };
  }

  save(path: string): void {
    const { task, note } = this.#about;
    const redact = createRedactor();
    const recording = { version: FORMAT_VERSION, task, note, replies: this.#replies };
    const json = JSON.stringify(recording, (_, value) => (typeof value === "string" ? redact(value) : value), 2);
    try {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, `${json}\n`);
    } catch (error) {
      throw new InputError(`The recording cannot be written to ${path}: ${messageOf(error)}. Choose another path.`);
    }
  }

  async #record(source: Model, request: ModelRequest): Promise<ModelReply> {
    const { agent } = request;
    const place = this.#replies.push({ agent, model: source.name, stop: "failed", error: "No reply had come." }) - 1;
    try {
      const reply = await source.request(request);
      const { model, stop, usage, cost } = reply;
      this.#replies[place] = { agent, model, stop, content: reply.message.content.map(storedPart), usage, cost };
      return reply;
    } catch (error) {
      this.#replies[place] = { agent, model: source.name, stop: "failed", error: messageOf(error) };
      throw error;
    }
  }
}

function storedPart(part: ReplyPart): z.infer<typeof partSchema> {
  return part.type === "tool-call" ? { ...part, arguments: objectFrom(part.arguments) ?? part.arguments } : part;
}

function replayedPart(part: z.infer<typeof partSchema>): ReplyPart {
  if (part.type !== "tool-call") return part;
  return {
    ...part,
    arguments: typeof part.arguments === "string" ? part.arguments : JSON.stringify(part.arguments ?? {}),
  };
}

/** Serves each agent its recorded replies in turn, whatever it asks. One `Replay` serves one run. */
export class Replay implements Model {
  readonly name: string;
  readonly task: string;
  readonly note: string | undefined;
  /** The models that wrote the replies. */
  readonly models: readonly string[];
  readonly #path: string;
  readonly #entries: (Entry & { step: number })[];
  readonly #asked = new Map<string, number>();

  constructor(path: string, { task, note, replies }: Recording) {
    this.name = `replay:${basename(path, extname(path))}`;
    this.task = task;
    this.note = note;
    this.models = [...new Set(replies.map(({ model }) => model))];
    this.#path = path;
    const recorded = new Map<string, number>();
    this.#entries = replies.map((entry) => ({ ...entry, step: nextStep(recorded, entry.agent) }));
  }

  async request({ agent, signal, onDelta }: ModelRequest): Promise<ModelReply> {
    signal?.throwIfAborted();
    const step = nextStep(this.#asked, agent);
    const entry = this.#entries.find((other) => other.agent === agent && other.step === step);
    if (!entry) {
      throw new ModelError(
        `The recording ${this.#path} has no reply ${step} for the ${agent} agent: this run went differently. It was made for "${this.task}". Replay that task on the project it was made in, or record again.`,
        { transient: false },
      );
    }
    if (entry.stop === "failed")
      throw new ModelError(`A recorded failure, replayed: ${entry.error}`, { transient: false });

    const { model, stop, usage, cost } = entry;
    const content = entry.content.map(replayedPart);
    for (const part of content) if (part.type !== "tool-call") onDelta?.({ type: part.type, text: part.text });
    return { message: { role: "assistant", content }, model, stop, usage, cost, replayed: true };
  }

  /** The replies that nobody has asked for. Steps count from 1 for each agent. */
  unused(): { agent: string; step: number }[] {
    return this.#entries
      .filter(({ agent, step }) => step > (this.#asked.get(agent) ?? 0))
      .map(({ agent, step }) => ({ agent, step }));
  }
}

function nextStep(steps: Map<string, number>, agent: string): number {
  const step = (steps.get(agent) ?? 0) + 1;
  steps.set(agent, step);
  return step;
}

export function loadReplay(path: string): Replay {
  return new Replay(path, readStored(path, { kind: "recording", version: FORMAT_VERSION, schema: recordingSchema }));
}
