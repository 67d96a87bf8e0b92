import { z } from "zod";
import { InputError } from "../../errors.js";
import { notFound } from "../../project/workspace.js";
import { boundedLines } from "../bounded.js";
import { defineTool } from "../tool.js";
import { requireOwnership } from "./files.js";
import type { Staging } from "./target.js";

const MAX_REFERRERS = 12;

export const deleteFile = defineTool({
  name: "delete_file",
  description: "Deletes a file with its .meta. Refused while anything refers to it.",
  effect: "destroys",
  input: z.object({ path: z.string() }),
  async run({ path: given }, staging: Staging) {
    const { workspace } = staging;
    const path = workspace.locate(given);
    requireOwnership(path, staging);
    if (!workspace.exists(path)) throw notFound(workspace, path);
    const { knowledgeOf } = await import("../../project/knowledge/knowledge.js");
    const { referrersOf } = await import("../../project/knowledge/referrers.js");
    const referrers = referrersOf(await knowledgeOf(workspace), path).map(
      ({ file, line, detail }) => `${file}:${line}  ${detail}`,
    );
    if (referrers.length > 0) {
      const list = boundedLines(referrers, MAX_REFERRERS, "Use who.");
      throw new InputError(
        `${path} was not deleted, as it is still in use:\n${list}\nThese references have to go first.`,
      );
    }
    workspace.remove(path);
    return { text: `Deleted ${path}. Nothing refers to it.`, data: { path } };
  },
});
