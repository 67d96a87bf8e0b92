import { type Command, InvalidArgumentError, Option } from "commander";
import type { Filter, Shard } from "../../evals/selection.js";
import type { CommonOptions } from "../command.js";
import { list as anyList, filled } from "../flag-values.js";

export interface VerifyFlags extends CommonOptions, Filter {
  verbose?: boolean;
}

export interface ReportFlags extends CommonOptions, Filter {
  out?: string;
  priceAs?: Record<string, string>;
  judgeModel?: string;
}

export interface RunFlags extends ReportFlags {
  model?: string[];
  specialistModel?: string[];
  architecture?: ("multi" | "single")[];
  proofs: boolean;
  skills: boolean;
  vision?: boolean;
  repeat?: number;
  concurrency?: number;
  timeout?: number;
  maxCost?: number;
  shard?: Shard;
  resume?: boolean;
  record?: string;
  note?: string;
  replay?: string;
  update?: boolean;
}

export interface CompareFlags extends CommonOptions, Filter {
  tolerance?: number;
}

/** An empty list of models would be a run of no cases, which passes. */
function list(text: string, earlier: string[] = []): string[] {
  const items = anyList(text, earlier);
  filled(items.join(""));
  return items;
}

function choices(...allowed: string[]): typeof list {
  return (text, earlier) => {
    if (list(text).every((item) => allowed.includes(item))) return list(text, earlier);
    throw new InvalidArgumentError(`Choose from ${allowed.join(", ")}.`);
  };
}

function upTo(limit: number): (text: string) => number {
  return (text) => {
    if (/^[1-9]\d*$/.test(text) && Number(text) <= limit) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from 1 to ${limit}.`);
  };
}

export function amount(text: string): number {
  if (/^\$?\d*\.?\d+%?$/.test(text)) return Number(text.replace(/[$%]/g, ""));
  throw new InvalidArgumentError("Give a number.");
}

function shard(text: string): Shard {
  const [index = 0, count = 0] = /^\d+\/\d+$/.test(text) ? text.split("/").map(Number) : [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError("Write it like 2/4, counting from 1.");
}

function roles(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const pairs = list(text).map((pair) => pair.split("="));
  if (pairs.every((pair) => pair.length === 2)) return { ...earlier, ...Object.fromEntries(pairs) };
  throw new InvalidArgumentError("Write it like specialists=anthropic:claude-haiku-5-5.");
}

export function addFilterFlags(command: Command): Command {
  return command
    .option("--case <names>", "only these cases; * is wild", list)
    .option("--tag <tags>", "only cases with one of these tags", list)
    .option("--target <targets>", "only cases for these targets", choices("uxml", "uss", "csharp", "scene", "system"));
}

export function addReportFlags(command: Command): Command {
  return addFilterFlags(command)
    .option("--out <dir>", "write report.json, report.html and junit.xml here", filled)
    .option("--price-as <role=model>", "price orchestrator, specialists or single at a model's list price", roles);
}

export function addJudgeFlag(command: Command): Command {
  return command.option("--judge-model <provider:model>", "the model for `judge` evaluators (default: skip them)");
}

export function addRunFlags(command: Command): Command {
  return addJudgeFlag(addReportFlags(command))
    .option("--model <provider:model>", "the model; several make a matrix", list)
    .option("--specialist-model <provider:model>", "the specialists' model; several make a matrix", list)
    .option("--architecture <names>", "multi (default), single, or both with a comma", choices("multi", "single"))
    .option("--no-proofs", "turn the agents' validators off")
    .addOption(new Option("--no-skills", "give the agents no skills").conflicts("proofs"))
    .option("--vision", "show the models pictures (default: Anthropic's, OpenAI's and Google's)")
    .option("--no-vision", "show them none")
    .option("--repeat <n>", "attempts at each case (default: 1)", upTo(100))
    .option("--concurrency <n>", "attempts at a time (default: 4)", upTo(256))
    .option("--timeout <seconds>", "for one attempt (default: 600)", upTo(1_000_000))
    .option("--max-cost <dollars>", "stop the run once it has cost this", amount)
    .option("--shard <i/n>", "do one part of the cases", shard)
    .option("--resume", "go on with the run in --out, and try its errors again")
    .option("--record <dir>", "save the replies, one file for each case and design", filled)
    .option("--note <text>", "a note for the recordings, which every replay shows")
    .addOption(
      new Option("--replay <dir>", "use recordings in place of a model; exit 1 if a case ends otherwise")
        .argParser(filled)
        .conflicts(["record", "model", "specialistModel", "maxCost", "resume"]),
    )
    .option("--update", "with --replay: expect from now on that the cases end as they do now");
}
