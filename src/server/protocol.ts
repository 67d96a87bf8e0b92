import { z } from "zod";
import type { Picture, TaskStatus } from "../agents/task/report.js";
import { MODES, type Mode } from "../agents/task/state.js";
import { InputError } from "../errors.js";
import { jsonFields } from "../project/files.js";
import type { Skill } from "../skills/skill.js";

/** Rises when a change would break a panel or a service that is already released. */
export const PROTOCOL_VERSION = 1;

/** The panel is one client, reads all the time, and sends one message for a click. */
export const LIMITS = {
  messageBytes: 2 ** 20,
  messagesASecond: 100,
  clients: 32,
  /** Connections that have shown no token yet. */
  strangers: 128,
  unreadBytes: 16 * 2 ** 20,
  /** Of the earlier turns that a client gets when it connects. */
  replayedCharacters: 16_000_000,
};

const path = z.string().min(1).max(4096);

/** Counted first, since a fault in each item of a huge list would take far more memory than the message did. */
function listOf<T>(item: z.ZodType<T>, most: number, what: string): z.ZodType<T[]> {
  const counted = z.array(z.unknown()).max(most, `Attach at most ${most} ${what} to one request`);
  return counted.pipe(z.array(item));
}

const contextSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("asset"), path }),
  z.object({ kind: z.literal("image"), path }),
  z.object({ kind: z.literal("object"), path, scene: z.string(), components: listOf(z.string(), 1000, "components") }),
]);

const commandSchema = z.discriminatedUnion("type", [
  z.object({
    type: z.literal("send"),
    text: z.string(),
    mode: z.enum(MODES).default("agent"),
    model: z.string().optional(),
    specialistModel: z.string().optional(),
    context: listOf(contextSchema, 20, "things").default([]),
  }),
  z.object({ type: z.literal("decide"), id: z.string(), apply: z.boolean() }),
  z.object({ type: z.literal("stop") }),
  z.object({ type: z.literal("undo"), force: z.boolean().default(false) }),
  z.object({ type: z.literal("open"), conversation: z.string().optional() }),
  z.object({ type: z.literal("key"), provider: z.string(), key: z.string().max(4096).optional() }),
  z.object({ type: z.literal("skills") }),
  z.object({ type: z.literal("skill"), name: z.string(), on: z.boolean() }),
  z.object({ type: z.literal("quit") }),
]);

export type Command = z.infer<typeof commandSchema>;
export type ContextItem = z.infer<typeof contextSchema>;

export function parseCommand(text: string): Command {
  const parsed = commandSchema.safeParse(jsonFields(text));
  if (parsed.success) return parsed.data;
  const issues = parsed.error.issues.slice(0, 10);
  throw new InputError(`The service cannot use that message:\n${z.prettifyError({ issues })}`);
}

export interface Spent {
  requests: number;
  inputTokens: number;
  outputTokens: number;
  /** In US dollars; null when a price is unknown. */
  cost: number | null;
}

export interface ChangedFile {
  path: string;
  action: string;
}

export interface Evidence {
  findings: string[];
  proved: string[];
  notProved: string[];
}

export interface ProposalEntry extends Evidence {
  type: "proposal";
  id: string;
  files: (ChangedFile & { diff: string })[];
  pictures: Picture[];
  risks: string[];
}

/** A call that would act at once, rather than be staged. */
export interface PermissionEntry {
  type: "permission";
  id: string;
  agent: string;
  name: string;
  arguments: { name: string; value: string }[];
}

/** What waits for a `decide`. */
export type Question = ProposalEntry | PermissionEntry;

export interface ReportEntry extends Partial<Evidence> {
  type: "report";
  status: TaskStatus | "undone";
  summary: string;
  error?: string | undefined;
  files: ChangedFile[];
  usage?: Spent | undefined;
  /** The id under which the turn was saved. */
  conversation?: string;
  /** An undo was refused because files were changed since; `force` would go over them. */
  canForce?: boolean;
}

/** A conversation is a list of these. Each turn opens with `request` or `undo`, and ends with `report`. */
export type Entry =
  | { type: "request"; text: string; mode: Mode; context: string[] }
  | { type: "undo" }
  | { type: "activity"; text: string }
  | { type: "agent"; agent: string; state: "working" | "done" | "failed"; usage?: Spent }
  | { type: "text"; agent: string; text: string }
  | { type: "restart" | "retry"; agent: string; text: string }
  | { type: "call"; agent: string; id: string; name: string; text: string }
  | { type: "delegation"; agent: string; id: string; text: string }
  | { type: "result"; agent: string; id: string; failed: boolean; text: string }
  | Question
  | { type: "decision"; apply: boolean }
  | ReportEntry;

export interface KeyState {
  provider: string;
  variable: string;
  source: "environment" | "saved" | "none";
}

export interface Setup {
  version: string;
  /** What answers when a request names no model. */
  defaultModel: string | undefined;
  models: string[];
  keys: KeyState[];
  conversations: { id: string; title: string; at: string }[];
  /** The task that `undo` would take back. */
  undoable: string | undefined;
  problems: string[];
}

type SkillState = Pick<Skill, "name" | "description" | "path" | "source" | "status"> & { problems: string[] };

export type Message =
  | Entry
  | { type: "setup"; setup: Setup }
  | { type: "conversation"; id: string | undefined; entries: Entry[] }
  | { type: "skills"; skills: SkillState[] }
  | { type: "refused"; command: string | undefined; text: string };
