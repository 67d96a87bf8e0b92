import { type Command, Option } from "commander";
import type { CommonOptions } from "./command.js";
import { filled, list, positive } from "./flag-values.js";

/** The flags of the commands that do tasks. */
export interface TaskFlags extends CommonOptions {
  model?: string;
  specialistModel?: string;
  mode: "agent" | "plan" | "ask";
  dryRun?: boolean;
  yes?: boolean;
  allowEditorCode?: boolean;
  allowTool?: string[];
  continue?: boolean | string;
  record?: string;
  replay?: string;
  vision?: boolean;
  maxRequests?: number;
  maxTokens?: number;
  maxCost?: number;
  traceContent?: boolean;
}

export function addTaskFlags(command: Command): Command {
  return command
    .option("--model <provider:model>", "the orchestrator's model, and the specialists' unless they have one")
    .option("--specialist-model <provider:model>", "the specialists' model")
    .addOption(
      new Option("--mode <mode>", "do the work, only propose a plan, or only answer")
        .choices(["agent", "plan", "ask"])
        .default("agent"),
    )
    .option("--dry-run", "do and prove everything, show the diff, and write nothing")
    .option("-y, --yes", "apply without asking")
    .option("--allow-editor-code", "let --yes apply scripts that run by themselves in the Editor")
    .option(
      "--allow-tool <names>",
      "run these unstaged tools without asking, such as edit_objects,run_skill_script",
      list,
    )
    .option("--continue [id]", "go on with the last conversation, or the one named")
    .option("--record <file>", "save the model's replies", filled)
    .addOption(
      new Option("--replay <file>", "use saved replies in place of a model")
        .argParser(filled)
        .conflicts(["record", "model", "specialistModel"]),
    )
    .option("--vision", "show the models pictures (default: Anthropic's, OpenAI's and Google's)")
    .option("--no-vision", "show them none")
    .option("--max-requests <n>", "stop after this many model requests (default: 50)", positive)
    .option("--max-tokens <n>", "stop after this many tokens", positive)
    .option("--max-cost <dollars>", "stop after this cost", positive)
    .option("--trace-content", "keep prompts and replies in the trace");
}
