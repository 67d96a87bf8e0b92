import { join } from "node:path";
import { InputError } from "../../errors.js";
import { loadDataset } from "../../evals/dataset.js";
import { hasSpecialists } from "../../evals/designs.js";
import type { EvalOptions } from "../../evals/options.js";
import { priceRun } from "../../evals/reprice.js";
import { runEval } from "../../evals/run.js";
import { selectCases, shardOf } from "../../evals/selection.js";
import { holdsRun, loadRun, saveAttempt, saveRun } from "../../evals/store.js";
import type { Variant } from "../../evals/variants.js";
import { withSavedKeys } from "../../server/keys.js";
import { interruptible } from "../interrupt.js";
import { requireWritable } from "../writable.js";
import { progressLine } from "./format.js";
import type { RunFlags } from "./options.js";
import { hasPassed, present, settingsOf } from "./saved.js";

export async function run(paths: string[], flags: RunFlags): Promise<void> {
  const { shard, record, replay, resume, priceAs } = flags;
  const selected = selectCases(loadDataset(paths), flags);
  if (flags.update && !replay) throw new InputError("--update is for a replay. Add --replay, or leave it out.");
  if (priceAs && !replay)
    throw new InputError("A run is saved with its real costs. Price it afterwards, with `eval report`.");
  if (resume && !flags.out) throw new InputError("--resume needs the run's folder. Name it with --out.");
  // What a model was paid for is always saved. A replay can be had again for nothing.
  const out = flags.out ?? (replay ? undefined : join("eval-results", new Date().toISOString().replace(/[:.]/g, "-")));
  for (const folder of [out, record]) if (folder) requireWritable(folder, "folder");
  const earlier = out && holdsRun(out) ? loadRun(out) : undefined;
  if (earlier && !resume && !(earlier.replay && replay)) {
    throw new InputError(`${out} holds a run already. Pass --resume to go on with it, or name another folder.`);
  }
  const settings = settingsOf(flags);
  const shards = shard ? [`${shard.index}/${shard.count}`] : [];

  if (!replay) console.error(`Each case is saved in ${out} as it ends.`);
  const options: EvalOptions = {
    env: withSavedKeys(process.env),
    variants: variantsOf(flags),
    settings,
    vision: flags.vision,
    judgeModel: flags.judgeModel,
    repeats: flags.repeat,
    concurrency: flags.concurrency,
    timeoutSeconds: flags.timeout,
    maxCost: flags.maxCost,
    record: record ? { folder: record, note: flags.note } : undefined,
    replay: replay ? { folder: replay, update: flags.update } : undefined,
    earlier: resume ? earlier?.cases : undefined,
    pictures: out !== undefined,
    onAttempt(attempt, soFar) {
      if (out) saveAttempt(out, attempt, { ...soFar, shards });
      process.stderr.write(progressLine(attempt, soFar, process.stderr.isTTY));
    },
  };
  const cases = shard ? shardOf(selected, shard) : selected;
  const done = await interruptible((signal) => runEval(cases, { ...options, signal })).finally(() => {
    if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
  });
  if (replay && !shard && done.cases.length + done.unfinished === 0) {
    throw new InputError(`${replay} has no recording of these cases. Make some with --record.`);
  }

  const result = priceAs ? await priceRun({ ...done, shards }, priceAs, settings?.prices) : { ...done, shards };
  if (out) saveRun(out, result);
  present(result, { ...flags, out });
  if (out && done.unfinished > 0) console.error(`To go on, run the same command with --out "${out}" --resume.`);
  if (!hasPassed(result)) process.exitCode = 1;
}

/** Undefined for a replay that names no design, which then takes all that are recorded. */
function variantsOf({ architecture, proofs, skills, model, specialistModel, replay }: RunFlags): Variant[] | undefined {
  if (replay && !architecture && proofs && skills) return undefined;
  return (architecture ?? ["multi" as const])
    .map((name) => (proofs ? (`${name}${skills ? "" : "-no-skills"}` as const) : (`${name}-no-proofs` as const)))
    .flatMap((design) =>
      (model ?? [undefined]).flatMap((model) =>
        ((hasSpecialists(design) && specialistModel) || [undefined]).map((specialistModel) => ({
          design,
          model,
          specialistModel,
        })),
      ),
    );
}
