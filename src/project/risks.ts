import type { Assets } from "../uitoolkit/assets.js";
import { codeOf, hooksIn, isWindow } from "./editor-hooks.js";
import { HookReach } from "./hook-reach.js";
import { membersRunOnLoading } from "./loading-members.js";
import type { Change } from "./workspace.js";

/** Files that are code, or that say which code Unity fetches, compiles and loads. Maya runs the scripts in a `.ma`. */
const decidesCode = /\.(asmdef|asmref|rsp|dll|so|dylib|bundle|ma)$|^Packages\/[^/]+\/package\.json$/i;
/** A UnityEvent's listener that is set to "Editor And Runtime". */
const editorListener = /\bm_CallState: *1\b/g;

/**
 * The changes that could make code run by itself in the Editor. No blanket approval covers these.
 * `project` holds the changes already.
 */
export function selfRunningCode(changes: readonly Change[], project: Assets): string[] {
  let reach: HookReach | undefined;
  return changes.flatMap(({ path, before = "", after, action }) => {
    if (decidesCode.test(path)) return `${path} decides which code runs in the Editor.`;
    if (after === undefined) return [];
    const runs = (cause: string): string =>
      `${path} ${action === "create" ? "would run" : "runs"} by itself in the Editor (${cause}).`;
    if (!/\.cs$/i.test(path)) {
      const listeners = (text: string): number => text.match(editorListener)?.length ?? 0;
      return listeners(after) > listeners(before) ? runs("a listener set to Editor And Runtime") : [];
    }

    const [old, code] = [codeOf(before), codeOf(after)];
    if (old === code) return [];
    const known = new Set(membersRunOnLoading(old).map(({ text }) => text));
    const added = membersRunOnLoading(code).flatMap(({ kind, text }) => (known.has(text) ? [] : kind));
    const window = action === "modify" && isWindow(code) ? ["an EditorWindow that may be open"] : [];
    const causes = [...new Set([...hooksIn(code), ...added, ...window])];
    if (causes.length > 0) return runs(causes.join(", "));

    reach ??= new HookReach(project);
    const hooked = reach.leadingTo(path);
    return hooked ? runs(`through ${hooked.hooks.join(", ")} in ${hooked.path}`) : [];
  });
}
