import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { InputError } from "../errors.js";
import type { ContentPart, ImagePart } from "../models/messages.js";
import { ifPresent } from "../project/files.js";
import type { Project } from "../project/project.js";
import type { ContextItem } from "./protocol.js";

/** In base64 this is 5 MB, the most that every provider takes. */
const MAX_IMAGE_MB = 3.75;

const SIGNATURES: readonly [RegExp, string][] = [
  [/^\x89PNG/, "image/png"],
  [/^\xff\xd8\xff/, "image/jpeg"],
  [/^GIF8/, "image/gif"],
  [/^RIFF.{4}WEBP/s, "image/webp"],
];

/** What the user attached, for the orchestrator. Assets are named, not quoted: the agents can read them. */
export function attachmentsOf(project: Project, context: readonly ContextItem[]): ContentPart[] {
  if (context.length === 0) return [];
  const text = `The user attached these to the request:\n${context.map((item) => `- ${describe(item)}`).join("\n")}`;
  const images = context.filter(({ kind }) => kind === "image").map(({ path }) => readImage(project, path));
  return [{ type: "text", text }, ...images];
}

export function labelOf({ path }: ContextItem): string {
  return path.split(/[\\/]/).at(-1) ?? path;
}

function describe(item: ContextItem): string {
  const quote = JSON.stringify;
  if (item.kind === "object") {
    const scene = item.scene ? quote(item.scene) : "an unsaved scene";
    return `the object ${quote(item.path)} in ${scene}, with the components ${quote(item.components)}`;
  }
  // Where a picture lies on this user's disk is no business of the model's.
  return `the ${item.kind} ${quote(/^(Assets|Packages)\//.test(item.path) ? item.path : labelOf(item))}`;
}

function readImage(project: Project, path: string): ImagePart {
  const file = resolve(project.root, path);
  const stats = ifPresent(() => statSync(file));
  if (!stats?.isFile()) throw new InputError(`The image ${path} is not there. Remove it from the request.`);
  if (stats.size > MAX_IMAGE_MB * 1e6) {
    throw new InputError(`${path} is larger than ${MAX_IMAGE_MB} MB. Attach a smaller copy.`);
  }
  const bytes = readFileSync(file);
  const [, mediaType] = SIGNATURES.find(([signature]) => signature.test(bytes.toString("latin1", 0, 12))) ?? [];
  if (!mediaType) throw new InputError(`${path} is not a PNG, JPEG, GIF or WebP image. Attach a copy as one of these.`);
  return { type: "image", mediaType, base64: bytes.toString("base64") };
}
