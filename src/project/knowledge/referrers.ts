import { posix } from "node:path";
import { documentOf, resolvedLinks } from "../../uitoolkit/checks/knowledge/documents.js";
import { filesOf, kindOf } from "../../uitoolkit/checks/knowledge/files.js";
import { filesNamedBy } from "../../uitoolkit/checks/knowledge/loading.js";
import { filesDeclaring, scriptOf } from "../../uitoolkit/checks/knowledge/scripts.js";
import type { TypeDeclaration } from "../../uitoolkit/csharp/script.js";
import { resolveResource, resolveUrl, targetOf, unityPathOf } from "../../uitoolkit/references.js";
import { countLines } from "../splices.js";
import { asBuffer } from "../text.js";
import { distinct, type Knowledge, type Link } from "./knowledge.js";

interface Referrer extends Link {
  by: "GUID" | "path" | "class name" | "name";
}

/** These refer to other assets only through their `.meta`. */
const media =
  /\.(png|jpe?g|tga|psd|tiff?|gif|bmp|exr|hdr|wav|mp3|ogg|aiff?|flac|mp4|mov|webm|[ot]tf|fbx|obj|blend|dll|so|zip|pdf)$/i;
const settings = ["EditorBuildSettings", "ProjectSettings", "GraphicsSettings", "QualitySettings", "EditorSettings"];
const urlForm =
  /\b(url|resource)\(\s*(?:&quot;|&apos;|["'])?(.{1,1000}?)(?:&quot;|&apos;|["'])?\s*\)|@import\s+["'](.+?)["']|"(project:[^"]+)"/g;

/**
 * What refers to a file. `known` has the file, and `now` is searched: the same, unless the file has been deleted.
 * A string in C# that only may load it is `by: "name"`.
 */
export function referrersOf(known: Knowledge, path: string, now: Knowledge = known): Referrer[] {
  const found = [
    ...byPath(known, path, now),
    ...byGuid(known.guidOf(path), now),
    ...byString(known, path, now),
    ...byClass(known, path, now),
  ];
  const others = found.filter(({ file }) => file !== path && file !== `${path}.meta`);
  return others.filter(
    (each, index) => others.findIndex(({ file, line }) => file === each.file && line === each.line) === index,
  );
}

function byGuid(guid: string | undefined, { assets }: Knowledge): Referrer[] {
  if (!guid) return [];
  const files = assets.paths().flatMap((path) => (media.test(path) ? [`${path}.meta`] : [path, `${path}.meta`]));
  return [...files, ...settings.map((name) => `ProjectSettings/${name}.asset`)].flatMap((file) => {
    const bytes = asBuffer(assets.bytes(file) ?? new Uint8Array());
    // A binary asset keeps a GUID as bytes, with the halves of each swapped.
    const at = Math.max(bytes.indexOf(guid), bytes.indexOf(Buffer.from(guid.replace(/(.)(.)/g, "$2$1"), "hex")));
    if (at < 0) return [];
    const line = 1 + countLines(bytes.toString("latin1", 0, at));
    return { role: "user", file, line, detail: "refers to its GUID", by: "GUID" } as const;
  });
}

function byPath(known: Knowledge, path: string, now: Knowledge): Referrer[] {
  const at = (file: string, offset: number): Referrer => ({
    ...now.link("user", file, offset, "links it"),
    by: "path",
  });
  const links = filesOf(now, "document").flatMap((file) =>
    resolvedLinks(now, file).flatMap(({ resolution, element }) =>
      targetOf(resolution) === path ? at(file, element.start) : [],
    ),
  );
  const urls = [...filesOf(now, "sheet"), ...filesOf(now, "document")].flatMap((file) => {
    const comments = kindOf(file) === "sheet" ? /\/\*.*?(?:\*\/|$)/gs : /<!--.*?(?:-->|$)/gs;
    const text = (now.text(file) ?? "").replace(comments, (comment) => " ".repeat(comment.length));
    return [...text.matchAll(urlForm)].flatMap(({ 1: form, 2: inside, 3: imported, 4: attribute, index }) => {
      const url = (inside ?? imported ?? attribute ?? "").replaceAll("&amp;", "&");
      const resolution = form === "resource" ? resolveResource(known, url) : resolveUrl(now, file, url);
      return targetOf(resolution) === path ? at(file, index) : [];
    });
  });
  return [...links, ...urls];
}

function byString(known: Knowledge, path: string, now: Knowledge): Referrer[] {
  const { name, base } = posix.parse(path);
  const full = unityPathOf(known, path);
  const isScene = /\.unity$/i.test(path);
  return filesOf(now, "script")
    .filter((file) => now.text(file)?.toLowerCase().includes(name.toLowerCase()))
    .flatMap((file) =>
      now.usesIn(file).literals.flatMap(({ text, start }): Referrer | [] => {
        const resource = resolveResource(known, text, [posix.extname(path).toLowerCase()]);
        const mayLoad =
          (resource.status === "found" && resource.path === path) ||
          (kindOf(path) !== "script" && `/${full}`.endsWith(text.replace(/^\/?/, "/")) && text.endsWith(base)) ||
          filesNamedBy(known, text).includes(path) ||
          (isScene && text === name);
        return mayLoad ? { ...now.quote("user", file, start), by: text === full ? "path" : "name" } : [];
      }),
    );
}

/** Only where a type can stand, so that a method, a variable or an enum's member of that name does not count. */
function usesOfType({ name, namespace, modifiers }: TypeDeclaration): RegExp {
  const qualified = `(?<![\\w.])(?:[\\w.]*${namespace.split(".").at(-1) || "global::"}\\.)?${name}\\b`;
  const before = String.raw`\b(?:new|is|as|static)\s+|(?:typeof|nameof)\(|<|\b(?:class|struct|interface|where)\s+[\w<>]+\s*:[\w\s,.<>]*?`;
  const after = String.raw`\.[A-Za-z_]|>|\[,*\]|<\w|\??[ \t]+(?!(?:is|as|in|when)\b)[A-Za-z_]`;
  const forms = [
    `(?:${before})${qualified}`,
    `${qualified}(?=${after})`,
    `(?<!\\w)\\(${qualified}(?=\\)\\s*[\\w(])`,
    `\\[${name.replace(/Attribute$/, "")}(?=[\\](,])`,
    // The other parts of a partial class may use any of this part's members.
    ...(modifiers.includes("partial") ? [`\\bpartial\\s+\\w+\\s+${name}\\b`] : []),
  ];
  return new RegExp(forms.join("|"));
}

function byClass(known: Knowledge, path: string, now: Knowledge): Referrer[] {
  if (kindOf(path) !== "script") return [];
  const script = scriptOf(known, path);
  const types = script.types.filter(({ modifiers }) => !modifiers.includes("nested"));
  const extensions = [...script.code.matchAll(/\b(\w+)\s*(?:<[^<>()]*>)?\s*\(\s*this\s+\w/g)].map(
    ([, name = ""]) => name,
  );
  const hasNamesake = (name: string): boolean => (filesDeclaring(now).get(name) ?? []).some((file) => file !== path);
  const wanted = [
    ...types.map((type) => ({ name: type.name, pattern: usesOfType(type), isSure: !hasNamesake(type.name) })),
    ...extensions.map((name) => ({ name, pattern: new RegExp(`\\.${name}\\s*[<(]`), isSure: false })),
  ];
  const inCode = filesOf(now, "script").flatMap((file) =>
    wanted.flatMap(({ name, pattern, isSure }): Referrer | [] => {
      if (!now.text(file)?.includes(name.replace(/Attribute$/, ""))) return [];
      const other = scriptOf(now, file);
      const match = pattern.exec(other.code);
      const isOwnField = other.types.some(({ fields }) => ![undefined, name].includes(fields.get(name)));
      if (!match || isOwnField) return [];
      return { ...now.quote("user", file, match.index + match[0].length - 1), by: isSure ? "class name" : "name" };
    }),
  );
  const tags = types.map(({ fullName, name, uxmlName = name }) => fullName.slice(0, -name.length) + uxmlName);
  const inMarkup = filesOf(now, "document").flatMap((file) =>
    documentOf(now, file).elements.flatMap(({ type, attributes, start, localName }) => {
      const source = attributes.get("data-source-type")?.value.split(",")[0];
      const uses = tags.includes(type) || types.some(({ fullName }) => fullName === source);
      return uses ? now.link("user", file, start, `uses it in a ${localName}`) : [];
    }),
  );
  return [...inCode, ...distinct(inMarkup).map((link): Referrer => ({ ...link, by: "class name" }))];
}
