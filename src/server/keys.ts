import { existsSync } from "node:fs";
import { z } from "zod";
import { InputError } from "../errors.js";
import { keyVariableSet, providers } from "../models/providers.js";
import { userFile } from "../project/user-files.js";
import { rememberSecret } from "../telemetry/redact.js";
import { readStored, writeStored } from "../telemetry/stored.js";
import type { KeyState } from "./protocol.js";

const FILE = "keys.json";
const FORMAT = { kind: "key file", version: 1, schema: z.object({ keys: z.record(z.string(), z.string()) }) };

/** The providers that cannot work without a key. */
const keyed = [...providers].filter(([, provider]) => !provider.keyless);

function savedKeys(env: NodeJS.ProcessEnv): Record<string, string> {
  const path = userFile([FILE], env);
  if (!existsSync(path)) return {};
  try {
    const { keys } = readStored(path, FORMAT);
    Object.values(keys).forEach(rememberSecret);
    return keys;
  } catch (error) {
    // A JSON parser quotes the text around a fault, and here that is a key.
    if (error instanceof InputError && !error.message.includes("Update Panelwright")) {
      throw new InputError(`${path} cannot be read as a key file. Delete it, and enter your keys again.`);
    }
    throw error;
  }
}

/** The environment, with a saved key for each provider that it has none for. */
export function withSavedKeys(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const saved = savedKeys(env);
  const missing = keyed.filter(([name, provider]) => saved[name] && !keyVariableSet(provider, env));
  return { ...env, ...Object.fromEntries(missing.map(([name, { keyVariables }]) => [keyVariables[0], saved[name]])) };
}

/** Where each provider's key comes from; never the key. */
export function keyStates(env: NodeJS.ProcessEnv, withSaved: NodeJS.ProcessEnv): KeyState[] {
  return keyed.map(([name, provider]) => {
    const variable = keyVariableSet(provider, env);
    const source = variable ? "environment" : keyVariableSet(provider, withSaved) ? "saved" : "none";
    return { provider: name, variable: variable ?? provider.keyVariables[0], source };
  });
}

/** With no key, forgets the provider's. */
export function saveKey(env: NodeJS.ProcessEnv, provider: string, typed: string | undefined): void {
  const names = keyed.map(([name]) => name);
  if (!names.includes(provider)) throw new InputError(`Keys can be saved only for ${names.join(", ")}.`);
  const key = typed?.trim();
  if (key !== undefined && (key === "" || /[^!-~]|["']/.test(key))) {
    throw new InputError("That is not a key: it is empty, or holds a space or a quote. Paste the key alone.");
  }
  const keys = { ...savedKeys(env), [provider]: key };
  writeStored(userFile([FILE], env), FORMAT.version, { keys }, { readable: true, secret: true });
}
