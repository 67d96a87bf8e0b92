// The public API. Whatever is exported here keeps working in every later release, so add little.

export { Agent, type AgentOptions, type RunOptions } from "./agents/runtime/agent.js";
export { AgentError, ModelRetry, UsageLimitError } from "./agents/runtime/errors.js";
export type { AgentEvent } from "./agents/runtime/events.js";
export { Graph } from "./agents/runtime/graph.js";
export type { History } from "./agents/runtime/history.js";
export { mcpToolset } from "./agents/runtime/mcp.js";
export type { RunResult, RunStep } from "./agents/runtime/run.js";
export { type RunContext, type Tool, type ToolContext, tool } from "./agents/runtime/tool.js";
export type { Usage, UsageLimits } from "./agents/runtime/usage.js";
export type { Proposal, TaskEvent, TaskReport } from "./agents/task/report.js";
export { runTask, type TaskOptions } from "./agents/task/run-task.js";
export { undoLastTask } from "./agents/task/undo-task.js";
export { InputError, PanelwrightError } from "./errors.js";
export * from "./evals/index.js";
export { type Model, ModelError, type ModelReply, type ModelRequest } from "./models/model.js";
export { loadReplay } from "./models/recording.js";
export { createModel } from "./models/registry.js";
export type { Diagnostic } from "./uitoolkit/diagnostic.js";
