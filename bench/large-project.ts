// Reads a generated project, edits its scene, commits and undoes: at a tenth of the size, then at 50,000 assets
// with a 50 MB scene. Then replays a whole task there. Each runs in a process of its own, so that its peak memory is
// its own.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { projectBrief } from "../dist/agents/task/brief.js";
import { attachUi } from "../dist/project/attach-ui.js";
import { unifiedDiff } from "../dist/project/diff.js";
import { fileMeta, newGuid } from "../dist/project/meta.js";
import { ensurePanelSettings } from "../dist/project/panel-settings.js";
import { openProject } from "../dist/project/project.js";
import { gameObject, script, transform } from "../dist/project/scene/templates.js";
import { readScene } from "../dist/project/scenes.js";
import { commit, undo } from "../dist/project/transaction.js";
import { Workspace } from "../dist/project/workspace.js";

const scene = "Assets/Scenes/Main.unity";
const mostMegabytes = 500;

interface Figures {
  cpuMs: Record<string, number>;
  peakMegabytes: number;
}

function generateAssets(root: string, count: number): void {
  const kinds = ["png", "png", "mat", "fbx", "wav", "anim", "prefab", "asset", "cs", "uss"];
  const prefab = `%YAML 1.1\n${gameObject("1", "Prop", ["2"]).text}${transform("2", "1", {}).text}`;
  for (let index = 0; index < count; index++) {
    const folder = join(root, `Assets/Content/${Math.floor(index / 1000)}/${Math.floor(index / 50)}`);
    const kind = kinds[index % kinds.length];
    const file = join(folder, `Asset${index}.${kind}`);
    const texts: Record<string, string> = {
      cs: `public class Asset${index} {}\n`,
      uss: `.a${index} { width: 1px; }\n`,
    };
    if (index % 50 === 0) mkdirSync(folder, { recursive: true });
    writeFileSync(file, texts[kind ?? ""] ?? prefab);
    writeFileSync(`${file}.meta`, fileMeta(file, newGuid()));
  }
}

/** Grows the example's scene with root objects whose script is not in the project, the worst case for GUID look-ups. */
function growScene(root: string, megabytes: number, lineEnd: string): void {
  const text = readFileSync(new URL(`../examples/unity-project/${scene}`, import.meta.url), "utf8");
  const [objects, roots]: [string[], string[]] = [[], []];
  const guid = newGuid();
  for (let id = 10_000, size = 0; size < megabytes * 2 ** 20; id += 3) {
    const [own, place, behaviour] = [`${id}`, `${id + 1}`, `${id + 2}`];
    const documents = [
      gameObject(own, `Prop ${id}`, [place, behaviour]),
      transform(place, own, {}),
      script(behaviour, own, guid),
    ];
    objects.push(documents.map((document) => document.text).join(""));
    roots.push(`  - {fileID: ${place}}\n`);
    size += objects.at(-1)?.length ?? 0;
  }
  const grown = text.replace("--- !u!1660057539", (rootList) => objects.join("") + rootList) + roots.join("");
  writeFileSync(join(root, scene), grown.replaceAll("\n", lineEnd));
}

async function measureEdit(root: string): Promise<Figures> {
  const cpuMs: Figures["cpuMs"] = {};
  const step = async (name: string, work: () => unknown): Promise<void> => {
    const start = process.cpuUsage();
    await work();
    const { user, system } = process.cpuUsage(start);
    cpuMs[name] = Math.round((user + system) / 1000);
  };
  const workspace = new Workspace(openProject(root));
  await step("brief", () => projectBrief({ workspace, sceneOperations: [] }, "add a menu"));
  await step("scene tree", () => readScene(workspace, scene));
  await step("scene edit", () => {
    const uxml = "Assets/UI/Menu.uxml";
    workspace.write(uxml, "<UXML />\n");
    attachUi(workspace, { scene, object: "Menu", uxml, panelSettings: ensurePanelSettings(workspace) });
  });
  await step("diff", () => unifiedDiff(workspace.changes()));
  await step("commit", () => commit(workspace, { task: "add a menu" }));
  await step("undo", () => undo(workspace.project));
  return { cpuMs, peakMegabytes: Math.round(process.resourceUsage().maxRSS / 1024) };
}

function inOwnProcess(flag: string, root: string): Figures {
  const args = [...process.execArgv, fileURLToPath(import.meta.url), flag, root];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
}

/** The settings panel from its recording, with every proof and the picture. */
async function measureTask(root: string): Promise<Figures> {
  const { loadReplay, runTask, undoLastTask } = await import("panelwright");
  const model = loadReplay(fileURLToPath(new URL("../examples/recordings/settings-panel.json", import.meta.url)));
  const { status, summary } = await runTask(model.task, { project: root, model, approve: () => true });
  if (status !== "applied") throw new Error(`The task ended as ${status}: ${summary}`);
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  await undoLastTask({ project: root });
  return {
    cpuMs: { task: Math.round((userCPUTime + systemCPUTime) / 1000) },
    peakMegabytes: Math.round(maxRSS / 1024),
  };
}

function run(assets: number, megabytes: number): Map<string, Figures> {
  const root = mkdtempSync(join(tmpdir(), "panelwright-bench-"));
  try {
    cpSync(new URL("../examples/unity-project", import.meta.url), root, { recursive: true });
    generateAssets(root, assets);
    const figures = new Map<string, Figures>();
    for (const [name, lineEnd] of Object.entries({ LF: "\n", CRLF: "\r\n" })) {
      growScene(root, megabytes, lineEnd);
      figures.set(
        `the brief and a scene edit (target: under ${mostMegabytes} MB), ${name}`,
        inOwnProcess("--edit", root),
      );
      figures.set(`a whole task, ${name}`, inOwnProcess("--task", root));
    }
    return figures;
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}

function report(): void {
  const [small, large] = [run(5000, 5), run(50_000, 50)];
  const total = (figures?: Figures): number => Object.values(figures?.cpuMs ?? {}).reduce((sum, ms) => sum + ms, 0);
  console.log("50,000 assets and a 50 MB scene");
  for (const [name, figures] of large) {
    console.log(name);
    console.log(
      `  CPU ms: ${Object.entries(figures.cpuMs)
        .map((entry) => entry.join(" "))
        .join(", ")}`,
    );
    console.log(
      `  time: ${(total(figures) / total(small.get(name))).toFixed(1)} times that of a tenth the size (linear is 10)`,
    );
    console.log(`  peak memory: ${figures.peakMegabytes} MB`);
  }
}

const [flag, root] = process.argv.slice(2);
if (root) console.log(JSON.stringify(await (flag === "--task" ? measureTask : measureEdit)(root)));
else report();
