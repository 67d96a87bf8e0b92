import { InputError } from "../../errors.js";
import type { Project } from "../project.js";
import { decodeText } from "../text.js";
import { headings, MAP_PATH, readNotes, splitMap } from "./map-file.js";

/** In tokens, at four bytes each, for all the notes together. */
export const NOTES_BUDGET = { orchestrator: 1500, specialist: 500 } as const;

/** A specialist is told its own documents and scenes anyway. */
const forSpecialists = ["naming", "tokens", "controls"];
const cut = "\n(The rest is left out.)";

/** The team's own words in the map, then `AGENTS.md`, then the map's generated lines, as far as the budget goes. */
export function teamNotes(project: Project, reader: keyof typeof NOTES_BUDGET = "orchestrator"): string[] {
  const { own, generated } = splitMap(textIn(project, MAP_PATH));
  const agents = textIn(project, "AGENTS.md").trim();
  const facts = Object.entries(headings).flatMap(([id, heading]) => {
    const lines = reader === "orchestrator" || forSpecialists.includes(id) ? (generated.get(id) ?? []) : [];
    return lines.length > 0 ? [`${heading}:`, ...lines] : [];
  });

  const budget = NOTES_BUDGET[reader] * 4;
  const rules = (path: string): string => `The team's conventions, from ${path}. Follow those that bear on your work:`;
  const fromAgents = (room: number): string => within(room, rules("AGENTS.md"), agents);
  // Neither of the team's files may crowd out the other.
  const first = within(budget - sizeOf(fromAgents(budget / 2)), rules(MAP_PATH), own);
  const second = fromAgents(budget - sizeOf(first));
  const third = within(
    budget - sizeOf(first + second),
    "The project's map. Reuse its tokens and controls:",
    facts.join("\n"),
  );
  return [first, second, third].filter(Boolean);
}

function textIn(project: Project, path: string): string {
  try {
    return decodeText(readNotes(project, path) ?? new Uint8Array());
  } catch (error) {
    // Notes that may not be read are no reason to refuse a task.
    if (error instanceof InputError) return "";
    throw error;
  }
}

function sizeOf(text: string): number {
  return Buffer.byteLength(text);
}

/** The text under its lead, cut at the end of a line where it has to be. */
function within(room: number, lead: string, text: string): string {
  const framed = (body: string): string => `${lead}\n<notes>\n${body}\n</notes>`;
  const body = text.replace(/<(?=\/(notes|project)>)/gi, "&lt;");
  if (body === "") return "";
  if (sizeOf(framed(body)) <= room) return framed(body);
  const start = Buffer.from(body)
    .toString("utf8", 0, Math.max(0, room - sizeOf(framed(cut))))
    .replace(/\ufffd+$/, "");
  const lineEnd = start.lastIndexOf("\n");
  return start.length < 40 ? "" : framed((lineEnd > start.length / 2 ? start.slice(0, lineEnd) : start) + cut);
}
