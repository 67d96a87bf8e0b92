import { z } from "zod";
import { PanelwrightError } from "../../errors.js";
import type { AttachUi } from "../../project/attach-ui.js";
import type { Project } from "../../project/project.js";
import type { EditorClient } from "../../tools/editor/client.js";
import { importDiagnostics } from "../../tools/editor/diagnostics.js";
import { readSwitches } from "../../tools/switches.js";
import type { Diagnostic } from "../../uitoolkit/diagnostic.js";

const stateSchema = z.object({
  playing: z.boolean(),
  compileFailed: z.boolean(),
  activeScene: z.string().optional(),
  consoleCursor: z.number(),
});

const refreshSchema = z.object({
  compiled: z.boolean(),
  compileFailed: z.boolean(),
  diagnostics: importDiagnostics,
});

const appliedSchema = z.object({ change: z.string(), unsaved: z.array(z.string()) });
const consoleSchema = z.object({ entries: z.array(z.object({ message: z.string() })) });

/** The Editor's tools that land a change and take it back, with their results typed. */
export class EditorCalls {
  constructor(
    readonly client: EditorClient,
    readonly onProgress?: (message: string) => void,
  ) {}

  state(signal?: AbortSignal): Promise<z.infer<typeof stateSchema>> {
    return this.#call("editor_state", {}, stateSchema, signal);
  }

  /** Imports the files, and waits through the one compile and domain reload that they may cause. */
  refresh(paths: readonly string[]): Promise<{ compiled: boolean; compileFailed: boolean; diagnostics: Diagnostic[] }> {
    return this.#call("refresh", { paths: paths.filter((path) => !path.endsWith(".meta")) }, refreshSchema);
  }

  applyUi(operations: readonly AttachUi[], label: string): Promise<z.infer<typeof appliedSchema>> {
    return this.#call("apply_ui", { operations, label }, appliedSchema);
  }

  async revertUi(change: string): Promise<void> {
    await this.#call("revert_ui", { change }, z.unknown());
  }

  async errorsSince(since: number): Promise<string[]> {
    const { entries } = await this.#call("read_console", { since, severity: "error" }, consoleSchema);
    return entries.map(({ message }) => message);
  }

  /** Finds out now, before a file is written, whether the user has switched off what a change needs. */
  async requireWritable(project: Project): Promise<void> {
    const offered = (await this.client.listTools()).map(({ name }) => name);
    const missing = ["refresh", "apply_ui", "revert_ui", "read_console"].filter((name) => !offered.includes(name));
    if (missing.length === 0 && !readSwitches(project).readOnly) return;
    const cause = missing.length > 0 ? `has ${missing.join(", ")} switched off` : "is switched to read-only";
    throw new PanelwrightError(`The Editor ${cause}. Nothing was changed. Switch that in Window > Panelwright.`);
  }

  async #call<Result>(
    name: string,
    input: Record<string, unknown>,
    schema: z.ZodType<Result>,
    signal?: AbortSignal,
  ): Promise<Result> {
    const result = await this.client.callTool(name, input, {
      signal,
      onProgress: ({ message }) => message && this.onProgress?.(message),
    });
    if (result.isError) {
      const text = result.content.flatMap((part) => (part.type === "text" ? [part.text] : [])).join("\n");
      throw new PanelwrightError(`Unity could not do ${name}: ${text}`);
    }
    const parsed = schema.safeParse(result.structuredContent);
    if (parsed.success) return parsed.data;
    throw new PanelwrightError(
      `The plugin answered ${name} in a form that is new to us. Run "panelwright init" to match the versions.`,
    );
  }
}
