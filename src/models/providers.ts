import { InputError } from "../errors.js";

/** What differs between services, as data, so that each adapter knows only its wire API. */
export interface Provider {
  api: "messages" | "responses" | "chat";
  /** The variables that may hold the key; the first that is set wins. */
  keyVariables: readonly [string, ...string[]];
  /** When it works without a key, as local servers do. */
  keyless?: "always" | "at another URL";
  urlVariable: string;
  url: string;
  /** Its id in `@pydantic/genai-prices`. */
  priceList?: string;
  /** Calls in the history must carry a thought signature. */
  signsCalls?: boolean;
  /** A strong model and a cheap one. */
  defaults?: { orchestrator: string; specialist: string };
}

const openai = {
  keyVariables: ["OPENAI_API_KEY"],
  urlVariable: "OPENAI_BASE_URL",
  url: "https://api.openai.com/v1",
  priceList: "openai",
} as const;

/** In the order in which they are chosen as the default. */
export const providers: ReadonlyMap<string, Provider> = new Map<string, Provider>([
  [
    "anthropic",
    {
      api: "messages",
      keyVariables: ["ANTHROPIC_API_KEY", "ANTHROPIC_AUTH_TOKEN"],
      urlVariable: "ANTHROPIC_BASE_URL",
      url: "https://api.anthropic.com",
      priceList: "anthropic",
      defaults: { orchestrator: "claude-opus-5-5", specialist: "claude-haiku-5-5" },
    },
  ],
  ["openai", { ...openai, api: "responses", defaults: { orchestrator: "gpt-5.6-sol", specialist: "gpt-5.6-luna" } }],
  ["openai-chat", { ...openai, api: "chat", keyless: "at another URL" }],
  [
    "google",
    {
      api: "chat",
      keyVariables: ["GEMINI_API_KEY", "GOOGLE_API_KEY"],
      urlVariable: "GEMINI_BASE_URL",
      url: "https://generativelanguage.googleapis.com/v1beta/openai",
      priceList: "google",
      signsCalls: true,
      defaults: { orchestrator: "gemini-3.1-pro-preview", specialist: "gemini-3.8-flash" },
    },
  ],
  [
    "openrouter",
    {
      api: "chat",
      keyVariables: ["OPENROUTER_API_KEY"],
      urlVariable: "OPENROUTER_BASE_URL",
      url: "https://openrouter.ai/api/v1",
      priceList: "openrouter",
      defaults: { orchestrator: "anthropic/claude-opus-5.5", specialist: "anthropic/claude-haiku-5.5" },
    },
  ],
  [
    "ollama",
    {
      api: "chat",
      keyVariables: ["OLLAMA_API_KEY"],
      keyless: "always",
      urlVariable: "OLLAMA_BASE_URL",
      url: "http://localhost:11434/v1",
    },
  ],
]);

/** One model at one service. */
export interface Endpoint {
  /** `provider:model`. */
  name: string;
  prefix: string;
  /** The model as its service spells it. */
  id: string;
  provider: Provider;
  url: string;
  key: string;
  keyVariable: string;
}

export function keyVariableSet(provider: Provider, env: NodeJS.ProcessEnv): string | undefined {
  return provider.keyVariables.find((variable) => env[variable]?.trim());
}

export function resolveEndpoint(name: string, env: NodeJS.ProcessEnv): Endpoint {
  const [, typedPrefix = "", id = ""] = /^([^:]+):(\S+)$/.exec(name.trim()) ?? [];
  const prefix = typedPrefix.toLowerCase();
  const provider = providers.get(prefix);
  if (!provider) {
    throw new InputError(
      `"${name}" is not a model name. Write provider:model, such as anthropic:claude-sonnet-5-5. The providers are ${[...providers.keys()].join(", ")}.`,
    );
  }

  const url = env[provider.urlVariable]?.trim() || provider.url;
  if (!/^https?:\/\//i.test(url) || !URL.canParse(url)) {
    throw new InputError(`${provider.urlVariable} is not an http or https URL. Write it like ${provider.url}.`);
  }

  const keyVariable = keyVariableSet(provider, env) ?? provider.keyVariables[0];
  const keyless = provider.keyless === "always" || (provider.keyless !== undefined && url !== provider.url);
  // The SDK insists on some key.
  const key = env[keyVariable]?.trim() || (keyless ? "none" : "");
  if (!key) throw new InputError(`${name} needs a key. Set ${keyVariable}, or choose another model.`);
  if (/[^!-~]|["']/.test(key)) {
    throw new InputError(`${keyVariable} holds a space, a quote or another character that no key has. Set it again.`);
  }
  return { name: `${prefix}:${id}`, prefix, id, provider, url, key, keyVariable };
}
