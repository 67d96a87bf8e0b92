import { posix } from "node:path";
import { percentEncode, type Resolution, resolveResource, resolveUrl, unityPathOf, urlTo } from "../../references.js";
import { closest, didYouMean } from "../../suggest.js";
import type { Span } from "../../text.js";
import { allTerms, parseValue } from "../../uss/values.js";
import { linkExtensions } from "../../uxml/links.js";
import { valueSpan } from "../../uxml/parse.js";
import type { Check, IsFull, Report } from "../check.js";
import { controlOf } from "../knowledge/controls.js";
import { documentOf, includesOf, resolvedLinks } from "../knowledge/documents.js";
import { hasUnseenAssets, invert, isEditorFile, isLeftOut, kindOf } from "../knowledge/files.js";
import { blocksOf, sheetOf } from "../knowledge/sheets.js";
import { type CheckedProject, derive } from "../project.js";

/** A URL, or the path of a resource, where it stands in a file. */
interface Reference extends Span {
  readonly url: string;
  readonly resolution: Resolution;
  readonly isResource?: boolean;
  readonly expects?: readonly string[];
  /** What it costs when it leads nowhere. */
  readonly cost: string;
}

export const checkDocumentReferences: Check = (project, file, report, isFull) => {
  const links = resolvedLinks(project, file).map(({ kind, attribute, resolution }) => ({
    url: attribute.value,
    resolution,
    isResource: attribute.name === "path",
    expects: linkExtensions[kind],
    cost: kind === "Style" ? "The document gets none of its styles." : "Its instances are dropped.",
    ...valueSpan(attribute),
  }));
  const assets = documentOf(project, file).elements.flatMap(({ type, attributes }) =>
    [...attributes.values()].flatMap((attribute): Reference | [] => {
      const { name, value: url } = attribute;
      if (!url || controlOf(project, type)?.builtIn?.attributes.get(name)?.kind !== "asset") return [];
      const isTemplate = name.includes("template");
      if (controlOf(project, type)?.isCustom || (isTemplate && includesOf(project, file).templates.has(url))) return [];
      const expects = isTemplate ? linkExtensions.Template : undefined;
      return {
        url,
        resolution: resolveUrl(project, file, url),
        expects,
        cost: `The ${name} stays empty.`,
        ...valueSpan(attribute),
      };
    }),
  );
  for (const reference of [...links, ...assets, ...inValues(project, file)]) {
    judge(project, file, reference, report, isFull);
  }
};

export const checkSheetReferences: Check = (project, file, report, isFull) => {
  const imports = sheetOf(project, file).imports.map(({ url, start, end }) => ({
    url,
    resolution: resolveUrl(project, file, url),
    expects: linkExtensions.Style,
    cost: "Its rules are left out.",
    start,
    end,
  }));
  for (const reference of [...imports, ...inValues(project, file)]) judge(project, file, reference, report, isFull);
};

function inValues(project: CheckedProject, file: string): Reference[] {
  return blocksOf(project, file).flatMap(({ declarations, inFile }) =>
    declarations
      .filter(({ value }) => value.includes("("))
      .flatMap(({ property, value, valueStart }) =>
        allTerms(parseValue(value)).flatMap((term): Reference | [] => {
          const path = term.kind === "function" && term.name === "resource" && term.args[0];
          const url = term.kind === "url" ? term.value : path && path.kind === "string" ? path.value : undefined;
          if (url === undefined) return [];
          const resolution = path ? resolveResource(project, url) : resolveUrl(project, file, url);
          const span = inFile({ start: valueStart + term.start, end: valueStart + term.end });
          return { url, resolution, isResource: term.kind !== "url", cost: `The ${property} gets no asset.`, ...span };
        }),
      ),
  );
}

function judge(project: CheckedProject, file: string, reference: Reference, report: Report, isFull: IsFull): void {
  const { url, resolution, isResource, expects, cost } = reference;
  const shown = url.replace(/\?.*/, "") || url;
  /** Reports with a fix that rewrites only the path, where that stands in the file just as it reads. */
  const withPath = (
    rule: "reference/stale" | "reference/letter-case" | "reference/missing",
    message: string,
    target: string,
    path: string,
  ): void => {
    const at = (project.text(file) ?? "").slice(reference.start, reference.end).indexOf(shown);
    const span = at < 0 ? reference : { start: reference.start + at, end: reference.start + at + shown.length };
    report(rule, span, message, { target, fix: at < 0 || shown.includes("#") ? undefined : path });
  };
  const urlOf = (path: string): string =>
    /^project:/.test(url)
      ? `project://database/${unityPathOf(project, path).replace(/[ %#?&"'<]/g, percentEncode)}`
      : urlTo(project, file, path);

  if (resolution.status === "invalid") {
    report(
      "reference/missing",
      reference,
      `The URL "${shown.slice(0, 80)}" ${resolution.reason}. ${cost} Write the path of an asset.`,
    );
  } else if (resolution.status === "theme" && resolution.name !== "default") {
    report("reference/missing", reference, `Unity has no theme "${resolution.name}". Write unity-theme://default.`, {
      certain: false,
    });
  } else if (resolution.status === "missing" && !isFull("reference/missing")) {
    const { path, guid } = resolution;
    // The Editor's own icons and fonts load as resources too.
    const meant = isResource ? similarResource(project, url) : similarFile(project, path);
    const mayBeUnitys = !expects && (!url.includes("/") || /^(UIPackageResources|Builtin Skins|Icons)\//i.test(url));
    if (isResource && !meant && (isEditorFile(file) || mayBeUnitys)) return;
    const cause = isResource
      ? `No Resources folder holds "${url}".`
      : `"${shown}" leads to ${path || "no path"}, which does not exist${guid ? ", and no asset has its GUID" : ""}.`;
    const leftOut = [...path.matchAll(/\//g)]
      .map(({ index }) => path.slice(0, index))
      .find((folder) => isLeftOut(project, folder));
    const cure =
      didYouMean(meant && (isResource ? meant : urlTo(project, file, meant))) ||
      (leftOut ? ` ${leftOut} is empty here: restore what it held.` : " Create that file, or correct the path.");
    const message = `${cause} ${cost}${cure}`;
    if (!isResource && meant === shown) withPath("reference/missing", message, path, `/${meant}`);
    else
      report("reference/missing", reference, message, {
        target: path,
        certain: !isResource && !(guid && (leftOut || hasUnseenAssets(project))),
      });
  } else if (resolution.status === "found") {
    const { path, flaw, written } = resolution;
    const extension = posix.extname(path).toLowerCase();
    // A theme holds copies of Unity's images and fonts as sub-assets.
    const isMarkup =
      ["document", "sheet", "script"].includes(kindOf(path) ?? "") && (extension !== ".tss" || expects !== undefined);
    if (expects ? !expects.includes(extension) : isMarkup && !isResource) {
      const message = `${path} is not ${expects ? `a ${expects[0]} file` : "an image, font or data asset"}. ${cost} Point this at one that is.`;
      // Packages add importers that make sheets and documents of other formats.
      report("reference/wrong-type", reference, message, {
        target: path,
        certain: isMarkup || (/^\.(css|xml|html|txt|png)$/.test(extension) && !hasUnseenAssets(project)),
      });
    } else if (flaw === "stale-path") {
      withPath(
        "reference/stale",
        `The GUID leads to ${path}, but the URL's path says ${written}. Unity follows the GUID and warns. Write "${urlOf(path)}".`,
        path,
        urlOf(path),
      );
    } else if (flaw === "unknown-guid") {
      report(
        "reference/stale",
        reference,
        `No asset has this URL's GUID, so Unity follows its path to ${path} and warns. Write "${urlTo(project, file, path)}".`,
        { target: path },
      );
    } else if (flaw === "letter-case") {
      withPath(
        "reference/letter-case",
        `The file is spelled ${path}. "${shown}" fails where letter case counts, as on Linux. Write "${urlOf(path)}".`,
        path,
        urlOf(path),
      );
    }
  }
}

const filesByName = derive((project) => invert(project.paths(), (path) => [posix.basename(path)]));

/** The file of that name whose path is most alike, or one of a similar name in the same folder. */
export function similarFile(project: CheckedProject, missing: string): string | undefined {
  const namesakes = filesByName(project).get(posix.basename(missing));
  if (namesakes)
    return namesakes.find((path) => missing.endsWith(`/${path}`)) ?? closest(missing, namesakes) ?? namesakes[0];
  const folder = `${posix.dirname(missing)}/`;
  const name = closest(
    posix.basename(missing),
    project
      .paths()
      .filter((path) => path.startsWith(folder))
      .map((path) => path.slice(folder.length)),
  );
  return name && folder + name;
}

export function similarResource(project: CheckedProject, missing: string): string | undefined {
  const resources = project.paths().flatMap((path) => /\/Resources\/(.*)\.\w+$/.exec(path)?.[1] ?? []);
  return resources.find((path) => posix.basename(path) === posix.parse(missing).name) ?? closest(missing, resources);
}
