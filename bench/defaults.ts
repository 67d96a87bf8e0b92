// How much smaller `omitDefaults` makes the Editor's reads of a project's scenes and materials, on the Unity double.
// Usage: tsx bench/defaults.ts <project>...
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { launchEditor, type TestEditor } from "../tests/support/editor.js";
import { writeFiles } from "../tests/support/files.js";

interface Sizes {
  whole: number;
  lean: number;
}

/** One project of them all. Their scripts would not compile here, so an empty class stands for each, and keeps its saved fields. */
function gather(projects: string[]): string {
  const root = mkdtempSync(join(tmpdir(), "panelwright-"));
  writeFiles(root, { "ProjectSettings/ProjectVersion.txt": "m_EditorVersion: 6000.0.25f1\n" });
  for (const [index, project] of projects.entries()) {
    cpSync(join(project, "Assets"), join(root, `Assets/${index}`), {
      recursive: true,
      filter: (path) => !/\.(cs|asmdef)(\.meta)?$/.test(path),
    });
  }
  const scenes = readdirSync(root, { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".unity"));
  for (const text of scenes.map((scene) => readFileSync(join(root, scene), "utf8"))) {
    for (const [, guid] of text.matchAll(/m_Script: \{fileID: 11500000, guid: (\w+)/g)) {
      writeFiles(root, {
        [`Assets/S${guid.slice(0, 12)}.cs`]: `class S${guid.slice(0, 12)} : UnityEngine.MonoBehaviour {}`,
        [`Assets/S${guid.slice(0, 12)}.cs.meta`]: `guid: ${guid}\n`,
      });
    }
  }
  return root;
}

function sum(sizes: Sizes[]): Sizes {
  return sizes.reduce((a, b) => ({ whole: a.whole + b.whole, lean: a.lean + b.lean }), { whole: 0, lean: 0 });
}

async function measure(editor: TestEditor, tool: string, input: object): Promise<Sizes> {
  const size = async (omitDefaults: boolean): Promise<number> =>
    JSON.stringify(await editor.call(tool, { ...input, omitDefaults })).length;
  return { whole: await size(false), lean: await size(true) };
}

async function allPaths(editor: TestEditor, tool: string, input: object): Promise<string[]> {
  const paths: string[] = [];
  for (let more = true; more; ) {
    const { objects, assets, truncated } = await editor.call(tool, { ...input, offset: paths.length });
    paths.push(...(objects ?? assets).map(({ path }: { path: string }) => path));
    more = truncated;
  }
  return paths;
}

async function measureScene(editor: TestEditor, path: string): Promise<Sizes> {
  await editor.call("manage_scene", { action: "open", path });
  const sizes: Sizes[] = [];
  for (const object of await allPaths(editor, "find_objects", {})) {
    sizes.push(await measure(editor, "read_object", { object }));
  }
  return sum(sizes);
}

function report(kind: string, sizes: Sizes[]): void {
  if (sizes.length === 0) return;
  const saved = ({ whole, lean }: Sizes): number => Math.round(1000 * (1 - lean / whole)) / 10;
  const each = sizes.map(saved);
  console.log(
    `${sizes.length} ${kind}: ${saved(sum(sizes))}% smaller in all, from ${Math.min(...each)}% to ${Math.max(...each)}% each`,
  );
}

const root = gather(process.argv.slice(2));
const editor = await launchEditor(root, { scene: "" });
try {
  const scenes: Sizes[] = [];
  for (const path of await allPaths(editor, "find_assets", { type: "Scene" })) {
    scenes.push(await measureScene(editor, path));
  }
  report("scenes", scenes);
  const materials: Sizes[] = [];
  for (const path of await allPaths(editor, "find_assets", { name: ".mat", type: "Material" })) {
    materials.push(await measure(editor, "read_asset", { path }));
  }
  report("materials", materials);
} finally {
  await editor.quit();
  rmSync(root, { recursive: true, force: true });
}
