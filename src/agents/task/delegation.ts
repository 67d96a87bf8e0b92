import { z } from "zod";
import { InputError } from "../../errors.js";
import type { ContentPart, ToolCall } from "../../models/messages.js";
import { hasEnding } from "../../tools/workspace/files.js";
import { ModelRetry } from "../runtime/errors.js";
import { argumentsOf, parseInput, type Tool, type ToolContext, tool } from "../runtime/tool.js";
import type { Assignment, Specialist } from "../specialist.js";
import { specialists } from "../specialists.js";
import { uss } from "../uss.js";
import { uxml } from "../uxml.js";
import { assign } from "./assign.js";
import { offerPicture } from "./pictures.js";
import type { TaskState } from "./state.js";

const input = z.object({
  task: z.string().min(1),
  files: z.array(z.string()).nullish().describe("The paths to create or change"),
  references: z.array(z.string()).nullish().describe("Existing files to show it"),
  skills: z.array(z.string()).nullish().describe("Skills to hand it"),
});

/** One delegation of a reply. */
interface Job {
  call: ToolCall;
  specialist: Specialist;
  assignment: Assignment;
  done: Promise<void>;
  markDone: () => void;
}

/** The calls of a reply run side by side, and find each other here. */
const jobsByReply = new WeakMap<readonly ToolCall[], Job[]>();

/** A specialist as a tool of the orchestrator. The model says who is needed; the order is decided here. */
export function delegationTool({ name, description }: Specialist): Tool<TaskState> {
  return tool({ name, description, input, run: (_, context: ToolContext<TaskState>) => delegate(context) });
}

async function delegate(context: ToolContext<TaskState>): Promise<ContentPart[]> {
  const { call, calls, deps, signal } = context;
  if (deps.mode !== "agent") throw new ModelRetry(`Nothing is delegated in ${deps.mode} mode. Answer in words.`);
  const jobs = jobsByReply.get(calls) ?? planJobs(calls, deps);
  jobsByReply.set(calls, jobs);
  const job = jobs.find((each) => each.call === call);
  if (!job) throw new Error(`The call ${call.id} is not among its own reply's.`);

  const earlier = jobs.slice(0, jobs.indexOf(job));
  const allDone = (some: readonly Job[]): Promise<unknown> => Promise.all(some.map(({ done }) => done));
  try {
    // UXML goes first, as it fixes the names. Two jobs of one specialist take turns, as they may share files.
    await allDone(earlier.filter(({ specialist }) => specialist === uxml || specialist === job.specialist));
    signal.throwIfAborted();
    const result = await assign(job.specialist, job.assignment, context, allDone(earlier));
    const endsTheLook = job === jobs.findLast(({ specialist }) => specialist === uxml || specialist === uss);
    job.markDone();
    return [{ type: "text", text: JSON.stringify(result) }, ...(endsTheLook ? await offerPicture(deps) : [])];
  } catch (error) {
    // The runtime first has to stop the other calls, or those that wait on this one would start.
    setImmediate(job.markDone);
    throw error;
  }
}

/** One faulty call holds back the whole reply, since the others may count on its files. */
function planJobs(calls: readonly ToolCall[], state: TaskState): Job[] {
  const requests = specialists.flatMap((specialist) =>
    calls.filter(({ name }) => name === specialist.name).map((call) => readRequest(call, specialist, state)),
  );
  const plan = [...new Set(requests.flatMap(({ files }) => files))];
  return requests.map(({ call, specialist, ...assignment }) => {
    let markDone = (): void => {};
    const done = new Promise<void>((resolve) => {
      markDone = resolve;
    });
    return { call, specialist, assignment: { ...assignment, plan }, done, markDone };
  });
}

function readRequest(
  call: ToolCall,
  specialist: Specialist,
  { staging: { workspace }, skills }: TaskState,
): Pick<Job, "call" | "specialist"> & Omit<Assignment, "plan"> {
  try {
    const request = parseInput(input, argumentsOf(call));
    const paths = (request.files ?? []).map((path) => workspace.locate(path));
    const files = paths.filter((path) => hasEnding(path, specialist.owns));
    // Another kind of file can only be meant to be looked at.
    const references = [...paths, ...(request.references ?? []).map((path) => workspace.locate(path))].filter(
      (path) => !files.includes(path) && workspace.exists(path),
    );
    const named = (request.skills ?? []).map((name) => skills.find(name).name);
    return { call, specialist, task: request.task, files, references: [...new Set(references)], skills: named };
  } catch (error) {
    if (!(error instanceof ModelRetry || error instanceof InputError)) throw error;
    throw new ModelRetry(`No specialist was started, because the call to ${call.name} is wrong. ${error.message}`);
  }
}
