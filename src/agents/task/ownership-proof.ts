import { diffArrays } from "diff";
import { elementsIn, usesOn } from "../../project/knowledge/code.js";
import { type Knowledge, knowledgeOf, quoted } from "../../project/knowledge/knowledge.js";
import { referrersOf } from "../../project/knowledge/referrers.js";
import { fixedWords, hasWords } from "../../project/knowledge/wording.js";
import type { Workspace } from "../../project/workspace.js";
import { hostsOfClass, isSwitchedOff } from "../../uitoolkit/checks/knowledge/binding.js";
import { documentOf, hostsShowing, withParents } from "../../uitoolkit/checks/knowledge/documents.js";
import { kindOf } from "../../uitoolkit/checks/knowledge/files.js";
import { scriptOf } from "../../uitoolkit/checks/knowledge/scripts.js";
import type { Diagnostic } from "../../uitoolkit/diagnostic.js";
import type { UxmlElement } from "../../uitoolkit/uxml/parse.js";
import { faultAt, type Pair, type States, strandedByMarkup, strandedByRules } from "./ownership-names.js";

/**
 * What a change left half done, in the file that has to follow. An error is only for what certainly undoes the change
 * or breaks something that worked. What may be meant, such as a rule left with no element, is a warning.
 */
export async function ownershipFaults(workspace: Workspace): Promise<Diagnostic[]> {
  const changes = workspace.stagedFiles().filter(({ path, before }) => before && !path.endsWith(".meta"));
  if (changes.length === 0) return [];
  const states = { before: await knowledgeOf(workspace.base), now: await knowledgeOf(workspace) };
  const faults = changes.flatMap(({ path, after }) => {
    if (!after) return danglingReferences(states, path);
    if (kindOf(path) === "sheet") return strandedByRules(states, path);
    if (kindOf(path) !== "document" || !documentOf(states.now, path).root) return [];
    const pairs = pairsIn(states, path);
    return [
      ...pairs.flatMap((pair) => overwrittenTexts(states.now, path, pair)),
      ...strandedByMarkup(states, path, pairs),
    ];
  });
  return [
    ...new Map(faults.map((fault) => [`${fault.file}:${fault.line}:${fault.column} ${fault.rule}`, fault])).values(),
  ];
}

/** By name, or else by place where a run of elements was edited and kept its length and types. */
function pairsIn({ before, now }: States, path: string): Pair[] {
  const [old = [], present = []] = [before, now].map((known) =>
    elementsIn(known, [path]).map(({ element }) => element),
  );
  const isSame = (a: UxmlElement, b: UxmlElement): boolean =>
    a.type === b.type && a.name === b.name && (a.name !== undefined || a.classes.join() === b.classes.join());
  const pairs: Pair[] = [];
  let [from, to] = [0, 0];
  const runs = diffArrays(old, present, { comparator: isSame });
  for (const [index, { added, removed, count }] of runs.entries()) {
    const isEdit = removed && runs[index + 1]?.added && runs[index + 1]?.count === count;
    for (let step = 0; step < count && (isEdit || (!added && !removed)); step++) {
      const [was, is] = [old[from + step], present[to + step]];
      if (was && is && was.type === is.type) pairs.push([was, is]);
    }
    if (!added) from += count;
    if (!removed) to += count;
  }
  return pairs;
}

function overwrittenTexts(now: Knowledge, file: string, [was, element]: Pair): Diagnostic[] {
  return ["text", "label", "title", "tooltip"].flatMap((property) => {
    const [old, text] = [was, element].map(({ attributes }) => attributes.get(property)?.value ?? "");
    if (old === undefined || text === undefined || old === text) return [];
    const uses = usesOn(now, { file, element }).filter(({ access }) => access.property === property);
    // Code that reads the text may build on it, as a format or a key.
    if (uses.some(({ access }) => access.isRead)) return [];
    const always = uses.filter(({ access, reach, file: script }) => {
      const { owner, single } = reach.query;
      const ownHosts = hostsOfClass(now, owner);
      const isEverywhere =
        withParents(now, file).length === 1 && hostsShowing(now, file).every((host) => ownHosts.includes(host));
      const isOnlyTarget =
        single && reach.found.length === 1 && access.targets.filter(({ kind }) => kind === "call").length === 1;
      return (
        access.isAlways &&
        reach.tie === "bound" &&
        isOnlyTarget &&
        isEverywhere &&
        scriptOf(now, script).isCertain(access) &&
        !isSwitchedOff(now, owner)
      );
    });
    return always.flatMap(({ file: script, access }) => {
      const words = access.literals.flatMap((literal) =>
        fixedWords(literal).map((piece) => ({ piece: piece.trim(), literal })),
      );
      const stale = words.find(({ piece }) => hasWords(old, piece) && !text.includes(piece) && old.includes(piece));
      if (!stale && words.some(({ piece }) => hasWords(text, piece))) return [];
      const cause = `${file} now has ${property}=${quoted(text)}${element.name ? ` on #${element.name}` : ""}, but this line always overwrites it`;
      const message = stale
        ? `${cause} with ${quoted(stale.piece)}. Change the wording here too.`
        : `${cause}, so players will not see that.`;
      return faultAt(
        now,
        script,
        stale?.literal.start ?? access.start,
        stale !== undefined,
        "overwritten-text",
        message,
      );
    });
  });
}

function danglingReferences({ before, now }: States, path: string): Diagnostic[] {
  const guid = before.guidOf(path);
  const hasMoved = guid !== undefined && now.pathOf(guid) !== undefined;
  // `check` reports the dead links of documents and sheets.
  const isChecked = (file: string, by: string): boolean =>
    /^(document|sheet)$/.test(kindOf(file) ?? "") && by !== "class name";
  return referrersOf(before, path, now)
    .filter(({ file, by }) => !isChecked(file, by) && !(hasMoved && by !== "path"))
    .map(({ file, line, by }) => ({
      file,
      line,
      column: 1,
      severity: by === "name" ? "warning" : "error",
      rule: "ownership/deleted-file",
      message: `This ${by === "name" ? "may refer" : "refers"} to ${path} by its ${by}, and that file is deleted. Remove the reference.`,
      target: path,
    }));
}
