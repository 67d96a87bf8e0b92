import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { InputError } from "../../../src/errors.js";
import type { Workspace } from "../../../src/project/workspace.js";

const steps = [
  "mkdirSync",
  "openSync",
  "writeFileSync",
  "fchmodSync",
  "fsyncSync",
  "renameSync",
  "rmSync",
  "rmdirSync",
];

/**
 * Calls `before` ahead of each call that changes the disk, with the call's number from 1. A write is two steps, so
 * that a fault can leave half a file. Returns a function that ends this and gives the number of steps.
 */
export function onEachStep(before: (step: number, name: string) => void) {
  const real = { ...fs };
  let count = 0;
  let inside = false;
  for (const name of steps) {
    fs[name] = (...args) => {
      if (inside || (name === "openSync" && args[1] === "r")) return real[name](...args);
      inside = true;
      try {
        before(++count, name);
        if (name !== "writeFileSync") return real[name](...args);
        const bytes = Buffer.from(args[1]);
        real.writeFileSync(args[0], bytes.subarray(0, bytes.length >> 1));
        before(++count, name);
        return real.writeFileSync(args[0], bytes.subarray(bytes.length >> 1), { flag: "a" });
      } finally {
        inside = false;
      }
    };
  }
  syncBuiltinESMExports();
  return () => {
    for (const name of steps) fs[name] = real[name];
    syncBuiltinESMExports();
    return count;
  };
}

export type Operation = ["write" | "move" | "remove", string, string];

/** Stages those of the operations that make sense, and always something. */
export function stageAll(workspace: Workspace, operations: Operation[]) {
  for (const [name, path, argument] of [...operations, ["write", "Assets/always.uss", "x"]]) {
    try {
      workspace[name](path, argument);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return workspace;
}

/** A project's files with the random GUIDs of new `.meta` files masked, so that two runs compare. */
export const masked = (files: Record<string, string>) =>
  Object.fromEntries(
    Object.entries(files).map(([path, text]) => [path, text.replace(/^guid: (?!(.)\1{31})\w{32}/m, "guid: new")]),
  );
