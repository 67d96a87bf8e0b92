import type { CallToolResult } from "@modelcontextprotocol/sdk/types.js";
import { messageOf, PanelwrightError } from "../errors.js";
import { extensionOf } from "../project/paths.js";
import { selfRunningCode } from "../project/risks.js";
import { commit } from "../project/transaction.js";
import { Workspace } from "../project/workspace.js";
import { formatDiagnostic } from "../uitoolkit/diagnostic.js";
import type { Caller } from "./caller.js";
import { importDiagnostics } from "./editor/diagnostics.js";
import type { ServedTool } from "./tool.js";
import { findAssets, readAsset } from "./workspace/assets.js";
import { deleteFile } from "./workspace/delete.js";
import { editFile, listFiles, readFile, searchText, writeFile } from "./workspace/files.js";
import { findObjects, readObject } from "./workspace/objects.js";
import { checkTool, previewTool } from "./workspace/proofs.js";
import { renameTool } from "./workspace/rename.js";
import { attachUiTool, readSceneTool } from "./workspace/scenes.js";
import { editScript, readScript } from "./workspace/scripts.js";
import type { Staging } from "./workspace/target.js";
import { whoTool } from "./workspace/who.js";

/** The workspace tools, each call a task of its own in the journal. Each also needs its group in catalog.ts. */
export const headlessTools: readonly ServedTool<Caller>[] = [
  listFiles,
  readFile,
  searchText,
  writeFile,
  editFile,
  deleteFile,
  renameTool,
  readScript,
  editScript,
  checkTool,
  previewTool,
  whoTool,
  readSceneTool,
  attachUiTool,
  findObjects,
  readObject,
  findAssets,
  readAsset,
].map(committing);

function committing(tool: ServedTool<Staging>): ServedTool<Caller> {
  return {
    ...tool,
    async call(input, { project, policy, askEditor }, signal) {
      const workspace = new Workspace(project);
      const result = await tool.call(input, { workspace, sceneOperations: [] }, signal);
      const paths = workspace.stagedFiles().flatMap(({ path }) => (path.endsWith(".meta") ? [] : path));
      if (paths.length === 0) return result;

      const risks = policy.allowEditorCode ? [] : selfRunningCode(workspace.changes(), workspace);
      if (risks.length > 0) throw editorCodeRefusal(risks);
      if (paths.some((path) => extensionOf(path) === ".cs") && (await askEditor?.("editor_state", {}))?.playing) {
        throw new PanelwrightError("Unity is in play mode, where scripts cannot change. Stop it with play_mode.");
      }
      signal.throwIfAborted();
      await commit(workspace, { task: `${tool.definition.name} ${paths.join(", ")}` });
      return askEditor ? withImport(result, askEditor("refresh", { paths })) : result;
    },
  };
}

export function editorCodeRefusal(risks: readonly string[]): PanelwrightError {
  return new PanelwrightError(
    `Nothing was changed. ${risks.join(" ")} Only the user can allow that, by passing --allow-editor-code to "panelwright call" or "panelwright mcp".`,
  );
}

/** The write stays whatever Unity makes of it: a change over several files has to pass through errors. */
async function withImport(result: CallToolResult, refresh: Promise<Record<string, unknown>>): Promise<CallToolResult> {
  let text: string;
  let imported: Record<string, unknown>;
  try {
    imported = await refresh;
    const findings = importDiagnostics.parse(imported.diagnostics).map(formatDiagnostic);
    text = [`Unity imported it${imported.ok ? "." : ", and has errors:"}`, ...findings].join("\n");
  } catch (error) {
    imported = { ok: false, error: messageOf(error) };
    text = `It is written, but Unity did not import it: ${messageOf(error)}`;
  }
  return {
    content: [...result.content, { type: "text", text }],
    structuredContent: { ...result.structuredContent, imported },
  };
}
