import { diskFailure, replaceDurably } from "../journal/durable.js";
import { splicesBetween } from "../splices.js";
import { encodeText, spliceBytes } from "../text.js";
import type { Workspace } from "../workspace.js";
import { knowledgeOf } from "./knowledge.js";
import { surveyOf } from "./map.js";
import { MAP_PATH, readNotes, type Sections, withSections } from "./map-file.js";

interface Taught {
  path: string;
  status: "created" | "refreshed" | "unchanged";
  sections: Sections;
}

/** Writes the project's map, or refreshes the lines of it that the team has left alone. */
export async function teach(workspace: Workspace, naming: readonly string[]): Promise<Taught> {
  const { project } = workspace;
  const sections = surveyOf(await knowledgeOf(workspace), workspace, naming);
  const before = readNotes(project, MAP_PATH);
  const after = before
    ? spliceBytes(before, (text) => splicesBetween(text, withSections(text, sections)))
    : encodeText(withSections("", sections));
  if (before?.equals(after)) return { path: MAP_PATH, status: "unchanged", sections };

  const file = project.resolve(MAP_PATH);
  try {
    replaceDurably(file, after);
  } catch (error) {
    throw diskFailure(error, `${MAP_PATH} is as it was.`);
  }
  return { path: MAP_PATH, status: before ? "refreshed" : "created", sections };
}
