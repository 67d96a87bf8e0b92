import { type FSWatcher, lstatSync, watch } from "node:fs";
import { join, posix } from "node:path";
import { PanelwrightError } from "../../errors.js";
import { codeOf, ifPresent, namesIn } from "../files.js";
import { isIgnoredByUnity } from "../paths.js";
import type { CheckSession } from "./session.js";

/** An editor's save is often several events, and a checkout thousands. */
const quietMs = 60;

/** Yields at once, and then each time that files have changed and the session has been told. Ends with the signal. */
export async function* changesIn(session: CheckSession, signal: AbortSignal): AsyncGenerator<void> {
  const watchers = new Map<string, FSWatcher>();
  const changed = new Set<string>();
  let wake = (): void => {};
  let timer: NodeJS.Timeout | undefined;
  // Node's recursive mode on Linux watches each file, and loses one that an editor replaces.
  const recursive = process.platform !== "linux";

  function add(folder: string): void {
    const absolute = join(session.root, folder);
    watchers.get(folder)?.close();
    watchers.delete(folder);
    if (!ifPresent(() => lstatSync(absolute))?.isDirectory()) return;
    const watcher = ifPresent(() =>
      watch(absolute, { recursive }, (_, name) => {
        if (name?.split(/[\\/]/).some(isIgnoredByUnity)) return;
        changed.add(posix.join(folder, name?.replaceAll("\\", "/") ?? ""));
        clearTimeout(timer);
        timer = setTimeout(() => wake(), quietMs);
      }),
    );
    // Windows reports a watched folder's removal as an error; its parent's watcher tells of that too.
    if (watcher)
      watchers.set(
        folder,
        watcher.on("error", () => watcher.close()),
      );
    for (const name of recursive ? [] : namesIn(absolute)) {
      if (!isIgnoredByUnity(name) && name !== "node_modules") add(posix.join(folder, name));
    }
  }

  signal.addEventListener("abort", () => wake());
  try {
    for (const folder of session.project ? ["Assets", "Packages", "ProjectSettings"] : [""]) add(folder);
    yield;
    while (!signal.aborted) {
      if (changed.size === 0) await new Promise<void>((resolve) => (wake = resolve));
      if (signal.aborted || changed.size === 0) continue;
      for (const path of changed) {
        if (!recursive) add(path);
        session.changed(path);
      }
      changed.clear();
      yield;
    }
  } catch (error) {
    if (codeOf(error) !== "ENOSPC" && codeOf(error) !== "EMFILE") throw error;
    throw new PanelwrightError(
      "The system allows no more watched folders. Raise fs.inotify.max_user_watches, or run without --watch.",
    );
  } finally {
    clearTimeout(timer);
    for (const watcher of watchers.values()) watcher.close();
  }
}
