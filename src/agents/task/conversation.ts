import { randomUUID } from "node:crypto";
import { existsSync, statSync } from "node:fs";
import { z } from "zod";
import { InputError } from "../../errors.js";
import { namesIn } from "../../project/files.js";
import { hashOf } from "../../project/journal/hash.js";
import type { Project } from "../../project/project.js";
import { createRedactor } from "../../telemetry/redact.js";
import { readStored, replaceFile } from "../../telemetry/stored.js";
import type { Assets } from "../../uitoolkit/assets.js";
import { historySchema } from "../runtime/history.js";
import { STATUSES } from "./report.js";
import { MODES } from "./state.js";

const FORMAT_VERSION = 1;
const FOLDER = "conversations";

const turnSchema = z.object({
  at: z.iso.datetime(),
  request: z.string(),
  mode: z.enum(MODES),
  status: z.enum(STATUSES),
  summary: z.string(),
  error: z.string().optional(),
  /** `digest` is of the file as the turn left it, and is absent if that is no file. */
  changes: z.array(z.object({ path: z.string(), action: z.string(), digest: z.string().optional() })),
  traceId: z.string(),
});

const conversationSchema = z.object({
  id: z.string(),
  turns: z.array(turnSchema),
  /** What the orchestrator has seen and said. */
  history: historySchema.optional(),
  /** The project brief that it saw last. */
  brief: z.string().optional(),
});

export type Turn = z.infer<typeof turnSchema>;
export type Conversation = z.infer<typeof conversationSchema>;

export function newConversation(): Conversation {
  return { id: randomUUID(), turns: [] };
}

/** The ids of the saved conversations, the one last spoken in first. */
export function listConversations(project: Project): string[] {
  return namesIn(project.statePath(FOLDER))
    .filter((name) => name.endsWith(".json"))
    .map((name) => ({ id: name.slice(0, -".json".length), at: statSync(project.statePath(FOLDER, name)).mtimeMs }))
    .sort((a, b) => b.at - a.at)
    .map(({ id }) => id);
}

export function loadConversation(project: Project, id: string): Conversation {
  const path = project.statePath(FOLDER, `${id}.json`);
  if (!/^[\w-]+$/.test(id) || !existsSync(path)) {
    throw new InputError(`This project has no conversation "${id}". Start a new one.`);
  }
  return { ...readStored(path, { kind: "conversation", version: FORMAT_VERSION, schema: conversationSchema }), id };
}

export function saveConversation(project: Project, conversation: Conversation): void {
  const path = project.statePath(FOLDER, `${conversation.id}.json`);
  replaceFile(path, createRedactor()(JSON.stringify({ version: FORMAT_VERSION, ...conversation })));
}

export function digestOf(assets: Assets, path: string): string | undefined {
  return hashOf(assets.bytes(path));
}

/** What became of the last turn, which the orchestrator's own history cannot tell it. */
export function newsSince({ turns }: Conversation, assets: Assets): string[] {
  const last = turns.at(-1);
  if (!last) return [];
  if (last.status === "failed" || last.status === "cancelled") {
    return [`The last request (${JSON.stringify(last.request)}) ended early, as ${last.status}, and changed nothing.`];
  }
  if (last.status === "rejected" || last.status === "proposed") {
    return ["The last change was not applied: the project is as it was before it."];
  }
  const altered = last.changes.filter(({ path, digest }) => digestOf(assets, path) !== digest).map(({ path }) => path);
  return altered.length > 0 ? [`Since your last answer the user has edited or taken back: ${altered.join(", ")}.`] : [];
}
