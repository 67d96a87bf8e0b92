import { mkdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { unifiedDiff } from "../../project/diff.js";
import { namesIn } from "../../project/files.js";
import type { Project } from "../../project/project.js";
import { selfRunningCode } from "../../project/risks.js";
import type { Workspace } from "../../project/workspace.js";
import { redact } from "../../telemetry/redact.js";
import { pictureOf, previewChanges } from "./pictures.js";
import type { Picture, Proposal } from "./report.js";

const PICTURES_KEPT = 100;
const FOLDER = "previews";

/** The staged change, in the form that is shown for approval. */
export async function describeChange(
  workspace: Workspace,
  taskId: string,
): Promise<Pick<Proposal, "changes" | "diff" | "risks" | "pictures">> {
  const changes = workspace.changes();
  return {
    changes: changes.map(({ path, action }) => ({ path, action })),
    diff: redact(unifiedDiff(changes.filter(({ path }) => !path.endsWith(".meta")))),
    risks: selfRunningCode(changes, workspace),
    pictures: await savePictures(workspace, taskId),
  };
}

async function savePictures(workspace: Workspace, taskId: string): Promise<Picture[]> {
  const { project } = workspace;
  const pictures: Picture[] = [];
  for (const { document, preview } of await previewChanges(workspace)) {
    const png = await pictureOf(preview);
    if (!png) continue;
    const file = project.statePath(
      FOLDER,
      `${taskId.slice(0, 8)}-${pictures.length + 1}-${posix.parse(document).name}.png`,
    );
    mkdirSync(project.statePath(FOLDER), { recursive: true });
    writeFileSync(file, png);
    pictures.push({ document, file });
  }
  prunePictures(project);
  return pictures;
}

function prunePictures(project: Project): void {
  const files = namesIn(project.statePath(FOLDER))
    .map((name) => project.statePath(FOLDER, name))
    .map((file) => ({ file, at: statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0 }))
    .sort((a, b) => b.at - a.at);
  for (const { file } of files.slice(PICTURES_KEPT)) rmSync(file, { force: true });
}
