// A second entry, for `call` alone. Scripts call an open Editor again and again, and loading the whole program would
// be most of each call, so the build makes this one small CommonJS file.
import { openProject } from "../project/project.js";
import { alwaysWorksOnFiles } from "../tools/catalog.js";
import { EditorTools } from "../tools/editor/tools.js";
import { orFailure } from "../tools/results.js";
import { declareCall } from "./commands/call.js";
import { interruptible } from "./interrupt.js";
import { runProgram } from "./program.js";
import { type CallFlags, callAndPrint, inputOf } from "./tools/call.js";

async function callEditorOrLoadAll(name: string, flags: CallFlags): Promise<void> {
  const isPlain = !flags.editor && !flags.readOnly && !flags.follow && !alwaysWorksOnFiles(name);
  const editor = isPlain ? new EditorTools(openProject(flags.project)) : undefined;
  if (!editor?.isOpen) {
    await import("./main.js");
    return;
  }
  const input = await inputOf(flags);
  await interruptible((signal) =>
    callAndPrint((options) => orFailure(() => editor.call(name, input, options), signal), flags, signal),
  ).finally(() => editor.channel.close());
}

void runProgram([{ register: (program) => declareCall(program).action(callEditorOrLoadAll) }]);
