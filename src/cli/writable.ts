import { accessSync, constants, existsSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { InputError, messageOf } from "../errors.js";

/** Asked before a model is paid, of the place where its work is to be saved. It makes nothing. */
export function requireWritable(path: string, kind: "file" | "folder"): void {
  const target = resolve(path);
  let nearest = target;
  while (!existsSync(nearest) && nearest !== dirname(nearest)) nearest = dirname(nearest);
  const needed = nearest === target ? kind : "folder";
  try {
    if (statSync(nearest).isDirectory() !== (needed === "folder")) throw new Error(`${nearest} is no ${needed}`);
    accessSync(nearest, constants.W_OK);
  } catch (error) {
    throw new InputError(`${path} cannot be written (${messageOf(error)}). Choose another ${kind}.`);
  }
}
