import { z } from "zod";
import { boundedLines } from "../bounded.js";
import { defineTool } from "../tool.js";
import type { Staging } from "./target.js";

const MAX_LINES = 20;

/** It does not ask for `owns`: a rename is right only if every kind of file changes with it. */
export const renameTool = defineTool({
  name: "rename",
  description: "Renames an element or a class in UXML, USS and C# together.",
  effect: "writes",
  input: z.object({
    from: z.string().describe("#name or .class"),
    to: z.string(),
    documents: z.array(z.string()).optional().describe("The UXML files meant, if several have it"),
  }),
  async run(renaming, { workspace }: Staging) {
    const { rename } = await import("../../project/knowledge/rename.js");
    const { changed, left } = await rename(workspace, renaming);
    const lines = [
      ...[...new Set(changed.map(({ file }) => file))].map((file) => {
        const numbers = changed.filter((each) => each.file === file).map(({ line }) => line);
        return `Renamed in ${file}:${[...new Set(numbers)].join(",")}`;
      }),
      ...left.map(({ file, line, detail }) => `Left alone, as it leads to no query: ${file}:${line}  ${detail}`),
    ];
    return { text: boundedLines(lines, MAX_LINES, "Use search_text."), data: { changed, left } };
  },
});
