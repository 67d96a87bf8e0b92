import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { InMemoryTransport } from "@modelcontextprotocol/sdk/inMemory.js";
import { Server } from "@modelcontextprotocol/sdk/server/index.js";
import { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import { ListToolsRequestSchema } from "@modelcontextprotocol/sdk/types.js";
import { describe, expect, onTestFinished, test } from "vitest";
import { z } from "zod";
import { Agent } from "../../../src/agents/runtime/agent.js";
import { AgentError, ModelRetry, UsageLimitError } from "../../../src/agents/runtime/errors.js";
import { mcpToolset } from "../../../src/agents/runtime/mcp.js";
import { tool } from "../../../src/agents/runtime/tool.js";
import { createModel } from "../../../src/models/registry.js";
import { connectInProcess } from "../../../src/tools/server.js";
import { call, said, startTeam } from "../../support/team.js";

const none = { deps: undefined };

async function setUp(replies, options = {}, others = {}) {
  const team = await startTeam({ main: replies, ...others }, { main: "Main", child: "Child" });
  const agent = new Agent({ name: "main", model: team.model, instructions: "Main", output: z.string(), ...options });
  return { team, agent, lastWord: (index) => said(team.requestsOf.main[index], -1) };
}

const add = tool({
  name: "add",
  description: "Adds.",
  input: z.object({ a: z.number(), b: z.number().default(1) }),
  run: ({ a, b }) => String(a + b),
});

const aborted = (signal) => new Promise((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));

describe("tools", () => {
  test("get parsed arguments and the dependencies, and their result goes to the model", async () => {
    const greet = tool({
      name: "greet",
      description: "",
      input: z.object({}),
      run: (_, { deps }) => `hi ${deps.user}`,
    });
    const { agent, team } = await setUp([{ calls: [call("add", { a: 2 }), call("greet", "")] }, { text: "3" }], {
      tools: [add, greet],
      instructions: ({ deps }) => `Main, for ${deps.user}`,
    });
    const { output, usage } = await agent.run("go", { deps: { user: "a player" } });
    expect([output, usage.requests]).toEqual(["3", 2]);
    expect(said(team.requests[1])).toMatch(/^Main, for a player\n.*\n3\nhi a player$/s);
  });

  test("of one reply run side by side", async () => {
    let arrive = (_) => {};
    const other = new Promise((resolve) => {
      arrive = resolve;
    });
    const wait = tool({ name: "wait", description: "", input: z.object({}), run: () => other });
    const release = tool({
      name: "release",
      description: "",
      input: z.object({}),
      run: () => arrive("released") ?? "ok",
    });
    const { agent, team } = await setUp([{ calls: [call("wait"), call("release")] }, { text: "done" }], {
      tools: [wait, release],
    });
    await agent.run("go", none);
    expect(said(team.requests[1], -2)).toBe("released\nok");
  });

  test.each([
    [call("add", { a: "two" }), /expected number.*\n.*at a/],
    [call("add", '{"a": '), /not valid JSON/],
    [call("sum"), /no tool "sum". Yours: add/],
  ])("a bad call goes back to the model: %j", async (bad, message) => {
    const { agent, lastWord } = await setUp([{ calls: [bad] }, { text: "sorry" }], { tools: [add] });
    expect((await agent.run("go", none)).output).toBe("sorry");
    expect(lastWord(1)).toMatch(message);
  });

  test("retries are bounded, and a good reply earns them back", async () => {
    const [bad, good] = [{ calls: [call("add")] }, { calls: [call("add", { a: 1 })] }];
    const { agent, team } = await setUp([bad, good, bad, bad, good], { tools: [add], retries: 1 });
    await expect(agent.run("go", none)).rejects.toThrow(AgentError);
    expect(team.requests).toHaveLength(4);
  });

  test("an unforeseen error ends the run, after the other calls have stopped", async () => {
    const log = [];
    const slow = tool({
      name: "slow",
      description: "",
      input: z.object({}),
      run: (_, { signal }) => aborted(signal).finally(() => log.push("stopped")),
    });
    const broken = tool({ name: "broken", description: "", input: z.object({}), run: () => JSON.parse("{") });
    const { agent } = await setUp([{ calls: [call("slow"), call("broken")] }], { tools: [slow, broken] });
    await expect(agent.run("go", none)).rejects.toThrow(SyntaxError);
    expect(log).toEqual(["stopped"]);
  });

  test("the calls of a truncated reply do not run", async () => {
    const { agent, lastWord } = await setUp(
      [{ calls: [call("add", { a: 1 })], finishReason: "length" }, { text: "ok" }],
      {
        tools: [add],
      },
    );
    await agent.run("go", none);
    expect(lastWord(1)).toMatch(/cut off/);
  });

  test.each([
    [undefined, /did not approve/],
    [() => "Not on Fridays.", /Not on Fridays/],
    [async () => true, /^2$/],
  ])("a call that needs approval runs only with it (%#)", async (approve, result) => {
    const { agent, lastWord } = await setUp([{ calls: [call("add", { a: 1 })] }, { text: "ok" }], {
      tools: [{ ...add, needsApproval: true }],
    });
    await agent.run("go", { ...none, approve });
    expect(lastWord(1)).toMatch(result);
  });

  test("two of one name are refused", async () => {
    const { agent } = await setUp([], { tools: [add, add] });
    await expect(agent.run("go", none)).rejects.toThrow(/two tools named "add"/);
  });

  test("may come from an MCP server", async () => {
    const server = new McpServer({ name: "shop", version: "1" });
    server.registerTool("price", { inputSchema: { item: z.string() } }, ({ item }) => ({
      isError: item !== "sword",
      content: [{ type: "text", text: item === "sword" ? "40 gold" : "not sold" }],
    }));
    const [near, far] = InMemoryTransport.createLinkedPair();
    const client = new Client({ name: "test", version: "1" });
    await Promise.all([server.connect(far), client.connect(near)]);
    onTestFinished(() => client.close());
    const calls = [call("shop_price", { item: "sword" }), call("shop_price", { item: "moon" })];
    const { agent } = await setUp([{ calls }, { text: "ok" }], { tools: [mcpToolset(client, { prefix: "shop_" })] });
    const { history } = await agent.run("go", none);
    expect(history.messages[2].results).toMatchObject([
      { isError: false, content: [{ text: "40 gold" }] },
      { isError: true, content: [{ text: "not sold" }] },
    ]);
  });

  test("of an MCP server whose list never ends are refused", async () => {
    const server = new Server({ name: "loop", version: "1" }, { capabilities: { tools: {} } });
    server.setRequestHandler(ListToolsRequestSchema, () => ({ tools: [], nextCursor: "more" }));
    const { agent } = await setUp([], { tools: [mcpToolset(await connectInProcess(server))] });
    await expect(agent.run("go", none)).rejects.toThrow(/past 100 pages/);
  });
});

describe("typed output", () => {
  const output = z.object({ total: z.number() });

  test("is asked for again after prose, a wrong shape and a validator's problem, and no tool is forced", async () => {
    const { agent, team, lastWord } = await setUp(
      [{ text: "It is 4." }, ...["4", 5, 4].map((total) => ({ calls: [call("finish", { total })] }))],
      { output, validators: [({ total }) => (total % 2 ? ["It must be even."] : [])] },
    );
    expect((await agent.run("go", none)).output).toEqual({ total: 4 });
    expect([1, 2, 3].map(lastWord)).toEqual(
      [/calling "finish"/, /expected number/, /must be even/].map((text) => expect.stringMatching(text)),
    );
    expect(team.requests.map(({ tool_choice }) => tool_choice ?? "auto")).toEqual(Array(4).fill("auto"));
  });

  test("is validated after the actions of the same reply, and not at all if one failed", async () => {
    const notes = [];
    const note = tool({
      name: "note",
      description: "",
      input: z.object({ text: z.string() }),
      async run({ text }) {
        await new Promise(setImmediate);
        if (text === "") throw new ModelRetry("Empty.");
        return String(notes.push(text));
      },
    });
    const seen = [];
    const reply = (text) => ({ calls: [call("finish", { total: 1 }), call("note", { text })] });
    const validators = [() => seen.push([...notes]) && []];
    const { agent } = await setUp([reply(""), reply("a")], { output, tools: [note], validators });
    await agent.run("go", none);
    expect(seen).toEqual([["a"]]);
  });

  test("need not be an object", async () => {
    const { agent } = await setUp([{ calls: [call("finish", { value: [1, 2] })] }], { output: z.array(z.int()) });
    expect((await agent.run("go", none)).output).toEqual([1, 2]);
  });

  test("fails with the last problems once the retries are spent", async () => {
    const { agent } = await setUp([{ text: "a" }, { text: "b" }], {
      retries: 1,
      validators: [(text) => [`Not ${text}.`]],
    });
    await expect(agent.run("go", none)).rejects.toThrow(/after 1 retries:\nNot b\./);
  });

  test("a refusal is not retried", async () => {
    const { agent } = await setUp([{ text: "I cannot.", finishReason: "content_filter" }]);
    await expect(agent.run("go", none)).rejects.toThrow(/refused the request \(I cannot\.\)/);
  });
});

describe("delegation and limits", () => {
  async function family() {
    const child = new Agent({ name: "child", instructions: "Child", output: z.string() });
    const calls = [1, 2, 3].map((n) => call("child", { task: `part ${n}` }));
    return setUp(
      [{ calls }, { text: "whole" }],
      { tools: [child.asTool("Helps.")] },
      { child: Array(3).fill({ text: "part" }) },
    );
  }

  test("a delegate sees only its task, and its usage counts for the caller", async () => {
    const { agent, team } = await family();
    const ends = [];
    const { usage } = await agent.run("secret", {
      ...none,
      onEvent: (event) => event.type === "agent-end" && ends.push(event),
    });
    expect(team.requestsOf.child.map((request) => said(request)).sort()).toEqual(
      [1, 2, 3].map((n) => `Child\npart ${n}`),
    );
    expect(ends.map(({ agent, usage }) => `${agent} ${usage.requests}`)).toEqual([
      "child 1",
      "child 1",
      "child 1",
      "main 5",
    ]);
    expect(usage.inputTokens).toBeGreaterThan(ends[0].usage.inputTokens * 3);
  });

  test("delegates running side by side cannot pass the request limit together", async () => {
    const { agent, team } = await family();
    await expect(agent.run("go", { ...none, limits: { requests: 3 } })).rejects.toThrow(/limit of 3 model requests/);
    expect(team.requests.length).toBeLessThanOrEqual(3);
  });

  test("the token limit counts the delegates", async () => {
    const first = await family();
    const steps = [];
    for await (const step of first.agent.iterate("go", none)) if (step.type === "reply") steps.push(step.reply.usage);
    const { agent, team } = await family();
    const tokens = steps[0].inputTokens + steps[0].outputTokens + 1;
    await expect(agent.run("go", { ...none, limits: { tokens } })).rejects.toThrow(UsageLimitError);
    expect(team.requestsOf.main).toHaveLength(1);
  });

  test("the cost limit holds, and says so when an unknown price keeps it from holding", async () => {
    const { agent, team } = await setUp([{ text: "a" }, { text: "b" }]);
    const model = createModel(team.name, { env: team.env, prices: { [team.name]: { input: 1e6, output: 1e6 } } });
    await expect(agent.run("go", { ...none, model, limits: { cost: 1 } })).rejects.toThrow(/limit of \$1 is spent/);
    await expect(agent.run("go", { ...none, limits: { cost: 1 } })).rejects.toThrow(/price of .* is unknown/);
  });

  test("a model that never stops is stopped", async () => {
    const { agent } = await setUp(Array(60).fill({ calls: [call("add", { a: 1 })] }), { tools: [add] });
    await expect(agent.run("go", none)).rejects.toThrow(/limit of 50 model requests/);
  });
});

describe("conversations", () => {
  test("only grow, under the instructions that they began with", async () => {
    let turn = 0;
    const { agent, team } = await setUp([{ text: "one" }, { text: "two" }], { instructions: () => `Main ${++turn}` });
    const { history } = await agent.run("first", none);
    await agent.run("second", { ...none, history: JSON.parse(JSON.stringify(history)) });
    expect(said(team.requests[1])).toBe("Main 1\nfirst\none\nsecond");
  });

  test("lose their signatures, and nothing else, when the tools have changed", async () => {
    const { agent, team } = await setUp([{ text: "one" }, { text: "two" }, { text: "two" }]);
    const { history } = await agent.run("first", none);
    history.messages[1].native = { model: "other:model", data: "signed" };
    const upgraded = new Agent({
      name: "main",
      model: team.model,
      instructions: "Main",
      output: z.string(),
      tools: [add],
    });
    expect((await agent.run("second", { ...none, history })).history.messages[1].native).toBeDefined();
    expect((await upgraded.run("second", { ...none, history })).history.messages[1]).toEqual({
      role: "assistant",
      content: [{ type: "text", text: "one" }],
    });
  });
});

describe("watching a run", () => {
  const replies = [{ calls: [call("add", { a: 1 })] }, { text: "It is two." }];

  test("iterate waits at each step", async () => {
    const { agent, team } = await setUp(replies, { tools: [add] });
    const steps = [];
    for await (const { type } of agent.iterate("go", none)) {
      await new Promise((resolve) => setTimeout(resolve, 20));
      steps.push(`${type} ${team.requests.length}`);
    }
    expect(steps).toEqual(["request 0", "reply 1", "tool-results 1", "request 1", "reply 2", "end 2"]);
  });

  test("leaving the loop stops the run before its tools act", async () => {
    const ran = [];
    const { agent, team } = await setUp(replies, { tools: [{ ...add, run: async () => String(ran.push(1)) }] });
    for await (const step of agent.iterate("go", none)) if (step.type === "reply") break;
    expect([ran, team.requests.length]).toEqual([[], 1]);
  });

  test("stream gives the text in pieces, then the result", async () => {
    const { agent } = await setUp(replies, { tools: [add] });
    const events = [];
    for await (const event of agent.stream("go", none)) events.push(event.text ?? event.result?.output ?? event.type);
    expect(events).toEqual([
      "agent-start",
      "tool-call",
      "tool-result",
      "It",
      " is",
      " two.",
      "agent-end",
      "It is two.",
    ]);
  });

  test("stream throws what the run throws", async () => {
    const { agent } = await setUp([{ status: 401 }]);
    await expect(async () => {
      for await (const _ of agent.stream("go", none));
    }).rejects.toThrow(/401/);
  });

  test("a signal stops a request in flight", async () => {
    const stop = new AbortController();
    const { agent } = await setUp([() => new Promise(() => stop.abort(new Error("enough")))]);
    await expect(agent.run("go", { ...none, signal: stop.signal })).rejects.toThrow("enough");
  });
});
