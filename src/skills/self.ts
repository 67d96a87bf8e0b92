import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { toolDetails, toolOverview } from "../tools/reference.js";
import type { ListedTool } from "../tools/toolbox.js";
import { SKILL_FILE } from "./skill.js";

export const SELF = "panelwright";

const INTRODUCTION = `---
name: ${SELF}
description: Checks, previews and edits Unity UI Toolkit UI, and drives an open Unity Editor, through the panelwright command. Use when changing UXML, USS, UI scripts, scenes or prefabs in this Unity project.
---

Run \`panelwright\` in the project's folder. Add \`--json\` for one JSON document. Exit codes: 0 done, 1 failed, 2 bad usage.

| to | run |
|---|---|
| find what owns an element, before you change it | \`panelwright who "<name or visible text>"\` |
| prove your edits, with no Unity | \`panelwright check [paths]\`, and mend every error |
| see a document | \`panelwright preview <file.uxml> --out <file.png>\`, then look at the picture |
| have a whole screen built (this calls a paid model) | \`panelwright run "<task>" --yes\` |
| take back the last task or file tool | \`panelwright undo\` |
| use one tool | \`panelwright call <tool> --input '<json>'\` |

Never edit the file of a scene that is open in Unity: use the scene tools. After writing scripts with Unity open, call
\`refresh\`, which waits for the compile and returns its errors.

## Tools

Read \`references/<tool>.md\` for a tool's arguments before you call it. \`panelwright tools\` lists those on offer now.
`;

/** Writes the skill that teaches other coding agents our command line, with a reference for each tool. */
export function writeSelfSkill(folder: string, tools: readonly ListedTool[]): void {
  mkdirSync(join(folder, "references"), { recursive: true });
  writeFileSync(join(folder, SKILL_FILE), `${INTRODUCTION}\n\`\`\`\n${toolOverview(tools)}\n\`\`\`\n`);
  for (const tool of tools) {
    writeFileSync(
      join(folder, "references", `${tool.definition.name.replace(/[^\w-]/g, "_")}.md`),
      `${toolDetails(tool)}\n`,
    );
  }
}
