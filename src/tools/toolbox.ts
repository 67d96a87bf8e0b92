import type { CallToolResult, Tool } from "@modelcontextprotocol/sdk/types.js";
import { PanelwrightError } from "../errors.js";
import type { Project } from "../project/project.js";
import type { Caller, CallOptions } from "./caller.js";
import { alwaysWorksOnFiles, headlessGroupOf } from "./catalog.js";
import { EditorTools } from "./editor/tools.js";
import { effectOf, isAllowed, type Policy } from "./policy.js";
import { BadCall, orFailure } from "./results.js";
import { readSwitches } from "./switches.js";
import type { ServedTool } from "./tool.js";

export interface ListedTool {
  definition: Tool;
  group: string;
  needsEditor: boolean;
}

interface ToolboxOptions extends Policy {
  /** The tools of the group `task`, which come from a layer above this one. */
  taskTools?: (() => Promise<readonly ServedTool<Caller>[]>) | undefined;
}

/** Every tool of a project, headless or the Editor's, behind one policy. A call to the Editor loads none of the others. */
export class Toolbox {
  readonly editor: EditorTools;
  readonly #options: ToolboxOptions;
  #lastWrite: Promise<unknown> = Promise.resolve();

  constructor(
    readonly project: Project,
    options: ToolboxOptions = {},
  ) {
    this.editor = new EditorTools(project);
    this.#options = options;
  }

  /** The tools that the policy and the user's switches allow, the headless ones first. */
  async list(signal?: AbortSignal): Promise<ListedTool[]> {
    const [policy, { groupsOff }] = [this.#policy(), readSwitches(this.project)];
    const [own, ofEditor] = await Promise.all([this.#ownTools(), this.editor.list(signal)]);
    const ownDefinitions = own.map(({ definition }) => definition);
    const definitions = [
      ...ownDefinitions.map((tool) => (!alwaysWorksOnFiles(tool.name) && named(ofEditor, tool.name)) || tool),
      ...ofEditor.filter(({ name }) => !headlessGroupOf(name)),
    ];
    return definitions
      .map(({ name, description, inputSchema, annotations, _meta }) => ({
        definition: { name, description, inputSchema, annotations },
        group: headlessGroupOf(name) ?? String(_meta?.["panelwright/group"] ?? "custom"),
        needsEditor: !headlessGroupOf(name),
      }))
      .filter(({ definition, group }) => isAllowed(definition, policy) && !groupsOff.includes(group));
  }

  /** Throws `BadCall` for an unknown tool or unfit arguments. Any other foreseen failure is the result. */
  call(name: string, input: unknown, options: CallOptions = {}): Promise<CallToolResult> {
    return orFailure(() => {
      const goesToEditor = !alwaysWorksOnFiles(name) && this.editor.isOpen;
      return goesToEditor ? this.#callEditor(name, input, options) : this.#callOwn(name, input, options);
    }, options.signal);
  }

  close(): Promise<void> {
    return this.editor.channel.close();
  }

  /** The Editor keeps to the user's switches by itself. */
  async #callEditor(name: string, input: unknown, options: CallOptions): Promise<CallToolResult> {
    if (this.#options.readOnlyBecause !== undefined) {
      const tool = named(await this.editor.list(options.signal), name);
      if (!tool)
        throw new BadCall(
          `The Editor does not answer, or offers no tool "${name}". List the tools to see their names.`,
        );
      requireAllowed(tool, this.#options);
    }
    return this.editor.call(name, input, options);
  }

  async #callOwn(name: string, input: unknown, options: CallOptions): Promise<CallToolResult> {
    const group = headlessGroupOf(name);
    const tool = group && (await this.#ownTools(group)).find(({ definition }) => definition.name === name);
    if (!tool) {
      const { closest, didYouMean } = await import("../uitoolkit/suggest.js");
      const names = (await this.#ownTools()).map(({ definition }) => definition.name);
      throw new BadCall(
        `There is no tool "${name}" that works without Unity.${didYouMean(closest(name, names))} For the Editor's tools, open the project in Unity, with the plugin that "panelwright init" adds.`,
      );
    }
    if (readSwitches(this.project).groupsOff.includes(group)) {
      throw new PanelwrightError(
        `${name} is off. The user can switch the group "${group}" on in Window > Panelwright.`,
      );
    }
    const { signal = new AbortController().signal } = options;
    const run = (): Promise<CallToolResult> => {
      signal.throwIfAborted();
      const policy = this.#policy();
      requireAllowed(tool.definition, policy);
      const askEditor: Caller["askEditor"] = (name, input) => this.editor.ask(name, input, options);
      const caller = {
        ...options,
        project: this.project,
        policy,
        askEditor: this.editor.isOpen ? askEditor : undefined,
      };
      return tool.call(input, caller, signal);
    };
    if (effectOf(tool.definition) === "reads") return run();
    // Writes take turns. Side by side, the second edit of a file would be refused as stale.
    const turn = this.#lastWrite.then(run, run);
    this.#lastWrite = turn;
    return turn;
  }

  async #ownTools(group?: string): Promise<ServedTool<Caller>[]> {
    const [{ headlessTools }, taskTools = []] = await Promise.all([
      import("./headless.js"),
      group === undefined || group === "task" ? this.#options.taskTools?.() : undefined,
    ]);
    return [...taskTools, ...headlessTools];
  }

  #policy(): Policy {
    const switched = readSwitches(this.project).readOnly ? "read-only is on in Window > Panelwright" : undefined;
    return { ...this.#options, readOnlyBecause: this.#options.readOnlyBecause ?? switched };
  }
}

function named(tools: readonly Tool[], name: string): Tool | undefined {
  return tools.find((tool) => tool.name === name);
}

function requireAllowed(tool: Tool, policy: Policy): void {
  if (isAllowed(tool, policy)) return;
  throw new PanelwrightError(`${tool.name} changes the project, and ${policy.readOnlyBecause}. Nothing was changed.`);
}
