import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { InputError, messageOf } from "../errors.js";
import { decodeText } from "./text.js";

export const SETTINGS_PATH = "ProjectSettings/Panelwright.json";
const FORMAT_VERSION = 1;
const LARGEST_MB = 1;

const modelName = z
  .string()
  .regex(/^[\w-]+:.+$/, "Name a model as provider:model, such as anthropic:claude-sonnet-5-5");
const dollars = z.number().nonnegative();

const variableName = z.string().regex(/^[A-Za-z_]\w*$/, "Give the name of an environment variable, never its value");
const description = z.string().max(300).optional();

const serverForms =
  "A server is {command, args, envVars} or {url, tokenEnvVar, headerEnvVars}. Name environment variables, never keys";
const commandServer = z.strictObject(
  {
    description,
    command: z.string().min(1),
    args: z.array(z.string()).default([]),
    envVars: z.array(variableName).default([]),
  },
  serverForms,
);
const httpServer = z.strictObject(
  {
    description,
    url: z.url({ protocol: /^https?$/ }),
    tokenEnvVar: variableName.optional(),
    headerEnvVars: z.record(z.string().regex(/^[\w-]+$/), variableName).default({}),
  },
  serverForms,
);

const settingsSchema = z.strictObject({
  version: z
    .int()
    .max(FORMAT_VERSION, "These settings are from a newer Panelwright. Upgrade it")
    .default(FORMAT_VERSION),
  model: modelName.optional(),
  specialistModel: modelName.optional(),
  /** A model for one agent by its name, over the two above. */
  agentModels: z.partialRecord(z.enum(["orchestrator", "uxml", "uss", "csharp", "scene"]), modelName).default({}),
  fallbackModel: modelName.optional(),
  /** Whether the models take images. Unset, it is assumed of Anthropic's, OpenAI's and Google's only. */
  vision: z.boolean().optional(),
  /** Dollars per million tokens. */
  prices: z
    .record(
      modelName,
      z.strictObject({
        input: dollars,
        output: dollars,
        cacheRead: dollars.optional(),
        cacheWrite: dollars.optional(),
      }),
    )
    .default({}),
  limits: z
    .strictObject({ requests: z.int().positive(), tokens: z.int().positive(), cost: z.number().positive() })
    .partial()
    .default({}),
  rules: z.record(z.string(), z.enum(["off", "info", "warning", "error"])).default({}),
  /** Further tools for the agents. None is started before the user has approved it. */
  mcpServers: z
    .record(z.string().regex(/^[\w-]{1,24}$/), z.union([commandServer, httpServer], serverForms))
    .default({}),
});

/** What a team shares. It has no place for keys, on purpose. */
export type Settings = z.infer<typeof settingsSchema>;

export function readSettings(project: { root: string }): Settings {
  const path = join(project.root, SETTINGS_PATH);
  const parsed = settingsSchema.safeParse(existsSync(path) ? parseJson(path) : {});
  if (parsed.success) return parsed.data;
  throw new InputError(`${SETTINGS_PATH} is not valid. Mend it, or delete it:\n${z.prettifyError(parsed.error)}`);
}

function parseJson(path: string): unknown {
  if (statSync(path).size > LARGEST_MB * 2 ** 20) {
    throw new InputError(
      `${SETTINGS_PATH} is larger than ${LARGEST_MB} MB, the limit for settings. Mend or delete it.`,
    );
  }
  try {
    return JSON.parse(decodeText(readFileSync(path)).trim() || "{}");
  } catch (error) {
    throw new InputError(`${SETTINGS_PATH} is not JSON (${messageOf(error)}). Mend it, or delete it.`);
  }
}
