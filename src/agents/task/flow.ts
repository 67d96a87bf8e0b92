import type { ContentPart } from "../../models/messages.js";
import { inTurn } from "../../project/journal/turns.js";
import { teamNotes } from "../../project/knowledge/notes.js";
import type { Diagnostic } from "../../uitoolkit/diagnostic.js";
import { describeUserServers } from "../editor.js";
import { Graph, type GraphEnd, type Move } from "../runtime/graph.js";
import type { Assigner } from "./assign.js";
import { projectBrief } from "./brief.js";
import { type Conversation, newsSince } from "./conversation.js";
import type { Destination } from "./destination.js";
import type { Lead } from "./lead.js";
import { mend, unproved } from "./mend.js";
import { ownersOfRequest } from "./ownership.js";
import { isError } from "./proofs.js";
import { describeChange } from "./proposal.js";
import { claimsFor, NOT_COMPILED, type Proposal, remainingRisks, type TaskStatus } from "./report.js";

const MAX_MENDS = 2;

export interface Flow {
  request: string;
  attachments: readonly ContentPart[];
  traceId: string;
  lead: Lead;
  context: Assigner;
  conversation: Conversation;
  destination: Destination;
  /** Absent in a dry run. */
  approve: ((proposal: Proposal) => boolean | Promise<boolean>) | undefined;
  /** Filled in as the task goes, so that one which ends early can still say what it had. */
  proposal: Proposal;
  mends: number;
}

type Inputs = {
  brief: undefined;
  delegate: { prompt: ContentPart[]; brief: string };
  prove: undefined;
  mend: Diagnostic[];
  review: undefined;
  commit: undefined;
};

type Next = Move<Inputs> | GraphEnd<TaskStatus>;

/** One task, from the request to the project. Only `commit` touches the disk. */
export const taskFlow: Graph<Inputs, Flow, TaskStatus> = new Graph<Inputs, Flow, TaskStatus>({
  brief: { edges: ["delegate"], run: (_, flow) => brief(flow) },
  delegate: { edges: ["prove", "end"], run: delegate },
  prove: { edges: ["mend", "review"], run: (_, flow) => prove(flow) },
  mend: { edges: ["prove"], run: mendFaults },
  review: { edges: ["commit", "end"], run: (_, flow) => review(flow) },
  commit: { edges: ["mend", "end"], run: (_, flow) => commit(flow) },
});

async function brief({ request, attachments, conversation, context }: Flow): Promise<Next> {
  const { staging, mode, skills } = context.deps;
  const brief = [
    projectBrief(staging, request),
    ...teamNotes(staging.workspace.project),
    ...describeUserServers(staging.workspace.project),
    ...skills.catalog(),
  ].join("\n");
  const text = [
    ...newsSince(conversation, staging.workspace),
    ...(brief === conversation.brief ? [] : [`<project>\n${brief}\n</project>`]),
    ...(await ownersOfRequest(request, staging.workspace)),
    ...(skills.called ? [await skills.activate(skills.called)] : []),
    `Mode: ${mode}\nRequest: ${request}`,
  ].join("\n\n");
  return { to: "delegate", input: { prompt: [{ type: "text", text }, ...attachments], brief } };
}

async function delegate({ prompt, brief }: Inputs["delegate"], flow: Flow): Promise<Next> {
  const { request, conversation, context } = flow;
  const opening = { request, prompt, history: conversation.history, conversationId: conversation.id };
  const { summary, history } = await flow.lead.run(opening, context);
  Object.assign(conversation, { history, brief });
  flow.proposal.summary = summary;
  const { staging, mode } = context.deps;
  if (staging.workspace.stagedFiles().length > 0) return { to: "prove", input: undefined };
  return { result: mode === "plan" ? "planned" : "answered" };
}

async function prove({ context, proposal, lead }: Flow): Promise<Next> {
  const { proofs, staging } = context.deps;
  const paths = staging.workspace.stagedFiles().map(({ path }) => path);
  Object.assign(proposal, { proved: [], notProved: [] });
  if (!proofs) return { to: "review", input: undefined };

  const { findings, compilation } = await proofs.withCompiler(context.signal);
  proposal.diagnostics = findings;
  if (compilation?.compiled) proposal.proved.push("Compiled with Unity's C# compiler and the project's references.");
  else if (compilation) proposal.notProved.push(`${NOT_COMPILED} ${compilation.reason}`);
  const faults = findings.filter(isError);
  if (faults.length > 0 && lead.mendsWithSpecialists) return { to: "mend", input: faults };
  if (faults.length === 0) proposal.proved.unshift(...claimsFor(paths));
  proposal.notProved.push(...remainingRisks(paths));
  return { to: "review", input: undefined };
}

async function mendFaults(faults: Diagnostic[], flow: Flow): Promise<Next> {
  flow.proposal.diagnostics = faults;
  if (++flow.mends > MAX_MENDS) throw unproved(faults);
  await mend(faults, flow.request, flow.context);
  return { to: "prove", input: undefined };
}

async function review({ context, proposal, traceId, approve }: Flow): Promise<Next> {
  Object.assign(proposal, await describeChange(context.deps.staging.workspace, traceId));
  if (proposal.changes.length === 0) return { result: "answered" };
  if (!approve) return { result: "proposed" };
  return (await approve({ ...proposal })) ? { to: "commit", input: undefined } : { result: "rejected" };
}

async function commit({ destination, context, request, proposal }: Flow): Promise<Next> {
  const { staging, proofs } = context.deps;
  const land = async (): Promise<Diagnostic[]> => {
    await proofs?.requireStillTrue();
    return destination.land(staging, request, proposal);
  };
  const faults = await inTurn(staging.workspace.project, land, context.signal);
  return faults.length > 0 ? { to: "mend", input: faults } : { result: "applied" };
}
