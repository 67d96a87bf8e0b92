import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { hasDotnet, needing, startEditor } from "../support/editor.js";
import { repository, tempProject } from "../support/files.js";
import { textOf } from "./core-fixture.js";

const page = readFileSync(join(repository, "docs/editor-server.md"), "utf8");
const examples = [...page.matchAll(/^```csharp\n(.*?)^```/gms)].map(([, code], index) => [
  `Assets/Editor/Example${index}.cs`,
  code,
]);

describe.skipIf(!hasDotnet)(needing("dotnet", "the examples in docs/editor-server.md"), () => {
  test("work as a project's own scripts", { timeout: 600_000 }, async () => {
    const editor = await startEditor(tempProject({ ...Object.fromEntries(examples), "Assets/Levels/One.unity": "" }), {
      scene: "",
    });
    const client = await editor.client();
    expect(await editor.call("count_levels")).toEqual({ count: 1 });
    await expect(editor.call("count_levels", { folder: "Nowhere" })).rejects.toThrow("Try Assets");
    expect(await editor.resource("game://greeting/Ada")).toBe("Welcome, Ada");
    expect(textOf(await client.callTool("reload_scripts"))).toBe("Reloaded.");
    expect(await editor.state()).toMatchObject({ reloads: 1, console: [] });
  });
});
