import { createHash } from "node:crypto";
import { InputError } from "../../errors.js";
import { type ContentPart, callsOf, type Message, type ToolResult, textOf } from "../../models/messages.js";
import type { ModelReply, ReplyDelta } from "../../models/model.js";
import { tracedRequest } from "../../models/traced.js";
import { recordValidation, traceValidation } from "../../telemetry/genai.js";
import { callTools, resultOf } from "./call-tools.js";
import { AgentError, ModelRetry } from "./errors.js";
import { type History, messagesToContinue } from "./history.js";
import { FINISH, type OutputFormat } from "./output.js";
import { argumentsOf, type RunContext, type Tool } from "./tool.js";
import type { Usage } from "./usage.js";

/** Returns what is wrong with an answer. The model gets the problems back, and tries again. */
export type Validator<Deps, Output> = (
  output: Output,
  context: RunContext<Deps>,
) => readonly string[] | Promise<readonly string[]>;

export interface RunResult<Output> {
  output: Output;
  /** Includes the agents that this one delegated to. */
  usage: Usage;
  history: History;
}

export interface RunEnd<Output> {
  type: "end";
  result: RunResult<Output>;
}

export type RunStep<Output> =
  | { type: "request"; messages: readonly Message[] }
  | { type: "reply"; reply: ModelReply }
  | { type: "tool-results"; results: readonly ToolResult[] }
  | RunEnd<Output>;

export interface RunSetup<Deps, Output> {
  agent: string;
  instructions: string;
  tools: readonly Tool<Deps>[];
  format: OutputFormat<Output>;
  validators: readonly Validator<Deps, Output>[];
  retries: number;
  maxOutputTokens: number | undefined;
  context: RunContext<Deps>;
  /** Awaited before the run goes on, which is what lets a caller step through it. */
  onStep: ((step: RunStep<Output>) => Promise<void>) | undefined;
}

type Verdict<Output> = { accepted: true; output: Output } | { accepted: false; problems: readonly string[] };

/** The signal of a run that nobody can stop. Requests are spared the cost of listening to it. */
export const NEVER: AbortSignal = new AbortController().signal;

const CUT_OFF = "Your reply was cut off at the output limit, so none of it was used. Do less in each reply.";

/** One run of an agent: ask the model, run the tools it calls, and repeat until its answer passes the validators. */
export class Run<Deps, Output> {
  readonly #setup: RunSetup<Deps, Output>;
  #messages: Message[] = [];
  #rejectedAnswers = 0;
  #failedRepliesInARow = 0;

  constructor(setup: RunSetup<Deps, Output>) {
    this.#setup = setup;
  }

  async toEnd(prompt: ContentPart[], history: History | undefined): Promise<RunResult<Output>> {
    const { agent, instructions, format, context, maxOutputTokens, onStep } = this.#setup;
    const { model, meter, signal, onEvent } = context;
    const tools = [...this.#setup.tools, ...(format.tool ? [format.tool] : [])].map(
      ({ name, description, inputSchema }) => ({ name, description, inputSchema }),
    );
    const twin = tools.find(({ name }, index) => tools.findIndex((other) => other.name === name) < index);
    if (twin) throw new InputError(`The agent "${agent}" has two tools named "${twin.name}". Rename one.`);
    const toolsDigest = createHash("sha256").update(JSON.stringify(tools)).digest("hex");
    const onDelta = onEvent && ((delta: ReplyDelta): void => onEvent({ ...delta, agent }));
    this.#messages = [...(history ? messagesToContinue(history, toolsDigest) : []), { role: "user", content: prompt }];

    for (;;) {
      const messages = [...this.#messages];
      await onStep?.({ type: "request", messages });
      signal.throwIfAborted();
      meter.beginRequest();
      const request = {
        agent,
        instructions,
        messages,
        tools,
        maxOutputTokens,
        signal: signal === NEVER ? undefined : signal,
        onDelta,
      };
      const reply = await tracedRequest(model, request);
      meter.add(reply);
      this.#messages.push(reply.message);
      await onStep?.({ type: "reply", reply });
      signal.throwIfAborted();

      const verdict = await this.#actOn(reply);
      if (verdict?.accepted) {
        const history = { instructions, toolsDigest, messages: this.#messages };
        return { output: verdict.output, usage: meter.usage, history };
      }
    }
  }

  /** Answers one reply. There is a verdict only if the reply offered an answer. */
  async #actOn({ message, stop, model }: ModelReply): Promise<Verdict<Output> | undefined> {
    const { agent, tools, format, context } = this.#setup;
    if (stop === "refused") {
      const reason = textOf(message.content) || "it gave no reason";
      throw new AgentError(`${model} refused the request (${reason}). Reword it, or choose another model.`);
    }
    const calls = callsOf(message);
    if (calls.length === 0) return stop === "paused" ? undefined : this.#answerProse(textOf(message.content), stop);
    if (stop === "truncated") {
      await this.#sendResults(calls.map((call) => resultOf(call, CUT_OFF, true)));
      this.#countFailures([CUT_OFF]);
      return undefined;
    }

    const finishes = format.tool ? calls.filter(({ name }) => name === FINISH) : [];
    const actions = calls.filter((call) => !finishes.includes(call));
    const results = await callTools(agent, tools, actions, context);
    const failures = results.filter(({ isError }) => isError).map(({ content }) => textOf(content));
    this.#countFailures(failures);

    const finish = finishes.at(-1);
    const verdict = finish && failures.length === 0 ? await this.#judge(() => argumentsOf(finish)) : undefined;
    const word = verdict ? describe(verdict) : "Not finished, because another call failed. Mend that, then finish.";
    // Every call gets a result, in the order of the calls, or the conversation could not go on.
    const byCall = new Map(actions.map((call, index) => [call, results[index]]));
    await this.#sendResults(calls.map((call) => byCall.get(call) ?? resultOf(call, word, !verdict?.accepted)));
    return verdict;
  }

  async #answerProse(text: string, stop: ModelReply["stop"]): Promise<Verdict<Output>> {
    const verdict = await this.#judge(() => {
      if (stop === "truncated") throw new ModelRetry(CUT_OFF);
      if (this.#setup.format.tool) throw new ModelRetry(`Act through your tools, and end by calling "${FINISH}".`);
      if (text.trim() === "") throw new ModelRetry("Your reply was empty. Give your answer.");
      return text;
    });
    if (!verdict.accepted) this.#messages.push({ role: "user", content: [{ type: "text", text: describe(verdict) }] });
    return verdict;
  }

  async #judge(answer: () => unknown): Promise<Verdict<Output>> {
    const { agent, retries, context } = this.#setup;
    const verdict = await traceValidation(agent, async (span) => {
      const verdict = await this.#validate(answer);
      recordValidation(span, verdict.accepted ? [] : [...verdict.problems]);
      return verdict;
    });
    if (verdict.accepted) return verdict;
    if (++this.#rejectedAnswers > retries) throw this.#gaveUp(verdict.problems);
    context.onEvent?.({ type: "retry", agent, problems: verdict.problems });
    return verdict;
  }

  async #validate(answer: () => unknown): Promise<Verdict<Output>> {
    const { format, validators, context } = this.#setup;
    try {
      const output = format.parse(answer());
      const problems: string[] = [];
      for (const validator of validators) problems.push(...(await validator(output, context)));
      return problems.length === 0 ? { accepted: true, output } : { accepted: false, problems };
    } catch (error) {
      if (error instanceof ModelRetry) return { accepted: false, problems: [error.message] };
      throw error;
    }
  }

  async #sendResults(results: ToolResult[]): Promise<void> {
    this.#messages.push({ role: "tool", results });
    await this.#setup.onStep?.({ type: "tool-results", results });
  }

  #countFailures(failures: readonly string[]): void {
    this.#failedRepliesInARow = failures.length > 0 ? this.#failedRepliesInARow + 1 : 0;
    if (this.#failedRepliesInARow > this.#setup.retries) throw this.#gaveUp(failures);
  }

  #gaveUp(problems: readonly string[]): AgentError {
    const { agent, retries } = this.#setup;
    return new AgentError(
      `The ${agent} agent still had problems after ${retries} retries:\n${problems.join("\n")}\nTry a stronger model or a more exact request.`,
    );
  }
}

function describe(verdict: Verdict<unknown>): string {
  return verdict.accepted ? "Accepted." : `Not accepted yet:\n${verdict.problems.join("\n")}`;
}
