import { existsSync, realpathSync, statSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { InputError } from "../../errors.js";
import type { Assets } from "../../uitoolkit/assets.js";
import { kindOf } from "../../uitoolkit/checks/knowledge/files.js";
import { CheckedProject, type Sources } from "../../uitoolkit/checks/project.js";
import { namesRule, type RuleSettings, rules } from "../../uitoolkit/checks/rules.js";
import { checkedFiles, runChecks } from "../../uitoolkit/checks/run.js";
import type { Diagnostic } from "../../uitoolkit/diagnostic.js";
import { closest, didYouMean } from "../../uitoolkit/suggest.js";
import { newestKnownVersion, type UnityVersion } from "../../uitoolkit/version.js";
import { DiskAssets } from "../disk-assets.js";
import { pathFrom } from "../files.js";
import { isIgnoredByUnity } from "../paths.js";
import { openProject, type Project } from "../project.js";
import { readSettings, SETTINGS_PATH } from "../settings.js";
import { notFound } from "../workspace.js";
import { LooseAssets } from "./loose-assets.js";
import { sourcesOf } from "./sources.js";

export interface CheckResult {
  diagnostics: Diagnostic[];
  /** How many files were checked. */
  files: number;
}

/** Checks a project or a loose folder on disk, once or after each edit. */
export class CheckSession {
  #assets?: Assets;
  #sources?: Sources;
  #checked?: CheckedProject;

  private constructor(
    /** Absent for files outside any Unity project. */
    readonly project: Project | undefined,
    readonly root: string,
    /** What to report on; everything when absent. */
    readonly paths: readonly string[] | undefined,
    private readonly read: () => Assets,
  ) {}

  /** `paths` are as the user typed them. With no `project`, they lead to one, or else are checked on their own. */
  static open(paths: readonly string[], options: { project?: string; unityVersion?: UnityVersion } = {}): CheckSession {
    const { unityVersion } = options;
    const [first] = paths;
    const start = options.project ?? (first !== undefined && existsSync(first) ? first : process.cwd());
    if (options.project === undefined && first !== undefined && !isInProject(start))
      return CheckSession.#loose(paths, unityVersion);

    const project = openProject(start, { unityVersion });
    const wanted = paths.map((path) => project.relative(path));
    const session = new CheckSession(
      project,
      project.root,
      first === undefined ? undefined : wanted,
      () => new DiskAssets(project),
    );
    for (const path of wanted) session.#refuseUnchecked(path);
    return session;
  }

  static #loose(paths: readonly string[], unityVersion = newestKnownVersion): CheckSession {
    const targets = paths.map((path) => {
      if (!existsSync(path))
        throw new InputError(`${path} does not exist, and no Unity project is at or above ${process.cwd()}.`);
      return realpathSync.native(path);
    });
    const folders = targets.map((path) => (statSync(path).isDirectory() ? path : dirname(path)));
    let root = folders[0] ?? "";
    while (root !== dirname(root) && !folders.every((folder) => `${folder}${sep}`.startsWith(`${root}${sep}`)))
      root = dirname(root);
    const wanted = targets.map((path) => pathFrom(root, path));
    // A single file may lie in a home folder, of which only its surroundings matter.
    const depth = targets.some((path) => folders.includes(path))
      ? undefined
      : Math.max(...wanted.map((path) => path.split("/").length)) + 1;
    const session = new CheckSession(undefined, root, wanted, () => new LooseAssets(root, unityVersion, depth));
    for (const path of wanted) session.#refuseUnchecked(path);
    return session;
  }

  get assets(): Assets {
    this.#assets ??= this.read();
    return this.#assets;
  }

  async check(): Promise<CheckResult> {
    const options = { paths: this.paths, rules: this.rules() };
    this.#sources ??= await sourcesOf(this.assets);
    this.#checked = this.#checked?.advance(this.#sources) ?? new CheckedProject(this.#sources);
    return { diagnostics: runChecks(this.#checked, options), files: checkedFiles(this.#checked, this.paths).length };
  }

  /** Tells the session that this file or folder is no longer as it was read. */
  changed(path: string): void {
    if (this.#assets instanceof DiskAssets) this.#assets.invalidate(path);
    else this.#assets = undefined;
    const leavesScenes = this.#assets && ["document", "sheet", "script"].includes(kindOf(path) ?? "");
    if (!leavesScenes) this.#sources = undefined;
  }

  rules(): RuleSettings {
    const settings = this.project ? readSettings(this.project).rules : {};
    const ids = Object.keys(rules);
    const stray = Object.keys(settings).find((name) => !ids.some((id) => namesRule(name, id)));
    if (stray === undefined) return settings;
    throw new InputError(
      `${SETTINGS_PATH} sets "${stray}", which is no rule.${didYouMean(closest(stray, ids)) || " See docs/rules.md."}`,
    );
  }

  /** A path that could never have findings must not pass in silence. */
  #refuseUnchecked(path: string): void {
    const file = join(this.root, path);
    if (!existsSync(file)) throw notFound(this.assets, path);
    if (path.split("/").some((name) => name && isIgnoredByUnity(name))) {
      throw new InputError(
        `Unity ignores ${path}, because a name in it starts with "." or ends with "~". Rename that to have it checked.`,
      );
    }
    if (this.project && !/^($|(Assets|Packages)(\/|$))/.test(path)) {
      throw new InputError(`Unity does not import ${path}. Name a path in Assets or Packages.`);
    }
    if (!statSync(file).isDirectory() && !kindOf(path)) {
      throw new InputError(
        `${path} is no file that is checked. Name a .uxml, .uss, .tss, .cs, .unity, .prefab or .asset file, or a folder.`,
      );
    }
  }
}

function isInProject(path: string): boolean {
  try {
    return openProject(resolve(path), { unityVersion: newestKnownVersion }) !== undefined;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
