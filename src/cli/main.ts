import * as call from "./commands/call.js";
import * as chat from "./commands/chat.js";
import * as check from "./commands/check.js";
import * as doctor from "./commands/doctor.js";
import * as evaluate from "./commands/eval.js";
import * as exec from "./commands/exec.js";
import * as init from "./commands/init.js";
import * as mcp from "./commands/mcp.js";
import * as preview from "./commands/preview.js";
import * as run from "./commands/run.js";
import * as serve from "./commands/serve.js";
import * as skills from "./commands/skills.js";
import * as teach from "./commands/teach.js";
import * as tools from "./commands/tools.js";
import * as trace from "./commands/trace.js";
import * as undo from "./commands/undo.js";
import * as who from "./commands/who.js";
import { runProgram } from "./program.js";

// A command's file only declares it. What it needs is loaded when it runs.
await runProgram([
  run,
  chat,
  undo,
  check,
  preview,
  who,
  teach,
  trace,
  evaluate,
  skills,
  init,
  doctor,
  serve,
  tools,
  call,
  mcp,
  exec,
]);
