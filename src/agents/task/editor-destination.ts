import { posix } from "node:path";
import { messageOf, PanelwrightError } from "../../errors.js";
import { attachUi } from "../../project/attach-ui.js";
import { commit, type Transaction } from "../../project/transaction.js";
import type { Staging } from "../../tools/workspace/target.js";
import type { Diagnostic } from "../../uitoolkit/diagnostic.js";
import type { Destination, Evidence } from "./destination.js";
import type { EditorCalls } from "./editor-calls.js";
import { isError } from "./proofs.js";
import { NOT_COMPILED } from "./report.js";

/** Lands a change in a project that is open in Unity: files first, then one compile, then the scene. */
export class EditorDestination implements Destination {
  readonly #editor: EditorCalls;

  constructor(
    editor: EditorCalls,
    readonly activeScene: string | undefined,
  ) {
    this.#editor = editor;
  }

  async land({ workspace, sceneOperations }: Staging, task: string, evidence: Evidence): Promise<Diagnostic[]> {
    const editor = this.#editor;
    await editor.requireWritable(workspace.project);
    const before = await editor.state();
    const changesScripts = workspace.stagedFiles().some(({ path }) => /\.cs$/i.test(path));
    if (before.playing && (changesScripts || sceneOperations.length > 0)) {
      throw new PanelwrightError(
        "Unity is in play mode, where scripts and scenes cannot change. Stop it, and ask again.",
      );
    }
    // The staged scenes served the proofs. The real ones are the Editor's, and only it may edit them.
    for (const { scene } of sceneOperations) workspace.discard(scene);
    const paths = workspace.stagedFiles().map(({ path }) => path);
    const transaction = await commit(workspace, { task, onTrial: true });

    let sceneChange: string | undefined;
    let faults: Diagnostic[];
    try {
      const { compiled, compileFailed, diagnostics } = await editor.refresh(paths);
      // In a project that did not compile before, only errors in the task's own files are the task's.
      faults = diagnostics.filter((found) => isError(found) && (!before.compileFailed || paths.includes(found.file)));
      if (faults.length === 0) {
        // The Editor finishes the scene even if we die, so from here on the files must stay.
        await transaction.keep();
        const applied = sceneOperations.length > 0 ? await editor.applyUi(sceneOperations, task) : undefined;
        sceneChange = applied?.change;
        if (sceneChange) transaction.note({ sceneChange });
        const others = await this.#otherErrors(before.consoleCursor, paths, before.compileFailed);
        record(evidence, { compiled: compiled && !compileFailed, unsaved: applied?.unsaved ?? [], others });
        return [];
      }
    } catch (error) {
      await this.#rollBack(transaction, sceneChange, paths);
      throw new PanelwrightError(`${messageOf(error)}\nThe change was rolled back.`, { cause: error });
    }
    await this.#rollBack(transaction, sceneChange, paths);
    for (const operation of sceneOperations) attachUi(workspace, operation);
    return faults;
  }

  close(): Promise<void> {
    return this.#editor.client.close();
  }

  /** Throws for a console error that names one of the task's files, and returns the others. */
  async #otherErrors(since: number, paths: readonly string[], wasBroken: boolean): Promise<string[]> {
    const errors = await this.#editor.errorsSince(since);
    const own = errors.find((message) => paths.some((path) => message.includes(`/${posix.basename(path)}`)));
    if (own) throw new PanelwrightError(`Unity logged an error for the change: ${own}`);
    return wasBroken && errors.length === 0
      ? ["The project's scripts did not compile before the task either."]
      : errors;
  }

  /** The files come back even if the Editor has gone. It imports them by itself when it returns. */
  async #rollBack(transaction: Transaction, sceneChange: string | undefined, paths: readonly string[]): Promise<void> {
    const warn = (error: unknown): void => this.#editor.onProgress?.(`While rolling back: ${messageOf(error)}`);
    if (sceneChange) await this.#editor.revertUi(sceneChange).catch(warn);
    await transaction.rollBack();
    await this.#editor.refresh(paths).catch(warn);
  }
}

function record(evidence: Evidence, outcome: { compiled: boolean; unsaved: string[]; others: string[] }): void {
  const { compiled, unsaved, others } = outcome;
  evidence.proved.push(
    `The open Editor imported the files${compiled ? " and compiled the scripts" : ""} with no error.`,
  );
  if (compiled) evidence.notProved = evidence.notProved.filter((line) => !line.startsWith(NOT_COMPILED));
  evidence.notProved.push(
    ...others.slice(0, 3).map((message) => `The console also shows: ${message.split("\n", 1)[0]}`),
  );
  if (unsaved.length > 0) evidence.summary += `\n\n${unsaved.join(", ")} changed in the Editor. Save it to keep that.`;
}
