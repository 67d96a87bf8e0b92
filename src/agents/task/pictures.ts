import { PanelwrightError } from "../../errors.js";
import type { ContentPart } from "../../models/messages.js";
import type { Preview } from "../../project/preview.js";
import type { Workspace } from "../../project/workspace.js";
import { MODEL_PICTURE_WIDTH } from "../../tools/workspace/proofs.js";
import { formatDiagnostic } from "../../uitoolkit/diagnostic.js";
import { documentsUsing } from "./documents.js";
import type { TaskState } from "./state.js";

const MAX_PICTURES = 3;
const MAX_LAYOUT_FINDINGS = 8;

/** Previews of the documents whose look the task changes. One that cannot be laid out is left to the proofs. */
export async function previewChanges(workspace: Workspace): Promise<{ document: string; preview: Preview }[]> {
  const changed = workspace.stagedFiles().flatMap(({ path }) => (/\.(uxml|uss)$/i.test(path) ? [path] : []));
  const previews = [];
  for (const document of documentsUsing(changed, workspace).slice(0, MAX_PICTURES)) {
    const { previewUxml } = await import("../../project/preview.js");
    try {
      previews.push({ document, preview: await previewUxml(workspace, document) });
    } catch (error) {
      if (!(error instanceof PanelwrightError)) throw error;
    }
  }
  return previews;
}

/** A picture that cannot be drawn is no reason to fail a task. */
export function pictureOf(preview: Preview, maxWidth?: number): Promise<Uint8Array | undefined> {
  return preview.png({ maxWidth }).catch((error: unknown) => {
    if (error instanceof PanelwrightError) return undefined;
    throw error;
  });
}

/** Shows the orchestrator the result once, inside a tool result that it gets anyway, so looking costs no request. */
export async function offerPicture(state: TaskState): Promise<ContentPart[]> {
  if (state.pictureOffered || !state.proofs) return [];
  state.pictureOffered = true;
  const parts: ContentPart[] = [];
  for (const { document, preview } of await previewChanges(state.staging.workspace)) {
    const findings = preview.diagnostics.slice(0, MAX_LAYOUT_FINDINGS).map(formatDiagnostic);
    parts.push({ type: "text", text: `Layout of ${document}: ${findings.join("\n") || "no faults found."}` });
    if (!state.models.seesImages("orchestrator")) continue;
    const png = await pictureOf(preview, MODEL_PICTURE_WIDTH);
    if (!png) continue;
    const gaps = preview.notDrawn.slice(0, MAX_LAYOUT_FINDINGS).map((gap) => ` Not drawn: ${gap}.`);
    parts.push({ type: "text", text: `The next picture shows ${document} alone, before any C# runs.${gaps.join("")}` });
    parts.push({ type: "image", mediaType: "image/png", base64: Buffer.from(png).toString("base64") });
  }
  return parts;
}
