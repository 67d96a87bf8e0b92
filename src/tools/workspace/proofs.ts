import { z } from "zod";
import { checkProject } from "../../project/check/index.js";
import { readSettings } from "../../project/settings.js";
import { formatDiagnostic } from "../../uitoolkit/diagnostic.js";
import { boundedLines } from "../bounded.js";
import { defineTool } from "../tool.js";
import type { Staging } from "./target.js";

const MAX_FINDINGS = 50;
const MAX_ELEMENTS = 60;

/** Wide enough to read, and narrow enough to cost about a thousand tokens. */
export const MODEL_PICTURE_WIDTH = 1024;

export const checkTool = defineTool({
  name: "check",
  description: "Finds faults in and between UXML, USS, C# and scenes, with the line and the fix.",
  effect: "reads",
  input: z.object({ paths: z.array(z.string()).optional().describe("Files or folders; all, if left out") }),
  async run({ paths }, { workspace }: Staging) {
    const diagnostics = await checkProject(workspace, {
      paths: paths?.length ? paths.map((path) => workspace.locate(path)) : undefined,
      rules: readSettings(workspace.project).rules,
    });
    return {
      text: boundedLines(diagnostics.map(formatDiagnostic), MAX_FINDINGS, "Check fewer paths.") || "No findings.",
      data: { diagnostics: diagnostics.slice(0, MAX_FINDINGS), truncated: diagnostics.length > MAX_FINDINGS },
    };
  },
});

export const previewTool = defineTool({
  name: "preview",
  description: "Lays out and draws a UXML, approximately: a picture, the boxes of named elements, and layout faults.",
  effect: "reads",
  input: z.object({ path: z.string().describe("The .uxml path") }),
  async run({ path }, { workspace }: Staging) {
    const { previewUxml } = await import("../../project/preview.js");
    const { elements, diagnostics, png } = await previewUxml(workspace, workspace.locate(path));
    const boxes = elements
      .filter(({ name }) => name && !name.startsWith("unity-"))
      .map(({ name, type, x, y, width, height }) => ({ name, type, x, y, width, height }));
    const lines = boxes.map(({ name, x, y, width, height }) => `#${name} ${width}x${height} at ${x},${y}`);
    return {
      text: [
        boundedLines(lines, MAX_ELEMENTS, "Preview a smaller document."),
        ...diagnostics.map(formatDiagnostic),
      ].join("\n"),
      data: { elements: boxes.slice(0, MAX_ELEMENTS), diagnostics, truncated: boxes.length > MAX_ELEMENTS },
      png: await png({ maxWidth: MODEL_PICTURE_WIDTH }),
    };
  },
});
