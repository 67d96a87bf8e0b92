import { resolveResource, resolveUrl } from "../../references.js";
import { didYouMean } from "../../suggest.js";
import { linkExtensions } from "../../uxml/links.js";
import type { Check } from "../check.js";
import { scriptOf } from "../knowledge/scripts.js";
import { similarFile, similarResource } from "./references.js";

const literalLoad = /\b(Resources\.Load|LoadAssetAtPath)<(VisualTreeAsset|StyleSheet)>\(\s*"([^"\\\n]+)"\s*\)/g;

/** Never an error: the code may allow for null, or make the file first. */
export const checkLoads: Check = (project, file, report) => {
  const script = scriptOf(project, file);
  for (const { 0: call, 1: method = "", 2: type, 3: path = "", index } of (project.text(file) ?? "").matchAll(
    literalLoad,
  )) {
    // Comments are blank in the code.
    if (project.loose || !script.code.startsWith(method, index)) continue;
    const extensions = type === "StyleSheet" ? linkExtensions.Style : linkExtensions.Template;
    const start = index + call.indexOf('"');
    const say = (cause: string, cure: string, target: string): void =>
      report("reference/missing", { start, end: start + path.length + 2 }, `${cause}, so this loads null.${cure}`, {
        certain: false,
        target,
      });

    if (method === "LoadAssetAtPath") {
      const resolution = resolveUrl(project, file, `/${path.replace(/[%#?]/g, encodeURIComponent)}`);
      if (resolution.status !== "missing") continue;
      say(
        `${path} does not exist`,
        didYouMean(similarFile(project, path)) || " Create that file, or correct the path.",
        path,
      );
      continue;
    }
    const resolution = resolveResource(project, path, extensions);
    const hasExtension = extensions.some((extension) => path.endsWith(extension));
    if (resolution.status !== "missing" && !(resolution.status === "found" && hasExtension)) continue;
    const cure =
      didYouMean(similarResource(project, path)) || " Write its path below a Resources folder, with no extension.";
    say(
      `No Resources folder holds a ${type} "${path}"`,
      cure,
      hasExtension ? resolution.path : resolution.path + extensions[0],
    );
  }
};
