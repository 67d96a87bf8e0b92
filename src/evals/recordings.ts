import { existsSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { readStored, writeStored } from "../telemetry/stored.js";
import type { DesignName } from "./designs.js";
import { type Attempt, spansOf } from "./results.js";
import { requiredWith } from "./score.js";
import { setbacksIn } from "./setbacks.js";

const FORMAT_VERSION = 1;

/** How a case ended when it was recorded. It lies beside the recording, which is then never edited. */
const endingSchema = z.object({
  outcome: z.enum(["passed", "failed", "error"]),
  failed: z.array(z.string()),
  setbacks: z.array(z.string()),
});

type Ending = z.infer<typeof endingSchema>;
type Ended = Pick<Attempt, "name" | "design" | "outcome" | "scores" | "traces">;

export function recordingPath(folder: string, design: DesignName, name: string): string {
  return join(folder, design, `${name}.json`);
}

function endingPath(folder: string, { design, name }: Ended): string {
  return join(folder, design, `${name}.ending.json`);
}

/** A judge is not recorded, so its verdict is no part of an ending. */
function endingOf({ outcome, scores, traces }: Ended): Ending {
  const failed = requiredWith("failed", scores).flatMap(({ name, kind }) => (kind === "judge" ? [] : name));
  return {
    outcome: outcome === "failed" && failed.length === 0 ? "passed" : outcome,
    failed,
    setbacks: setbacksIn(spansOf({ traces })).sort(),
  };
}

export function saveEnding(folder: string, attempt: Ended): void {
  writeStored(endingPath(folder, attempt), FORMAT_VERSION, endingOf(attempt));
}

export function recordedEnding(folder: string, attempt: Ended): Ending | undefined {
  const path = endingPath(folder, attempt);
  const format = { kind: "recording's ending", version: FORMAT_VERSION, schema: endingSchema };
  return existsSync(path) ? readStored(path, format) : undefined;
}

/** How a replay ended otherwise than its recording, if it did. */
export function differenceFrom(recorded: Ending | undefined, attempt: Ended): string | undefined {
  const describe = ({ outcome, failed, setbacks }: Ending): string =>
    [
      outcome,
      ...(failed.length > 0 ? [`(${failed.join(", ")})`] : []),
      ...(setbacks.length > 0 ? [`after retries by ${setbacks.join(", ")}`] : []),
    ].join(" ");
  const [then, now] = [recorded ? describe(recorded) : "no ending", describe(endingOf(attempt))];
  return then === now ? undefined : `Recorded: ${then}. Now: ${now}.`;
}
