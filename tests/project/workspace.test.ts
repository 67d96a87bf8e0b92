import { symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../src/errors.js";
import { snapshot, tempDir, tempProject, writeFiles } from "../support/files.js";
import { guid, meta, staged, workspaceAt, workspaceWith } from "./support.js";

const sheet = {
  "Assets/UI/Menu.uss": ".a {\n  color: red;\n}\n.b {\n  color: red;\n}\n",
  "Assets/UI/Menu.uss.meta": meta("a"),
};
const raw = (workspace, path) => Buffer.from(workspace.bytes(path)).toString();

describe("staging", () => {
  test("a new file and its new folders get metas, and only the overlay sees them", () => {
    const workspace = workspaceWith(sheet);
    const before = snapshot(workspace.project.root);
    const reserved = workspace.reserveGuid("Assets/UI/Ü ber/New.uxml");
    expect(staged(workspace)).toEqual([]);
    workspace.write("assets\\ui\\Ü ber\\New.uxml", "<a/>");
    const path = "Assets/UI/Ü ber/New.uxml";
    expect(staged(workspace)).toEqual(["create Assets/UI/Ü ber.meta", `create ${path}`, `create ${path}.meta`]);
    expect(workspace.text("Assets/UI/Ü ber.meta")).toContain("folderAsset: yes");
    expect(workspace.text(`${path}.meta`)).toContain("script: {fileID: 13804,");
    expect([workspace.guidOf(path), workspace.pathOf(reserved)]).toEqual([reserved, path]);
    expect(workspace.paths()).toEqual(["Assets/UI/Menu.uss", path]);
    expect(workspace.base.exists(path)).toBe(false);
    expect(snapshot(workspace.project.root)).toEqual(before);
    workspace.discard(path);
    expect(staged(workspace)).toEqual([]);
    workspace.write(path, "<b/>");
    expect(workspace.guidOf(path)).toBe(reserved);
  });

  test("a path in other letter case means the file that is there, on disk or staged", () => {
    const workspace = workspaceWith(sheet);
    workspace.write("Assets/ui/MENU.uss", "x");
    workspace.write("Assets/New/A.uss", "1");
    workspace.write("Assets/NEW/a.uss", "2");
    expect(workspace.paths()).toEqual(["Assets/New/A.uss", "Assets/UI/Menu.uss"]);
    expect(workspace.read("/Assets/New/A.uss")).toBe("2");
  });

  test("a rewrite keeps the BOM and each unchanged line's end; the same text is no change", () => {
    const workspace = workspaceWith({ "Assets/a.uss": "\ufeffa\r\nb\nc\r\nd\ne\r\n" });
    workspace.write("Assets/a.uss", "a\nb\nc\nd\ne\n");
    expect(staged(workspace)).toEqual([]);
    workspace.write("Assets/a.uss", "A\nb\nc\nd\ne\nf\n");
    expect(raw(workspace, "Assets/a.uss")).toBe("\ufeffA\r\nb\nc\r\nd\ne\r\nf\r\n");
  });

  test("a new file follows the project's line ends", () => {
    const workspace = workspaceWith({ "Assets/A.cs": "a\r\n", "Assets/a.uss": "a\n" });
    for (const name of ["B.cs", "b.uss"]) workspace.write(`Assets/${name}`, "b\n");
    expect([raw(workspace, "Assets/B.cs"), raw(workspace, "Assets/b.uss")]).toEqual(["b\r\n", "b\n"]);
  });

  test("a GUID outlives a move, a removal, and a checkout that has only the meta", () => {
    const workspace = workspaceWith({ ...sheet, "Assets/Gone.uss.meta": meta("b") });
    workspace.remove("Assets/UI/Menu.uss");
    expect([workspace.exists("Assets/UI/Menu.uss"), workspace.pathOf(guid("a"))]).toEqual([false, undefined]);
    workspace.write("Assets/UI/Menu.uss", "x");
    workspace.write("Assets/Gone.uss", "x");
    expect(staged(workspace)).toEqual(["create Assets/Gone.uss", "modify Assets/UI/Menu.uss"]);
    workspace.move("Assets/UI/Menu.uss", "Assets/B/Moved.uss");
    expect(workspace.pathOf(guid("a"))).toBe("Assets/B/Moved.uss");
    workspace.write("Assets/UI/Menu.uss", "another");
    expect(workspace.guidOf("Assets/UI/Menu.uss")).not.toBe(guid("a"));
    workspace.discard("Assets/B/Moved.uss");
    expect(staged(workspace)).toEqual(["create Assets/Gone.uss"]);
  });

  test("a move refuses to overwrite or to change the type", () => {
    const workspace = workspaceWith({ ...sheet, "Assets/b.uss": "" });
    expect(() => workspace.move("Assets/b.uss", "Assets/UI/menu.uss")).toThrow(/already exists/);
    expect(() => workspace.move("Assets/b.uss", "Assets/b.cs")).toThrow(/must end in ".uss"/);
  });

  test("after any operations, each asset has one meta and no GUID is shared", () => {
    const paths = ["Assets/UI/Menu.uss", "Assets/b.uss", "Assets/N/c.uss", "Assets/N/M/d.uss"];
    const root = tempProject({ ...sheet, "Assets/b.uss": "b", "Assets/b.uss.meta": meta("b") });
    const path = fc.constantFrom(...paths);
    const operation = fc.tuple(fc.constantFrom("write", "remove", "move", "discard", "reserveGuid"), path, path);
    fc.assert(
      fc.property(fc.array(operation, { maxLength: 12, size: "max" }), (operations) => {
        const workspace = workspaceAt(root);
        for (const [name, first, second] of operations) {
          try {
            workspace[name](first, second);
          } catch (error) {
            if (!(error instanceof InputError)) throw error;
          }
        }
        const present = workspace.paths();
        expect(paths.filter((each) => workspace.guidOf(each)).sort()).toEqual(present);
        expect(present.map((each) => workspace.pathOf(workspace.guidOf(each)))).toEqual(present);
        expect(workspace.exists("Assets/N")).toBe(present.some((each) => each.startsWith("Assets/N/")));
      }),
      { numRuns: 2000 },
    );
  });
});

describe("edits", () => {
  const edit = (...edits) => {
    const workspace = workspaceWith(sheet);
    try {
      workspace.edit(
        "Assets/UI/Menu.uss",
        edits.map(([find, replace]) => ({ find, replace })),
      );
      return workspace.read("Assets/UI/Menu.uss");
    } catch (error) {
      expect(staged(workspace)).toEqual([]);
      return error.message;
    }
  };

  test("apply in order, with their text taken literally", () => {
    expect(edit([".a {\r\n  color: red", ".a {\n  color: $&"], ["red", "blue"])).toBe(
      ".a {\n  color: $&;\n}\n.b {\n  color: blue;\n}\n",
    );
  });

  test("that fail change nothing and say how to mend them", () => {
    expect(edit([".a", ".c"], ["red", "blue"])).toMatch(/Edit 2 of 2.*matches 2 times \(lines 2, 5\)/);
    expect(edit([".b {\n\tcolor: red;", ""])).toMatch(/nearest text is at line 4:\n\.b \{\n {2}color: red;$/);
    expect(edit(["flex-direction: column", ""])).toMatch(/Nothing in the file is like it/);
    expect(edit(["", "x"])).toMatch(/is empty/);
  });

  test("leave all other bytes alone, also in the lines that they only quote", () => {
    const line = fc
      .tuple(fc.constantFrom("", "a", "é }"), fc.constantFrom("\n", "\r\n"))
      .map((parts) => parts.join(""));
    const lines = fc.array(line).map((all) => all.join(""));
    const root = tempProject();
    fc.assert(
      fc.property(lines, lines, (head, tail) => {
        writeFiles(root, { "Assets/a.uss": `\ufeff${head}old${tail}` });
        const workspace = workspaceAt(root);
        workspace.edit("Assets/a.uss", [{ find: `${head}old${tail}`, replace: `${head}new${tail}` }]);
        expect(raw(workspace, "Assets/a.uss")).toBe(`\ufeff${head}new${tail}`);
      }),
    );
  });
});

describe("guards", () => {
  function guarded() {
    const outside = tempDir();
    writeFiles(outside, { "private.txt": "private" });
    const keys = [
      ".env",
      "Library/x.txt",
      "Assets/.env",
      "Assets/prod.env",
      "Assets/user.keystore",
      "Assets/Secrets.json",
    ];
    const root = tempProject({ ...sheet, "Packages/manifest.json": "{}", "Packages/kit/package.json": "{}" });
    writeFiles(root, Object.fromEntries(keys.map((path) => [path, "private"])));
    symlinkSync(outside, join(root, "Assets/Out"));
    symlinkSync(join(outside, "absent.txt"), join(root, "Assets/dangling.txt"));
    symlinkSync("../.env", join(root, "Assets/notes.txt"));
    symlinkSync("user.keystore", join(root, "Assets/plain.txt"));
    symlinkSync("../ProjectSettings", join(root, "Assets/Settings"));
    symlinkSync("UI", join(root, "Assets/Alias"));
    const links = ["Assets/Out/private.txt", "Assets/dangling.txt", "Assets/notes.txt", "Assets/plain.txt"];
    const escapes = [
      join(outside, "private.txt"),
      "Assets/../.env",
      "Assets\\..\\..\\x",
      "C:\\x.txt",
      "Assets/a\0.uss",
      "",
    ];
    return { workspace: workspaceAt(root), closed: [...keys, ...links, ...escapes, "Assets/SECRETS.JSON"] };
  }

  test("nothing outside the open folders, hidden or key-like is read or written", () => {
    const { workspace, closed } = guarded();
    for (const path of closed) {
      expect(() => workspace.read(path), path).toThrow(InputError);
      expect(() => workspace.write(path, "x"), path).toThrow(InputError);
      expect(() => workspace.remove(path), path).toThrow(InputError);
      expect(() => workspace.move(path, "Assets/copy.txt"), path).toThrow(InputError);
      expect([workspace.text(path), workspace.bytes(path), workspace.base.text(path)], path).toEqual([
        undefined,
        undefined,
        undefined,
      ]);
    }
    expect(staged(workspace)).toEqual([]);
  });

  test.each([
    ["ProjectSettings/ProjectVersion.txt", /only files under Assets/],
    ["Assets/Settings/ProjectVersion.txt", /only files under Assets/],
    ["Packages/manifest.json", /only files under Assets/],
    ["Packages/other/a.uss", /only files under Assets/],
    ["Assets/UI/Menu.uss.META", /never written directly/],
    ["Assets/Samples~/a.uss", /Unity ignores/],
    ["Assets/aux.uss", /Windows/],
    ["Assets/a.uss:stream", /Windows/],
    ["Assets/a./b.uss", /Windows/],
    ["Assets/UI", /is a folder/],
    ["Assets/UI/Menu.uss/a.uss", /is a file/],
    [`Assets/${"é".repeat(120)}.uss`, /at most 200 bytes/],
    [`Assets/${"a/".repeat(300)}a.uss`, /at most 400 characters/],
  ])("%s cannot be written", (path, reason) => {
    expect(() => guarded().workspace.write(path, "x")).toThrow(reason);
  });

  test("ordinary files pass, whatever they are called", () => {
    const { workspace } = guarded();
    const names = [
      "Secrets.uxml",
      "Input.Key.cs",
      "tokens.json",
      "Console.uss",
      "設定.uss",
      "ApiKeys/Panel.uxml",
      "Secrets/Room.uss",
    ];
    for (const path of [...names.map((name) => `Assets/${name}`), "Packages/kit/a.uss"]) {
      workspace.write(path, "x");
      expect(workspace.read(path)).toBe("x");
    }
    expect(workspace.read("ProjectSettings/ProjectVersion.txt")).toContain("6000");
    expect(workspace.locate("Assets/Alias/Menu.uss")).toBe("Assets/UI/Menu.uss");
  });

  test("missing, binary and oversized files get clear refusals", () => {
    const workspace = workspaceWith({
      ...sheet,
      "Assets/a.png": "\x89PNG\0",
      "Assets/huge.uss": "",
      "Assets/b.png.meta": meta("b"),
    });
    truncateSync(join(workspace.project.root, "Assets/huge.uss"), 300 * 2 ** 20);
    expect(() => workspace.read("Assets/Menus.uss")).toThrow("does not exist. Did you mean Assets/UI/Menu.uss?");
    expect(() => workspace.read("Assets/Inventory.uxml")).toThrow(/does not exist\.$/);
    expect(() => workspace.read("Assets/b.png")).toThrow(/only its .meta/);
    expect(() => workspace.read("Assets/a.png")).toThrow(/binary/);
    expect(() => workspace.write("Assets/a.png", "x")).toThrow(/binary/);
    expect(() => workspace.read("Assets/huge.uss")).toThrow(/300 MB, and the limit is 2 MB/);
    expect(() => workspace.remove("Assets/huge.uss")).toThrow(/limit is 200 MB/);
    expect(() => workspace.write("Assets/new.uss", "x".repeat(3 * 2 ** 20))).toThrow(/limit is 2 MB/);
    expect(() => workspace.write("Assets/new.uss", "\ud800")).toThrow(/surrogate/);
  });
});
