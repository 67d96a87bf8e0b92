import { renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { applyFixes } from "../../../src/project/check/fix.js";
import { CheckSession } from "../../../src/project/check/session.js";
import { changesIn } from "../../../src/project/check/watch.js";
import { openProject } from "../../../src/project/project.js";
import { undo } from "../../../src/project/transaction.js";
import { uxml } from "../../support/assets.js";
import { snapshot, tempDir, tempProject, writeFiles } from "../../support/files.js";

const rulesOf = async (session: CheckSession) => (await session.check()).diagnostics.map(({ rule }) => rule);

test("fixes keep a file's encoding and line ends, and undo takes them back", async () => {
  const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, "utf16le");
  const root = tempProject({
    "Assets/My UI/A.uss": utf16("/* é */\r\n.a { margin: 2 8 0; }"),
    "Assets/My UI/A.uxml": uxml('<Style src="Assets/My UI/A.uss" /><Style src="a.uss" /><ui:Box style="width: 3" />'),
  });
  const before = snapshot(root);
  const session = CheckSession.open([], { project: root });
  expect(await applyFixes(session)).toBe(4);
  expect(await rulesOf(session)).toEqual([]);
  expect(snapshot(root)).toMatchObject({
    "Assets/My UI/A.uss": utf16("/* é */\r\n.a { margin: 2px 8px 0; }").toString("latin1"),
    "Assets/My UI/A.uxml": uxml(
      '<Style src="/Assets/My UI/A.uss" /><Style src="A.uss" /><ui:Box style="width: 3px" />',
    ),
  });
  await undo(openProject(root));
  expect(snapshot(root)).toEqual(before);
});

test("files outside a project are checked, but not for what lies outside their folder", async () => {
  const root = tempDir();
  writeFiles(root, {
    "A.uxml": uxml('<Style src="/Assets/B.uss" /><Style src="../B.uss" /><Style src="Gone.uss" /><Acme.Gauge />'),
    "Styles/C.uss": ".a { gap: 0; }",
  });
  expect(await rulesOf(CheckSession.open([root]))).toEqual(["reference/missing", "uss/unknown-property"]);
  expect(await rulesOf(CheckSession.open([join(root, "Styles/C.uss")]))).toEqual(["uss/unknown-property"]);
  await expect(applyFixes(CheckSession.open([root]))).rejects.toThrow("needs a Unity project");
});

test("a package's repository may link its own files by the package's name", async () => {
  const root = tempDir();
  const guid = "ab".repeat(16);
  writeFiles(root, {
    "Editor/A.uxml": uxml(`<Style src="project://database/Packages/com.acme.tool/Editor/A.uss?guid=${guid}" />`),
    "Editor/A.uss": "",
    "Editor/A.uss.meta": `guid: ${guid}\n`,
  });
  expect(await rulesOf(CheckSession.open([root]))).toEqual([]);
});

test("a path or a setting that could hide findings is refused", async () => {
  const root = tempProject({
    "Assets/Menu.uss": "",
    "Assets/Old~/A.uss": "",
    "Assets/a.css": "",
    "ProjectSettings/Panelwright.json": '{"rules": {"uss/missing-units": "off"}}',
  });
  const open = (...paths: string[]) => CheckSession.open(paths, { project: root });
  expect(() => open("Assets/Menus.uss")).toThrow("Did you mean Assets/Menu.uss?");
  expect(() => open("Assets/Old~")).toThrow("Unity ignores");
  expect(() => open("Assets/a.css")).toThrow("no file that is checked");
  await expect(open().check()).rejects.toThrow('Did you mean "uss/missing-unit"?');
});

test("watching follows new folders, replaced files and deletions", async () => {
  const root = tempProject({ "Assets/A.uxml": uxml('<Style src="New/A.uss" />') });
  const session = CheckSession.open([], { project: root });
  const stop = new AbortController();
  const changes = changesIn(session, stop.signal);
  const until = async (...rules: string[]) => {
    do await changes.next();
    while (String(await rulesOf(session)) !== String(rules));
  };
  await until("reference/missing");
  writeFiles(root, { "Assets/New/A.uss": ".a { gap: 0; }" });
  await until("uss/unknown-property");
  writeFiles(root, { "Assets/New/.saving": ".a { width: 1; }" });
  renameSync(join(root, "Assets/New/.saving"), join(root, "Assets/New/A.uss"));
  await until("uss/missing-unit");
  rmSync(join(root, "Assets/New"), { recursive: true });
  await until("reference/missing");
  stop.abort();
  expect(await changes.next()).toMatchObject({ done: true });
}, 60_000);
