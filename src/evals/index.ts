export type { Case } from "./case.js";
export { loadDataset } from "./dataset.js";
export type { Evaluator, EvaluatorContext, Verdict } from "./evaluators/evaluator.js";
export type { EvalOptions } from "./options.js";
export type { Attempt, EvalRun } from "./results.js";
export { runEval } from "./run.js";
export { saveRun } from "./store.js";
export { type Summary, summarizeRun } from "./summary.js";
