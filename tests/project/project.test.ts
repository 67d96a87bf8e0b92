import { readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { InputError } from "../../src/errors.js";
import { DiskAssets } from "../../src/project/disk-assets.js";
import { openProject } from "../../src/project/project.js";
import { parseUnityVersion } from "../../src/uitoolkit/version.js";
import { copyProject, snapshot, tempDir, tempProject, writeFiles } from "../support/files.js";
import { guid, meta } from "./support.js";

test("the project is found from a folder inside it, and opening it writes nothing", () => {
  const root = tempProject({ "Assets/Mé nu/a.uss": "" }, "2022.3.7f1");
  const project = openProject(join(root, "Assets/Mé nu"));
  expect(project).toMatchObject({ root, unityVersion: { major: 2022, minor: 3, patch: 7 } });
  expect(readdirSync(root).sort()).toEqual(["Assets", "ProjectSettings"]);
});

test("what is no project gets an error with the cure", () => {
  expect(() => openProject(tempDir())).toThrow(/No Unity project.*--project/);
  expect(() => openProject(join(tempDir(), "gone"))).toThrow(InputError);
  const root = tempProject({}, "unknown");
  expect(() => openProject(root)).toThrow(/names no Unity version/);
  expect(openProject(root, { unityVersion: parseUnityVersion("2021.3") }).unityVersion.major).toBe(2021);
});

test("a version file saved as UTF-16 with CRLF is read", () => {
  const version = Buffer.from("\ufeffm_EditorVersion: 2021.3.22f1c1\r\n", "utf16le");
  expect(openProject(tempProject({ "ProjectSettings/ProjectVersion.txt": version })).unityVersion.patch).toBe(22);
});

test("paths are understood as users type them", () => {
  const root = tempProject({ "Assets/UI/Menu.uxml": "" });
  const cwd = vi.spyOn(process, "cwd").mockReturnValue(join(root, "Assets/UI"));
  onTestFinished(() => cwd.mockRestore());
  const project = openProject();
  const typed = ["Menu.uxml", "../UI/menu.UXML", "assets\\ui\\Menu.uxml", join(root, "Assets/UI/Menu.uxml")];
  for (const path of [...typed, "/Assets/UI/Menu.uxml"]) expect(project.relative(path)).toBe("Assets/UI/Menu.uxml");
  expect(project.relative("Assets/New.uss")).toBe("Assets/New.uss");
  expect(project.relative("New.uss")).toBe("Assets/UI/New.uss");
  expect(project.relative(root)).toBe("");
  expect(() => project.relative(tempDir())).toThrow(/outside the project/);
  expect(() => project.resolve("../x")).toThrow(/outside the project/);
});

test("assets are what Unity imports", () => {
  const ignored = [".git/a", "Samples~/a.uss", "cvs/a", "a.tmp", ".hidden.uss"].map((name) => [`Assets/${name}`, ""]);
  const root = tempProject({
    ...Object.fromEntries(ignored),
    "Assets/b.uss": "\ufeffa\r\nb",
    "Assets/b.uss.meta": `\ufeff${meta("B").replaceAll("\n", "\r\n")}`,
    "Assets/Logo.png.meta": meta("c"),
    "Packages/manifest.json": '\ufeff{"dependencies": {"com.unity.ugui": "2.0.0"}}',
    "Packages/src/package.json": '{"name": "com.example.kit", "version": "1.2.0"}',
    "Packages/loose/a.uss": "",
  });
  const assets = new DiskAssets(openProject(root));
  expect(assets.paths()).toEqual(["Assets/b.uss", "Packages/src/package.json"]);
  expect(assets.text("Assets/b.uss")).toBe("a\nb");
  expect([assets.exists("Assets/B.uss"), assets.exists("Assets/Logo.png")]).toEqual([false, true]);
  expect(assets.guidOf("Assets/b.uss")).toBe(guid("b"));
  expect(["c", "B", "d"].map((digit) => assets.pathOf(guid(digit)))).toEqual([
    "Assets/Logo.png",
    "Assets/b.uss",
    undefined,
  ]);
  expect(assets.packages()).toEqual([
    { name: "com.example.kit", version: "1.2.0", folder: "Packages/src" },
    { name: "com.unity.ugui", version: "2.0.0" },
  ]);
});

test("a watcher can make the assets forget", () => {
  const root = tempProject({ "Assets/a.uss": "old" });
  const assets = new DiskAssets(openProject(root));
  expect([assets.text("Assets/a.uss"), assets.paths().length, assets.pathOf(guid("a"))]).toEqual(["old", 1, undefined]);
  writeFiles(root, { "Assets/a.uss": "new", "Assets/N/b.uss": "", "Assets/N/b.uss.meta": meta("a") });
  expect(assets.text("Assets/a.uss")).toBe("old");
  assets.invalidate("Assets/a.uss");
  assets.invalidate("Assets/N/b.uss");
  expect([assets.text("Assets/a.uss"), assets.pathOf(guid("a"))]).toEqual(["new", "Assets/N/b.uss"]);
});

test("a folder that links to its own parent is no trap", () => {
  const root = tempProject({ "Assets/a.uss": "a" });
  symlinkSync(join(root, "Assets"), join(root, "Assets/Loop"));
  symlinkSync("Self", join(root, "Assets/Self"));
  expect(new DiskAssets(openProject(root)).paths()).toEqual(["Assets/a.uss"]);
});

test("every file and folder of the example has a GUID of its own", () => {
  const root = copyProject();
  const assets = new DiskAssets(openProject(root));
  const paths = Object.keys(snapshot(root)).filter((path) => path.startsWith("Assets/") && !path.endsWith(".meta"));
  expect(paths.map((path) => assets.pathOf(assets.guidOf(path)))).toEqual(paths);
});
