import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { hasDotnet, needing } from "../../support/editor.js";
import { writeFiles } from "../../support/files.js";
import { gameEditor } from "./game.js";

const runs = { seed: 1, numRuns: 300, endOnFailure: true };
const odd = ["", " ", "\0", "\n", "é", "e\u0301", "😀", "\uffff", "\ufffe", "٣", "99999999999", "x".repeat(600)];

function jumble(...pieces: string[]) {
  const piece = fc.oneof({ arbitrary: fc.constantFrom(...pieces), weight: 5 }, fc.constantFrom(...odd));
  return fc.array(piece, { maxLength: 6 }).map((parts) => parts.join(""));
}

describe.skipIf(!hasDotnet)(needing("dotnet", "the Editor's parsers, fuzzed"), () => {
  const editor = gameEditor();
  const call = (name: string, input = {}) => editor().call(name, input);

  /** A refusal is a `ToolException`. Any other exception comes with its type and stack. */
  async function answers(name: string, input: object): Promise<void> {
    expect(await call(name, input).then(() => "", String)).not.toMatch(/Exception|\n +at /);
  }

  test("paths of files and assets", async () => {
    const start = fc.constantFrom("", "Assets/", "/assets\\Art/", "Packages/", "Assets/Art/Icon.png");
    const rest = jumble("/", "\\", "..", ".", "#", ":", "~1", "*", "C:", "Art", "Icon.png", ".meta", ".unity", "con");
    const property = fc.asyncProperty(start, rest, async (head, tail) => {
      const path = head + tail;
      for (const name of ["read_file", "read_asset"]) await answers(name, { path });
      await answers("find_assets", { under: path });
      await answers("read_scene", { scene: `${path}.unity` });
      await answers("write_file", { path: `${path}.txt`, content: "" });
    });
    await fc.assert(property, runs);
  });

  test("addresses of objects and components", async () => {
    const address = jumble("/", "Hud", "[", "]", "[0]", "[1]", "-1", ":", "Transform", "UIDocument");
    const property = fc.asyncProperty(address, address, async (object, component) => {
      await answers("read_object", { object });
      await answers("read_object", { object: "Hud", component });
      await answers("read_scene", { under: object });
      await answers("edit_objects", {
        operations: [
          { action: "create", object },
          { action: "delete", object: "?" },
        ],
      });
    });
    await fc.assert(property, runs);
  });

  test("property paths and patches, of which a refused one changes nothing", async () => {
    const { path } = await call("create_asset", { path: "Assets/Fuzzed.asset", type: "Level" });
    const start = fc.constantFrom("waves", "waves[0]", "boss", "title", "reward", "icon", "next", "");
    const rest = jumble(
      ".",
      "[",
      "]",
      "[0]",
      "[1]",
      "-1",
      ".length",
      ".Array.data[",
      ".Array.size",
      ".count",
      ".enemy",
    );
    const key = fc.oneof(
      start,
      fc.tuple(start, rest).map((parts) => parts.join("")),
    );
    const value = fc.oneof(fc.jsonValue({ maxDepth: 2 }), jumble("/Hud", ":", "Assets/Art/Icon.png", "#", "[{", "}]"));
    const bytes = () => readFileSync(join(editor().root, path), "latin1");
    const property = fc.asyncProperty(key, value, async (name, given) => {
      const before = bytes();
      await answers("patch_asset", { path, patch: { [name]: given, absent: 1 } });
      expect(bytes()).toBe(before);
      await answers("read_asset", { path, property: name });
    });
    await fc.assert(property, runs);
  });

  test("an edit leaves all other bytes alone, whatever they are", async () => {
    const text = jumble("a", "\r\n", "\n", "\r", "€", "\ud800");
    const encoded = (value: string, encoding: string): Buffer =>
      encoding === "utf16be" ? Buffer.from(value, "utf16le").swap16() : Buffer.from(value, encoding as BufferEncoding);
    const encodings = fc.constantFrom("utf8", "latin1", "utf16le", "utf16be");
    const path = "Assets/Fuzzed.txt";
    let edited = 0;
    const property = fc.asyncProperty(text, text, encodings, fc.boolean(), async (head, tail, encoding, marked) => {
      const file = (middle: string) => encoded(`${marked ? "\ufeff" : "ab"}${head}${middle}${tail}`, encoding);
      writeFiles(editor().root, { [path]: file("<old>") });
      const refusal = await call("edit_file", { path, edits: [{ find: "<old>", replace: "<newer>" }] }).then(
        () => "",
        String,
      );
      expect(refusal).toMatch(/^$|is a binary file/);
      expect(readFileSync(join(editor().root, path))).toEqual(file(refusal ? "<old>" : "<newer>"));
      if (!refusal) edited++;
    });
    await fc.assert(property, runs);
    expect(edited).toBeGreaterThan(150);
  });

  test("what is logged during an import", async () => {
    const place = jumble("(", ")", "(line ", "3", ",", "): ", ": ", "error: ", "Line ", ", position ");
    const texts = ["(99999999999): a", ...fc.sample(place, runs)].map((text) => `Assets/a.uss${text}`);
    const lines = await editor().evaluate<number[]>(`return new[] { ${JSON.stringify(texts).slice(1, -1)} }
      .Select(text => Panelwright.Editor.Tools.ImportErrors.Parse(text, default)?.Line ?? 1);`);
    expect(lines.filter((line) => line >= 1)).toHaveLength(texts.length);
  });
});
