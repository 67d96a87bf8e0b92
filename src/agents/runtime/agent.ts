import { z } from "zod";
import { InputError } from "../../errors.js";
import type { ContentPart } from "../../models/messages.js";
import type { Model } from "../../models/model.js";
import { recordUsage, traceAgent } from "../../telemetry/genai.js";
import type { AgentEvent } from "./events.js";
import type { History } from "./history.js";
import { type OutputFormat, outputFormat } from "./output.js";
import { pull } from "./pull.js";
import { NEVER, Run, type RunEnd, type RunResult, type RunSetup, type RunStep, type Validator } from "./run.js";
import { type Approver, type RunContext, type Tool, type Toolset, tool } from "./tool.js";
import { type UsageLimits, UsageMeter } from "./usage.js";

export interface AgentOptions<Deps, Output> {
  name: string;
  /** May be left to each run. */
  model?: Model;
  /** A function is called once for a conversation, when it starts. */
  instructions: string | ((context: RunContext<Deps>) => string | Promise<string>);
  tools?: readonly (Tool<Deps> | Toolset<Deps>)[];
  /** A string schema takes the model's prose. Any other becomes the input of a tool named `finish`. */
  output: z.ZodType<Output>;
  validators?: readonly Validator<Deps, Output>[];
  /** How many rejected answers, and how many replies in a row with a failed call, are forgiven. 3 unless set. */
  retries?: number;
  maxOutputTokens?: number;
}

/** A tool's context is such an object, so `other.run(prompt, context)` delegates with shared usage and limits. */
export interface RunOptions<Deps> {
  /** What the agent's instructions, tools and validators need; `undefined` if nothing. */
  deps: Deps;
  model?: Model | undefined;
  history?: History | undefined;
  limits?: UsageLimits | undefined;
  /** The meter of a parent run, whose limits then hold too. */
  meter?: UsageMeter | undefined;
  signal?: AbortSignal | undefined;
  onEvent?: ((event: AgentEvent) => void) | undefined;
  /** Without it, calls that need approval are refused. */
  approve?: Approver | undefined;
  /** Groups the runs of one conversation in traces. */
  conversationId?: string | undefined;
}

export type Prompt = string | ContentPart[];

export class Agent<Deps = unknown, Output = string> {
  readonly name: string;
  readonly #options: AgentOptions<Deps, Output>;
  readonly #format: OutputFormat<Output>;

  constructor(options: AgentOptions<Deps, Output>) {
    this.name = options.name;
    this.#options = options;
    this.#format = outputFormat(options.output);
  }

  run(prompt: Prompt, options: RunOptions<Deps>): Promise<RunResult<Output>> {
    return this.#run(prompt, options, undefined);
  }

  /** Steps through a run: it waits while the loop's body runs, and stops if the loop is left. */
  iterate(prompt: Prompt, options: RunOptions<Deps>): AsyncGenerator<RunStep<Output>, void> {
    return pull(async (push, left) => {
      const result = await this.#run(prompt, { ...options, signal: either(options.signal, left) }, push);
      await push({ type: "end", result });
    });
  }

  /** The run's events as they happen, those of its delegates too, and last its result. */
  stream(prompt: Prompt, options: RunOptions<Deps>): AsyncGenerator<AgentEvent | RunEnd<Output>, void> {
    return pull(async (push, left) => {
      const onEvent = (event: AgentEvent): void => {
        options.onEvent?.(event);
        void push(event);
      };
      const result = await this.run(prompt, { ...options, onEvent, signal: either(options.signal, left) });
      await push({ type: "end", result });
    });
  }

  /** This agent as a tool of another. It sees only the task, and shares the caller's usage and limits. */
  asTool(description: string): Tool<Deps> {
    return tool({
      name: this.name,
      description,
      input: z.object({ task: z.string() }),
      run: async ({ task }, context: RunContext<Deps>) => {
        const { output } = await this.run(task, { ...context, model: this.#options.model ?? context.model });
        return typeof output === "string" ? output : JSON.stringify(output);
      },
    });
  }

  async #run(
    prompt: Prompt,
    options: RunOptions<Deps>,
    onStep: RunSetup<Deps, Output>["onStep"],
  ): Promise<RunResult<Output>> {
    const { name: agent, instructions, tools = [], validators = [], retries = 3, maxOutputTokens } = this.#options;
    const { deps, model = this.#options.model, history, onEvent, approve, conversationId } = options;
    if (!model) throw new InputError(`The agent "${agent}" has no model. Pass \`model\` to the agent or to the run.`);
    const meter = new UsageMeter(options.limits, options.meter);
    const signal = options.signal ?? NEVER;
    const context: RunContext<Deps> = { deps, model, meter, signal, onEvent, approve };

    return traceAgent({ name: agent, model: model.name, conversationId }, async (span) => {
      onEvent?.({ type: "agent-start", agent });
      let failed = true;
      try {
        const toolLists = await Promise.all(
          tools.map((entry) => (typeof entry === "function" ? entry(context) : entry)),
        );
        const run = new Run({
          agent,
          instructions:
            history?.instructions ?? (typeof instructions === "string" ? instructions : await instructions(context)),
          tools: toolLists.flat(),
          format: this.#format,
          validators,
          retries,
          maxOutputTokens,
          context,
          onStep,
        });
        const result = await run.toEnd(typeof prompt === "string" ? [{ type: "text", text: prompt }] : prompt, history);
        failed = false;
        return result;
      } finally {
        recordUsage(span, meter.usage);
        onEvent?.({ type: "agent-end", agent, usage: meter.usage, failed });
      }
    });
  }
}

function either(first: AbortSignal | undefined, second: AbortSignal): AbortSignal {
  return first ? AbortSignal.any([first, second]) : second;
}
