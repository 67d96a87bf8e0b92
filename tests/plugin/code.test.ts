import { copyFileSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { connectEditor } from "../../src/tools/editor/client.js";
import { repository, writeFiles } from "../support/files.js";
import { patiently, testClient, testHost, textOf } from "./core-fixture.js";
import { buildCoreHost, startCoreHost } from "./core-host.js";
import { hasMono, needing } from "./dotnet.js";

if (hasMono) await buildCoreHost("mono");

let host: Awaited<ReturnType<typeof startCoreHost>>;
let client: NonNullable<Awaited<ReturnType<typeof connectEditor>>>;

// biome-ignore lint/suspicious/noExplicitAny: tests reach into results of every shape
async function call(name: string, input = {}, options = {}): Promise<any> {
  const result = await client.callTool(name, input, options);
  if (result.isError) throw new Error(textOf(result));
  return result.structuredContent;
}

const run = (code: string, more = {}) => call("eval_csharp", { code, ...more });

async function value(code: string) {
  const result = await run(code);
  expect(result, code).toMatchObject({ errors: [], status: "ok" });
  return result.value;
}

describe.skipIf(!hasMono)(needing("mono", "the group `code`, on Mono"), { timeout: 180_000 }, () => {
  beforeAll(async () => {
    const root = mkdtempSync(join(tmpdir(), "panelwright code é "));
    writeFiles(root, { "UserSettings/Panelwright/switches.json": '{"version":1,"groups":{"code":true}}' });
    host = await startCoreHost(root, "mono");
    client = (await connectEditor(host)) ?? expect.unreachable();
  }, 180_000);

  afterAll(async () => {
    await client.close();
    await host.kill();
    rmSync(host.root, { recursive: true });
  });

  test("is off until the user switches it on", async () => {
    const fresh = await testClient(await testHost("mono"));
    const names = async (from: typeof client) => (await from.listTools()).map(({ name }) => name);
    for (const name of ["eval_csharp", "eval_history", "find_methods", "call_method"]) {
      expect(await names(client)).toContain(name);
      expect(await names(fresh)).not.toContain(name);
      expect(textOf(await fresh.callTool(name))).toMatch(/switched off/);
    }
  });

  test("the examples in docs/editor-code.md give what they say", async () => {
    const page = readFileSync(join(repository, "docs/editor-code.md"), "utf8");
    const examples = [...page.matchAll(/^```csharp\n(.*?\/\/ gives (.*?))\n```/gms)];
    expect(examples).toHaveLength(3);
    for (const [, code, given] of examples) expect(await value(code)).toBe(given);
  });

  test.each([
    ["1 + 2", "3"],
    ['\uFEFFvar a = "日本 é";\r\nreturn a;\r\n', "日本 é"],
    ["var a = 1;", undefined],
    ["// nothing", undefined],
    ['Game.Warn("no value")', undefined],
    ["if (true) Game.Warn(1)", undefined],
    ["null", "null"],
    ['$"{(1 > 0 ? "}" : "b")}{{" + @"""\n" + \'}\' /* ) */', '}{"\n}'],
    ["new[] { 1_000, 1_0.2_5, 0xF_F, 1e-1 }", "[1000.0,10.25,255.0,0.1]"],
    ["new[] { 1, 2 }.Select(i => new { i, odd = i == 1 })", '[{"i":1,"odd":true},{"i":2,"odd":false}]'],
    ["enum Mood { Sad, Glad } new Dictionary<Mood, int> { [Mood.Glad] = 1 }", '{"Glad":1}'],
    ["for (var i = 0; ; i++) if (i == 2) return i; else continue;", "2"],
    ["int n; do n = 4; while (false); n", "4"],
    ["var m = 0; do do m++; while (m < 2); while (m < 3); m", "3"],
    ["var g = 0; top: g++; if (g < 3) goto top; else g *= 2; g", "6"],
    ['switch (1) { case 1: goto case 2; case 2: return "two"; }', "two"],
    ['switch (2) { case 1: return "a"; default: return "b"; }', "b"],
    ['try { throw new Exception("a"); } catch (Exception e) { return e.Message; } finally { }', "a"],
    ["Func<int, int> f = k => { return k + 1; }; f(1)", "2"],
    ["T Same<T>(T v) => v; Same(3)", "3"],
    ["using (var s = new System.IO.MemoryStream()) s.WriteByte(1); 5", "5"],
    ['"File.Delete" // Environment.Exit(0)', "File.Delete"],
    ["class Fussy { public int A = 1; public int B { get { throw null; } } } new Fussy()", '{"A":1}'],
    ["await Task.Delay(5); await Game.CountLater(3)", "3"],
    ["Game.CountLater(4)", "4"],
  ])("%j gives %j", async (code, expected) => {
    expect(await value(code)).toBe(expected);
  });

  test("variables, usings, types and functions last, and can be declared anew", async () => {
    await value("using Text = System.Text; class Pet { public int Age = 2; } var pet = new Pet(); var years = 5;");
    await value("int Later(Pet p) => p.Age + years;");
    expect(await value("new Text.StringBuilder().Append(Later(pet))")).toBe("7");
    expect(await value("yield return null; return Later(pet);")).toBe("7");
    await value('using Text = System.String; int Later(Pet p) => 0; var years = "many";');
    expect(await value("Text.Concat(years, Later(pet))")).toBe("many0");
    expect(await run("years", { reset: true })).toMatchObject({ status: "compileError" });
  });

  test("a snippet that is only validated, or does not compile, changes nothing", async () => {
    await value("var kept = 1; int Kept() => 1;");
    const change = 'using System.IO; var kept = "two"; int Kept() => 2; Game.Warn(kept);';
    expect(await run(change, { validate: true })).toEqual({ status: "ok", errors: [], logs: [], truncated: false });
    expect(await run(`${change} nope();`)).toMatchObject({ status: "compileError", logs: [] });
    expect(await run("using Nope; class Odd { Absent a; } var = ;")).toMatchObject({ status: "compileError" });
    expect(await value("kept + Kept()")).toBe("2");
    expect(await run('File.Exists("")', { validate: true })).toMatchObject({ status: "compileError" });
  });

  test("no jumble of C# spoils the next snippet", async () => {
    const words = `a|1|;|;|=|=>|,|.|<|>|:|var a|int|F()|(a)|()|{ }|{ a; }|[A]|class C|enum E|static|using|using System|new|if (true)
|else|do|while (false)|try|catch|finally|return|yield|await|async|case|delegate|void F()|$"{a}"|: C|partial|where|}|(`;
    const jumble = fc.array(fc.constantFrom(...words.split("|")), { minLength: 1, maxLength: 7 });
    await value("var safe = 1; int Safe() => 2;");
    const property = fc.asyncProperty(jumble, async (parts) => {
      expect((await run(parts.join(" "), { validate: true })).status).toMatch(/^(ok|compileError)$/);
      expect(await value("safe + Safe()")).toBe("3");
    });
    await fc.assert(property, { seed: 1, numRuns: 100, endOnFailure: true });
  });

  test.each([
    ["var a = 1;\r\n\r\n\twhile (a < 1) { nope(a); }", 3, 18, /CS0103/],
    ['1.ToString();\nclass Bad {\n  int z = "a";\n}', 3, 11, /CS0029/],
    ["\nusing Nope;", 2, 7, /CS0246/],
    ['var s = @"a\nb";\nyield return nope;', 3, 14, /CS0103/],
    [`var s = "${"a".repeat(300)}" + nope;`, 1, 314, /CS0103/],
    ["1;\nif (true) {", 2, 11, /never closed/],
    ['\n "open', 2, 2, /never closed/],
    ["#if A\n1\n#endif", 1, 1, /directives/],
    ["try { } catch when (true) { }", 1, 15, /when/],
    ["(".repeat(5000), 1, 101, /nest/],
    [`${"!".repeat(50_000)}true`, 1, 2001, /chain 2000/],
    [`$"{${"!".repeat(50_000)}true}"`, 1, 1, /chain 2000/],
    [`void F() { ${"if (true); else ".repeat(5000)}; }`, 1, 8007, /chain 2000/],
    [`${"do ".repeat(501)};`, 1, 1501, /nest 500/],
    [`new List<int> {${"1,".repeat(10_001)}}`, 1, 20_017, /10000 commas/],
    ["class A {}".repeat(201), 1, 2001, /200 types/],
    [`$"{${'@""'.repeat(30_000)}`, 1, 1, /never closed/],
  ])("compile error %# is placed in the snippet", async (code, line, column, message) => {
    expect(await run(code)).toMatchObject({
      status: "compileError",
      errors: [{ line, column, message: expect.stringMatching(message) }],
    });
  });

  test.each(["", "yield return null;", "await Task.Yield();"])("an exception after %j has its line", async (first) => {
    const code = `${first} Game.Warn("before"); Console.WriteLine("printed");
      try { foreach (var price in new[] { 0, 1 })
        if (price == 0) continue;
        else
          new Purse().Spend(price); }
      finally { GC.KeepAlive(1); }`;
    expect(await run(code)).toMatchObject({
      status: "runtimeError",
      errors: [{ line: 5, message: expect.stringMatching(/^InvalidOperationException: Too dear.\n.*Purse.Spend$/) }],
      logs: [
        { type: "warning", message: "before" },
        { type: "log", message: "printed" },
      ],
    });
  });

  test("a coroutine lets other calls run between its frames", async () => {
    await value("var stage = 0;");
    const waiting = value("stage = 1; yield return new Func<bool>(() => stage == 2); yield return Game.Blink(); stage");
    await expect.poll(() => value("stage"), patiently).toBe("1");
    await value("stage = 2;");
    expect(await waiting).toBe("2");
  });

  test.each([
    "while (true);",
    "for (;;) try { do { } while (true); } catch { }",
    "try { for (;;) { } } catch { }",
    "void Spin() { while (true) { } } Spin();",
    "while (true) yield return null;",
    "again: goto again;",
    "do while (true); while (false);",
    "await Task.Delay(-1);",
    "System.Threading.Thread.Sleep(150);",
    'System.Threading.Thread.Sleep(150); Game.Warn("too late");',
    "await Task.Yield(); while (true) { }",
  ])("%j times out", async (code) => {
    expect(await run(code, { timeoutSeconds: 0.1 })).toMatchObject({ status: "timeout", logs: [] });
  });

  test.each(["", "yield return null;"])("cancelling stops a loop of %j, and runs its finally", async (body) => {
    const started = join(host.root, `started${body.length}`);
    await value("var cleaned = false;");
    const stop = new AbortController();
    const code = `System.IO.File.WriteAllText(@"${started}", "");
      try { while (true) { ${body} } } finally { cleaned = true; }`;
    const running = call("eval_csharp", { code, timeoutSeconds: 600 }, { signal: stop.signal });
    await expect.poll(() => existsSync(started), patiently).toBe(true);
    stop.abort();
    await expect(running).rejects.toThrow();
    await expect.poll(() => value("cleaned"), patiently).toBe("true");
  });

  test("what a snippet left running goes on, unless the snippet was stopped", async () => {
    await value("var gate = new TaskCompletionSource<int>(); var woken = 0;");
    await run("await gate.Task; woken += 10;", { timeoutSeconds: 0.5 });
    await value("Action later = async () => { await gate.Task; for (var i = 0; i < 1; i++) woken++; }; later();");
    await value("gate.SetResult(0);");
    await expect.poll(() => value("woken"), patiently).toBe("1");
  });

  test.each([
    "Enumerable.Range(0, int.MaxValue)",
    "new string('a', 1000000)",
    "class Ring { public Ring A, B; } var r = new Ring(); r.A = r.B = r; r",
    "for (var i = 0; i < 5000; i++) Game.Warn(i);",
  ])("the result of %j is cut, and says so", async (code) => {
    const result = await run(code);
    expect(result).toMatchObject({ status: "ok", truncated: true });
    expect(JSON.stringify(result).length).toBeLessThan(21_000);
  });

  test("a result is cut at 100 logs, 100 items, 5 levels and 20,000 characters, and at 20 errors", async () => {
    expect((await run("for (var i = 0; i < 101; i++) Game.Warn(i);")).logs).toHaveLength(100);
    expect(JSON.parse(await value("new int[101]"))).toHaveLength(100);
    expect(await value("var loop = new object[1]; loop[0] = loop; loop")).toBe('[[[[["…"]]]]]');
    expect(await value("new string('a', 20001)")).toHaveLength(20_000);
    expect(await run("nope;".repeat(20_000))).toMatchObject({ errors: { length: 20 }, truncated: true });
  });

  test.each([
    [{ code: 'System.IO.File . Delete("absent");' }, /File.Delete is on the block list/],
    [{}, /exactly one/],
    [{ code: "1", script: "a" }, /exactly one/],
    [{ code: "1", timeoutSeconds: 0 }, /above 0/],
    [{ code: " ".repeat(100_001) }, /100000 characters/],
    [{ code: "1", saveAs: "../up" }, /Name a script/],
    [{ script: "absent" }, /no saved script/],
    [{ replay: 99_999 }, /no snippet 99999/],
  ])("bad input %# is refused", async (input, message) => {
    await expect(call("eval_csharp", input)).rejects.toThrow(message);
  });

  test("the history keeps 50; it and saved scripts outlast a reload, and variables do not", async () => {
    const { id: oldest } = await run("var lost = 1;");
    for (let count = 1; count <= 49; count++) await run(`${count}`);
    const { id } = await run("6 * 7", { saveAs: "answer" });
    await run("nope", { saveAs: "broken", validate: true });
    await host.reload();
    const { history, scripts, code } = await call("eval_history", { script: "answer" });
    expect([history.length, history[0], scripts, code]).toEqual([50, { id, code, status: "ok" }, ["answer"], "6 * 7"]);
    await expect(call("eval_csharp", { replay: oldest })).rejects.toThrow(/last 50/);
    expect(await call("eval_csharp", { replay: id })).toMatchObject({ value: "42", id: id + 1 });
    expect(await call("eval_csharp", { script: "answer" })).toMatchObject({ value: "42" });
    expect(await run("lost")).toMatchObject({ status: "compileError" });
  });

  test("a snippet that a reload interrupts is not run again", async () => {
    const code = 'System.IO.File.AppendAllText("effects.log", "ran\\n"); while (true) yield return null;';
    const failed = expect(run(code, { timeoutSeconds: 600 })).rejects.toThrow(/reloaded/);
    await expect.poll(host.effects, patiently).toEqual(["ran"]);
    await host.reload();
    await failed;
    expect(host.effects()).toEqual(["ran"]);
    expect((await call("eval_history")).history[0].status).toBe("unfinished");
  });

  test("a stored history opens, and a newer one is refused", async () => {
    const file = join(host.root, "Library/Panelwright/eval-history.json");
    writeFileSync(file, '{"version":2}');
    await expect(run("1")).rejects.toThrow(/newer Panelwright/);
    copyFileSync(join(import.meta.dirname, "CoreTests/eval-history.v1.json"), file);
    expect(await call("eval_csharp", { replay: 7 })).toMatchObject({ id: 8, value: "2" });
  });

  test.each(["ScaleScore", "game.scalescore", "score scale", "ScaleScroe", "Testing.Game.Scale"])(
    "find_methods finds ScaleScore by %j",
    async (name) => {
      expect((await call("find_methods", { name })).methods[0]).toEqual({
        method: "Panelwright.Core.Testing.Game.ScaleScore",
        signature: "Panelwright.Core.Testing.Game.ScaleScore(Int32 points, Int32 factor)",
        static: true,
        returns: "Int32",
        description: "Doubles the points, or more.",
        inputSchema: {
          type: "object",
          properties: {
            points: { type: "integer", description: "Before the bonus" },
            factor: { type: "integer", default: 2 },
          },
          required: ["points"],
        },
      });
    },
  );

  test("find_methods is bounded, survives every signature, and hides the plugin's own", async () => {
    const many = await call("find_methods", { name: "System.Threading.Interlocked.", limit: 20, nonPublic: true });
    expect([many.methods.length, many.truncated]).toEqual([20, true]);
    expect(await call("find_methods", { name: "Switches.SetGroup", nonPublic: true })).toMatchObject({ total: 0 });
  });

  test.each([
    [{ method: "Game.ScaleScore", arguments: { points: "4" } }, "8"],
    [{ method: "Game.Greet", arguments: { name: "Ada" } }, "Hello, Ada"],
    [{ method: "Game.Greet", arguments: '{"name": 7}' }, "Number 7"],
    [{ method: "Game.Greet(String name)", arguments: { name: 7 } }, "Hello, 7"],
    [{ method: "Math.Max", arguments: { val1: 1, val2: 2.5 } }, "2.5"],
    [{ method: "Int32.TryParse", arguments: { s: "12" } }, '{"result":12,"return":true}'],
    [{ method: "Game.CountLater", arguments: { count: 3 } }, "3"],
    [{ method: "Purse.Spend", target: '{"coins": 5}', arguments: { price: 2 } }, "3"],
  ])("call_method %j gives %j", async (input, expected) => {
    expect(await call("call_method", input)).toMatchObject({ value: expected });
  });

  test("call_method reaches objects by path, and runs a coroutine to its end", async () => {
    await call("call_method", { method: "Door.Open", target: "/Gate" });
    expect((await call("call_method", { method: "Game.IsOpen", arguments: { door: "/Gate" } })).value).toBe("true");
    expect((await call("call_method", { method: "Game.Blink" })).logs).toMatchObject([
      { message: "on" },
      { message: "off" },
    ]);
  });

  test.each([
    [{ method: "Game.Blnk" }, /Near it: .*Game.Blink/],
    [{ method: "Game.Greet" }, /No overload.*Greet\(String name\)/],
    [{ method: "Game.ScaleScore", arguments: { pts: 1 } }, /Known: points, factor/],
    [{ method: "Door.Open" }, /needs a `target`/],
    [{ method: "Game.Blink", target: "/Gate" }, /is static/],
    [{ method: "Enumerable.Empty" }, /generic/],
    [{ method: "Purse.Spend", target: {}, arguments: { price: 1 } }, /Too dear/],
    [{ method: "System.IO.File.Delete", arguments: { path: "absent" } }, /block list/],
    [{ method: "Switches.SetGroup" }, /There is no method/],
  ])("call_method %j is refused", async (input, message) => {
    await expect(call("call_method", input)).rejects.toThrow(message);
  });
});
