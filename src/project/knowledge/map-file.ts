import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { InputError } from "../../errors.js";
import { ifPresent } from "../files.js";
import type { Project } from "../project.js";

// The map's file. A generated block's marker lists a short hash of each line that we wrote, so a line that matches
// none is the team's, and a hash that matches no line is one that they changed or removed.

export const MAP_PATH = "PANELWRIGHT.md";
const VERSION = 1;
const largestNotes = 1024 * 1024;

export const headings = {
  naming: "Naming",
  tokens: "Design tokens",
  controls: "Custom controls",
  screens: "Screens and their owners",
  scenes: "Scenes",
  assemblies: "Assemblies",
} as const;

/** The lines of each section. Each starts with what it is about, and a colon. */
export type Sections = Record<keyof typeof headings, string[]>;

const versionMarker = /<!-- panelwright-map (\d+)\b/;
const block = /^<!-- generated (\w+)((?: [\da-f]{6})*) -->\n((?:(?!<!-- generated ).*\n)*?)<!-- end generated -->$/gm;
const opening = `<!-- panelwright-map ${VERSION}
Panelwright's agents read this file. Write your own rules anywhere in it, and change or remove what is wrong:
"panelwright teach" refreshes only the lines that it wrote and you left alone.
-->`;

/** A Markdown file in the project's root. Refused if it is a link that leads out of the project or to other data. */
export function readNotes(project: Project, path: string): Buffer | undefined {
  const file = project.resolve(path);
  const stats = ifPresent(() => statSync(file));
  if (!stats) return undefined;
  if (!stats.isFile() || !/\.md$/i.test(file))
    throw new InputError(`${path} is no Markdown file. Remove or replace it.`);
  if (stats.size > largestNotes) throw new InputError(`${path} is larger than 1 MB. Shorten it.`);
  return readFileSync(file);
}

function refuseNewer(text: string): void {
  const version = Number(versionMarker.exec(text)?.[1] ?? VERSION);
  if (version > VERSION)
    throw new InputError(`${MAP_PATH} has format ${version}, and this release knows ${VERSION}. Update Panelwright.`);
}

function hashOf(line: string): string {
  return createHash("sha256").update(line.trim()).digest("hex").slice(0, 6);
}

/** Tells the lines that we wrote, by the hashes in a block's marker. */
function writtenBy(marker: string): (line: string) => boolean {
  const hashes = new Set(marker.split(" "));
  return (line) => hashes.has(hashOf(line));
}

function subjectOf(line: string): string | undefined {
  return /^- (.+?):( |$)/.exec(line)?.[1];
}

function linesOf(body: string): string[] {
  return body.split("\n").filter((line) => line.trim() !== "");
}

function blockOf(id: string, fresh: readonly string[], written = "", body = ""): string {
  const present = linesOf(body);
  const isOurs = writtenBy(written);
  const theirs = present.filter((line) => !isOurs(line));
  const isRemoved = (line: string): boolean => isOurs(line) && !present.some((each) => each.trim() === line);
  const ours = fresh.filter(
    (line) => !isRemoved(line) && !theirs.some((each) => each === line || (subjectOf(each) ?? "") === subjectOf(line)),
  );
  return [
    `<!-- generated ${[id, ...fresh.map(hashOf)].join(" ")} -->`,
    ...theirs,
    ...ours,
    "<!-- end generated -->",
  ].join("\n");
}

/** The file's text with these sections in it. A block that the team removed stays away. */
export function withSections(text: string, sections: Sections): string {
  const linesById = new Map(Object.entries(sections));
  refuseNewer(text);
  if (/^<{7} /m.test(text)) throw new InputError(`${MAP_PATH} holds a merge conflict. Resolve it first.`);
  if (versionMarker.test(text)) {
    return text.replace(block, (whole, id: string, written: string, body: string) => {
      const lines = linesById.get(id);
      return lines ? blockOf(id, lines, written, body) : whole;
    });
  }
  const blocks = Object.entries(headings).map(
    ([id, heading]) => `## ${heading}\n\n${blockOf(id, linesById.get(id) ?? [])}`,
  );
  return `${[text.trimEnd() || "# Project map", opening, ...blocks].join("\n\n")}\n`;
}

/** What the team wrote, and by section what we did. */
export function splitMap(text: string): { own: string; generated: Map<string, string[]> } {
  refuseNewer(text);
  const generated = new Map<string, string[]>();
  const own = text
    .replace(block, (_, id: string, written: string, body: string) => {
      const isOurs = writtenBy(written);
      generated.set(id, linesOf(body).filter(isOurs));
      return linesOf(body)
        .filter((line) => !isOurs(line))
        .join("\n");
    })
    .replace(/<!--.*?(-->|$)/gs, "");
  const isHeading = (line = "#"): boolean => line.startsWith("#");
  const lines = linesOf(own).filter((line, index, all) => !isHeading(line) || !isHeading(all[index + 1]));
  return { own: lines.join("\n"), generated };
}
