import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { openProject } from "../../../src/project/project.js";
import { commit } from "../../../src/project/transaction.js";
import { Workspace } from "../../../src/project/workspace.js";
import { editScript, readScript } from "../../../src/tools/workspace/scripts.js";
import { tempProject, writeFiles } from "../../support/files.js";

const path = "Assets/My Scripts/Menü.cs";
const script = `using UnityEngine;

namespace Game
{
    public class Menu : MonoBehaviour
    {
        // void Open() { in a comment
        const string Decoy = "void Open() { }";
        const char Brace = '}';

        /// <summary>Opens it.</summary>
        [ContextMenu("Open")]
        public void Open()
        {
            void Local() { }
            Debug.Log($"{{ {name} }}" + @"}
""{"); /* } */
        }

        public void Open(int page, string title = "a,b") => Open(); // by page

        T Find<T>(System.Collections.Generic.Dictionary<string, T> among, ref int at) where T : class { return null; }

        (int, int) Pair(params int[] all) { var required = 1; return (required, 2); }

#if UNITY_IOS
        void Buzz() { Handheld.Vibrate(); }
#else
        void Buzz() { }
#endif

        class Page<T>
        {
            public Page() { }

            public void Open() { }
        }
    }
}
`;

const sha = (content) => createHash("sha256").update(content).digest("hex");

function open(content: string | Buffer = script) {
  const root = tempProject({ [path]: content });
  const run = (tool) => async (input) => {
    const workspace = new Workspace(openProject(root));
    const result = await tool.call(
      { path, ...input },
      { workspace, sceneOperations: [] },
      new AbortController().signal,
    );
    await commit(workspace, { task: "A test" });
    return result.structuredContent;
  };
  const bytes = () => readFileSync(join(root, path));
  const edit = (edits, more = {}) => run(editScript)({ edits, ...more });
  return { root, read: run(readScript), edit, bytes, text: () => bytes().toString() };
}

const op = (op, target, text?) => ({ op, target, text });
const openBody = script.slice(
  script.indexOf("public void Open()\n"),
  script.indexOf("\n\n        public void Open(int"),
);
const byPage = `        public void Open(int page, string title = "a,b") => Open(); // by page\n`;

/** What it shows, the edits, and the one stretch of the script that they change. */
const cases: [string, object[], string, string][] = [
  [
    "a method full of braces in strings and comments, keeping its comment and attribute",
    [op("replace_method", "Menu.Open()", "public void Open()\n{\n    Show();\n}")],
    openBody,
    "public void Open()\n        {\n            Show();\n        }",
  ],
  [
    "a method that brings its own attribute",
    [op("replace_method", "Game.Menu.Open()", "[Hot]\nvoid Open() { }")],
    `[ContextMenu("Open")]\n        ${openBody}`,
    "[Hot]\n        void Open() { }",
  ],
  [
    "an overload, named with its parameters' names, by a method of another name",
    [op("replace_method", "Open(int page, string title)", "void Turn(int page) => Open();")],
    'public void Open(int page, string title = "a,b") => Open();',
    "void Turn(int page) => Open();",
  ],
  [
    "a generic method",
    [
      op(
        "replace_method",
        "Find<T>(System.Collections.Generic.Dictionary<string,T>, ref int)",
        "T Find<T>() => default;",
      ),
    ],
    script.match(/T Find<T>.*/)?.[0] ?? "",
    "T Find<T>() => default;",
  ],
  [
    "a nested generic class's method, whose text was copied from its first character on",
    [op("replace_method", "Page<T>.Open", "void Open()\n    {\n        Go();\n    }")],
    "public void Open() { }\n        }",
    "void Open()\n            {\n                Go();\n            }\n        }",
  ],
  [
    "a constructor, leaving the lines of a verbatim string where they are",
    [op("replace_method", "Page()", 'Page()\n{\n    Log(@"a\n b");\n}')],
    "public Page() { }",
    'Page()\n            {\n                Log(@"a\n b");\n            }',
  ],
  [
    "a method in the branch of an #if that is not taken",
    [op("replace_method", "Buzz:29", "void Buzz() { Beep(); }")],
    "void Buzz() { }",
    "void Buzz() { Beep(); }",
  ],
  [
    "deleting a method with its comment, its attribute and its blank line",
    [op("delete_method", "Menu.Open()")],
    `        /// <summary>Opens it.</summary>\n        [ContextMenu("Open")]\n        ${openBody}\n\n`,
    "",
  ],
  [
    "deleting by a params signature",
    [op("delete_method", "Pair(params int[])")],
    script.match(/ +\(int, int\).*\n\n/)?.[0] ?? "",
    "",
  ],
  [
    "deleting a class's two methods",
    [op("delete_method", "Page.Page"), op("delete_method", "Page.Open")],
    "            public Page() { }\n\n            public void Open() { }\n",
    "",
  ],
  [
    "a method after another and its trailing comment",
    [op("insert_method", "Open(int, string)", "void Close() { }")],
    byPage,
    `${byPage}\n        void Close() { }\n`,
  ],
  [
    "members at the end of the outer class, though the nested one has the same",
    [op("append_to_class", undefined, "int count;"), op("append_to_class", "Menu", "public Page() { }")],
    "        }\n    }\n}",
    "        }\n\n        int count;\n\n        public Page() { }\n    }\n}",
  ],
  [
    "two lines at one anchor, one of which holds the anchor",
    [
      op("insert_after", "using UnityEngine", "using UnityEngine.UIElements;"),
      op("insert_after", "using UnityEngine", "using System;"),
    ],
    "using UnityEngine;\n",
    "using UnityEngine;\nusing UnityEngine.UIElements;\nusing System;\n",
  ],
  [
    "a line before an anchor",
    [op("insert_before", "void Local", "Prepare();")],
    "void Local",
    "Prepare();\n            void Local",
  ],
  [
    "a line inside the brace that an anchor opens",
    [op("insert_after", "Page<T>\n        {", "T item;")],
    "public Page",
    "T item;\n            public Page",
  ],
  [
    "ranges of lines and of columns, each aimed at the script as it was",
    [op("replace_range", "3:11-3:15", "Shop"), op("replace_range", "1-2", "")],
    "using UnityEngine;\n\nnamespace Game",
    "namespace Shop",
  ],
];

const forms: Record<string, (text: string) => Buffer> = {
  LF: (text) => Buffer.from(text),
  "CRLF with a byte-order mark": (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`),
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
};

describe.each(Object.entries(forms))("saved as %s", (_, saved) => {
  test.each(cases)("%s; and a second time changes nothing", async (name, edits, old, fresh) => {
    const { edit, bytes } = open(saved(script));
    const expected = saved(script.replace(old, fresh));
    const sha256 = sha(saved(script));
    expect(await edit(edits, { sha256 })).toMatchObject({ changed: true, sha256: expect.any(String) });
    expect(bytes().toString("latin1")).toBe(expected.toString("latin1"));
    expect(await edit(edits, { sha256 })).toMatchObject({ changed: false, sha256: sha(expected) });
    if (!name.startsWith("ranges")) expect(await edit(edits)).toMatchObject({ changed: false });
  });
});

test.each([
  [
    [op("delete_method", "Open")],
    /ambiguous.*Game.Menu.Open\(\):13, Game.Menu.Open\(int, string\):20, Game.Menu.Page.Open\(\):36/,
  ],
  [[op("replace_method", "Piar", "void A() { }")], /Did you mean "Pair"/],
  [[op("replace_method", "Local", "void A() { }")], /no method "Local"/],
  [[op("replace_method", "Pair", "return;")], /one whole method/],
  [[op("replace_method", "Pair", "int a;\n\nvoid Pair() { }")], /one method and nothing else/],
  [[op("replace_method", "Pair", "void Open() { }")], /Game.Menu.Open\(\) exists already/],
  [[op("append_to_class", "Menu", "void Open(int other, string names) { }")], /exists already/],
  [[op("insert_after", "Open()", "x();")], /more than once \(lines 7, 8, 13/],
  [
    [op("delete_method", "Pair"), op("insert_after", "absent", "x();")],
    /Edit 2 \(insert_after\): target matches nothing/,
  ],
  [[op("delete_method", "Menu.Open()"), op("insert_before", "void Local", "x();")], /Edits 1 and 2 overlap/],
  [[op("insert_before", "void Local", "if (x) {")], /would break it/],
  [[op("replace_range", "30", "")], /#if or #region lacks its end/],
  [[op("replace_range", "1:40-2:1", "")], /outside the script's 40 lines/],
  [[op("replace_range", "5-3", "")], /ends before it starts/],
  [[op("insert_method", "Pair")], /text is missing/],
])("refusal %# changes nothing", async (edits, message) => {
  const { edit, text } = open();
  await expect(edit(edits, { sha256: sha(script) })).rejects.toThrow(message);
  expect(text()).toBe(script);
});

test.each([
  "[Native]\n    extern void B();",
  "// Why.\n    int B() =>\n        1;",
  "int B()\n        => 1;",
  "void B()\n    {}",
  "/* Why,\n     * at length. */\n    void B()\n    {\n    }",
])("a method that is sent back as it stands changes nothing: %j", async (method) => {
  const { edit } = open(`class A\n{\n    ${method}\n}\n`);
  for (const text of [method, `    ${method}`]) {
    expect(await edit([op("replace_method", "B", text)])).toMatchObject({ changed: false });
  }
});

test("a static constructor and an explicit implementation are no doubles of their namesakes", async () => {
  const { edit } = open("class A\n{\n    A() { }\n    void B() { }\n}\n");
  expect(await edit([op("append_to_class", "A", "static A() { }\nvoid I.B() { }")])).toMatchObject({ changed: true });
});

test("a stale SHA-256 is refused with the current one, and a range needs one", async () => {
  const { root, edit, read } = open();
  const { sha256 } = await read({});
  writeFiles(root, { [path]: `// mine\n${script}` });
  await expect(edit([op("delete_method", "Pair")], { sha256 })).rejects.toThrow(sha(`// mine\n${script}`));
  await expect(edit([op("replace_range", "1", "")])).rejects.toThrow(/Pass its sha256/);
});

test("validating shows the diff and the newer C#, and writes nothing", async () => {
  const { edit, text } = open();
  const result = await edit([op("append_to_class", "Menu", "int[] a = [1];")], { validateOnly: true });
  expect(result).toMatchObject({ changed: false, diagnostics: [{ severity: "warning", line: 39 }] });
  expect(result.diff).toContain("+        int[] a = [1];");
  expect(text()).toBe(script);
});

test("a broken script is reported, and can be mended", async () => {
  const { edit, read } = open("class A\n{\n\tvoid B()\n\t{\n\t\tGo()\n\t}\n}\n");
  expect((await read({})).diagnostics).toMatchObject([{ severity: "error", line: 5 }]);
  expect(await edit([op("replace_method", "B", "void B()\n{\n    Go();\n}")])).toMatchObject({ diagnostics: [] });
  expect((await read({})).text).toBe("class A\n{\n\tvoid B()\n\t{\n\t\tGo();\n\t}\n}\n");
});

test("a script is named by a path or a URI, and only inside the project", async () => {
  const { root, read } = open();
  const names = [path.toUpperCase(), join(root, path), pathToFileURL(join(root, path)).href];
  for (const name of [...names, encodeURI(`unity://path/${path}`), `unity://${path}`, `file://${path}`]) {
    expect(await read({ path: name })).toMatchObject({ path, text: script, sha256: sha(script) });
  }
  await expect(read({ path: "unity://path/..%2F..%2FA.cs" })).rejects.toThrow(/out of reach/);
  await expect(read({ path: "unity://%zz" })).rejects.toThrow(/not a usable URI/);
  await expect(read({ path: "Assets/A.uss" })).rejects.toThrow(/not a .cs file/);
});

test("what is found comes as a range that an edit takes", async () => {
  const { read, edit, text } = open();
  expect((await read({ method: "Page.Open" })).text).toBe("            public void Open() { }");
  const { matches, sha256 } = await read({ find: "required", method: "Pair" });
  await edit(
    matches.map(({ range }) => op("replace_range", range, "one")),
    { sha256 },
  );
  expect(text()).toBe(script.replaceAll("required", "one"));
});

test("a method with any string and comment in it goes in and comes out without a trace", async () => {
  const { edit, text } = open();
  const noise = fc.string({ unit: fc.constantFrom(..."{}()\"\\/*;' #@$"), maxLength: 12 });
  const property = fc.asyncProperty(
    noise,
    noise,
    fc.constantFrom("Pair", "Page.Open", "Menu.Open()"),
    async (a, b, after) => {
      const code = `void Noisy()\n{\n    Log(${JSON.stringify(a)}, @"${b.replaceAll('"', '""')}\n"); // ${a}.\n}`;
      expect(await edit([op("insert_method", after, code)])).toMatchObject({ changed: true });
      await edit([op("delete_method", "Noisy")]);
      expect(text()).toBe(script);
    },
  );
  await fc.assert(property, { numRuns: 25 });
});
