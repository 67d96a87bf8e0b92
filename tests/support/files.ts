import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const repository = fileURLToPath(new URL("../..", import.meta.url));

/** Real projects and provider replies kept beside the repository. Tests that need them are skipped without it. */
export const shared = join(repository, "..", "shared");
export const hasShared = existsSync(join(shared, "corpus"));
export const corpusProjects = hasShared
  ? readdirSync(join(shared, "corpus/projects")).map((name) => ({ name, path: join(shared, "corpus/projects", name) }))
  : [];

/** A folder that is removed when the running test ends. */
export function tempDir(): string {
  const dir = realpathSync(mkdtempSync(join(tmpdir(), "panelwright-")));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  return dir;
}

export function writeFiles(root: string, files: Record<string, string | Uint8Array>): void {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
}

/** The smallest Unity project, with these files in it. */
export function tempProject(files: Record<string, string | Uint8Array> = {}, version = "6000.0.25f1"): string {
  const root = tempDir();
  mkdirSync(join(root, "Assets"));
  writeFiles(root, { "ProjectSettings/ProjectVersion.txt": `m_EditorVersion: ${version}\n`, ...files });
  return root;
}

/** A writable copy of a project; the example project by default. */
export function copyProject(source = join(repository, "examples/unity-project")): string {
  const root = tempDir();
  cpSync(source, root, { recursive: true });
  for (const path of ["", ...readdirSync(root, { recursive: true, encoding: "utf8" })]) {
    chmodSync(join(root, path), statSync(join(root, path)).mode | 0o200);
  }
  return root;
}

/** Every folder and byte of a project outside `Library/`, for comparing before with after. */
export function snapshot(root: string): Record<string, string> {
  const entries = readdirSync(root, { recursive: true, withFileTypes: true }).map((entry) => {
    const path = join(entry.parentPath, entry.name);
    return [relative(root, path).replaceAll(sep, "/"), entry.isFile() ? readFileSync(path, "latin1") : "(folder)"];
  });
  return Object.fromEntries(entries.filter(([path]) => !/^Library(\/|$)/.test(path)));
}
