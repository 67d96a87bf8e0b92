import { posix } from "node:path";
import type { UiHost } from "../../assets.js";
import type { Origin } from "../../csharp/script.js";
import { offsetAt } from "../../text.js";
import { type CheckedProject, hostsOf, serializedLinksOf } from "../project.js";
import { sourceOf } from "./documents.js";
import { kindOf } from "./files.js";
import { filesNamedBy } from "./loading.js";
import { ancestryOf, scriptOf, stringsIn } from "./scripts.js";

/** Whether the script with this GUID is the class `owner`, or derives from it. */
function isScriptOf(project: CheckedProject, guid: string | undefined, owner: string): boolean {
  const path = guid && project.pathOf(guid);
  if (!path || kindOf(path) !== "script") return false;
  const { types } = scriptOf(project, path);
  const main = types.find(({ name }) => name === posix.parse(path).name) ?? types[0];
  return main !== undefined && ancestryOf(project, main.name).includes(owner);
}

/** How Unity names a field or an auto-property's backing field in YAML. */
function isField(serialized: string, field: string | undefined): boolean {
  return serialized === field || serialized === `<${field}>k__BackingField`;
}

/** The hosts that a class stands beside or holds. With `origin`, only those that it reaches that way. */
export function hostsOfClass(project: CheckedProject, owner: string, origin?: Origin & { kind: "document" }): UiHost[] {
  const held = hostsOf(project).filter(({ referrers }) =>
    referrers.some(({ guid, field }) => (!origin || isField(field, origin.field)) && isScriptOf(project, guid, owner)),
  );
  if (origin && !origin.sameObject) return held;
  const beside = hostsOf(project).filter(({ scripts }) => scripts.some(({ guid }) => isScriptOf(project, guid, owner)));
  return [...new Set([...held, ...beside])];
}

/** Whether a scene has the class on a host, but switched off, so that its code may never run. */
export function isSwitchedOff(project: CheckedProject, owner: string): boolean {
  return hostsOf(project).some(({ file, scripts }) =>
    scripts.some(({ guid, line }) => {
      const text = isScriptOf(project, guid, owner) ? (project.text(file) ?? "") : "";
      // Unity writes m_Enabled a line or two above m_Script.
      return text.slice(offsetAt(text, line - 2), offsetAt(text, line)).includes("m_Enabled: 0");
    }),
  );
}

/** The documents in a class's serialized fields, or in the one field. */
function heldDocuments(project: CheckedProject, owner: string, field?: string): string[] {
  return serializedLinksOf(project)
    .filter((link) => (field === undefined || isField(link.field, field)) && isScriptOf(project, link.script, owner))
    .flatMap(({ guid }) => project.pathOf(guid) ?? []);
}

interface Binding {
  /** The documents that the query searches. */
  readonly documents: string[];
  /** False when these are only documents that the class has to do with. */
  readonly isCertain: boolean;
}

/** Binds a query of the class `owner`, in the script `file`, to the documents that it will run against. */
export function bind(project: CheckedProject, file: string, owner: string, origin: Origin): Binding {
  const documents = (paths: (string | undefined)[]): string[] => [
    ...new Set(paths.flatMap((path) => (path && kindOf(path) === "document" ? path : []))),
  ];
  const shownBy = (hosts: UiHost[]): (string | undefined)[] => {
    const below = (outer: UiHost): UiHost[] =>
      hostsOf(project).filter(
        (host) => host.nested && host.file === outer.file && host.object.startsWith(`${outer.object}/`),
      );
    return [...hosts, ...hosts.flatMap(below)].map((host) => sourceOf(project, host));
  };

  let exact: (string | undefined)[] = [];
  if (origin.kind === "document") exact = shownBy(hostsOfClass(project, owner, origin));
  if (origin.kind === "template") {
    exact =
      origin.path === undefined ? heldDocuments(project, owner, origin.field) : filesNamedBy(project, origin.path);
  }
  if (documents(exact).length > 0) return { documents: documents(exact), isCertain: !exact.includes(undefined) };

  const related = [
    ...shownBy(hostsOfClass(project, owner)),
    ...heldDocuments(project, owner),
    ...stringsIn(project, file).flatMap((text) => filesNamedBy(project, text)),
  ];
  return { documents: documents(related), isCertain: false };
}
