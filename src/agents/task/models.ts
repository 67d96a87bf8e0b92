import { InputError } from "../../errors.js";
import type { Model } from "../../models/model.js";
import { createModel, defaultModels } from "../../models/registry.js";
import type { Settings } from "../../project/settings.js";
import type { AgentName, TaskModels } from "./state.js";

/** A `provider:model` name, or a model of the caller's own. */
export type ModelChoice = string | Model;

export interface ModelOptions {
  /** For the orchestrator; for the specialists too, unless they have one chosen. */
  model?: ModelChoice | undefined;
  specialistModel?: ModelChoice | undefined;
  /** Whether the models take images. Unset, it is assumed of Anthropic's, OpenAI's and Google's only. */
  vision?: boolean | undefined;
  /** Sees every model before it is used, as a recorder does. */
  wrapModel?: ((model: Model) => Model) | undefined;
  /** Where keys and base URLs are read from; the process's environment unless set. */
  env?: NodeJS.ProcessEnv | undefined;
}

const AGENTS: readonly AgentName[] = ["orchestrator", "uxml", "uss", "csharp", "scene"];

/** The caller's choice comes first, then the project's settings, then what suits the key that is set. */
export function chooseModels(options: ModelOptions, settings: Settings): TaskModels {
  const { env = process.env, wrapModel = (model) => model } = options;
  const defaults = defaultModels(env);
  const choiceFor = (agent: AgentName): ModelChoice | undefined =>
    agent === "orchestrator"
      ? (options.model ?? settings.agentModels[agent] ?? settings.model ?? defaults?.orchestrator)
      : (options.specialistModel ??
        settings.agentModels[agent] ??
        settings.specialistModel ??
        // Whoever picks a model, perhaps a local one, does not expect the project's text to go to another provider.
        options.model ??
        settings.model ??
        defaults?.specialist);

  const made = new Map<ModelChoice, Model>();
  const of = (agent: AgentName): Model => {
    const choice = choiceFor(agent);
    if (!choice) {
      throw new InputError(
        "No model is chosen. Set ANTHROPIC_API_KEY or OPENAI_API_KEY, or name a model, as in --model ollama:qwen3.",
      );
    }
    const modelOptions = { env, prices: settings.prices, fallback: settings.fallbackModel };
    const model =
      made.get(choice) ?? wrapModel(typeof choice === "string" ? createModel(choice, modelOptions) : choice);
    made.set(choice, model);
    return model;
  };
  // A missing key is found now, before anything is spent.
  for (const agent of AGENTS) of(agent);

  const vision = options.vision ?? settings.vision;
  return { of, seesImages: (agent) => vision ?? /^(anthropic|openai|google):/.test(of(agent).name) };
}
