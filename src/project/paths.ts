import { posix } from "node:path";
import { InputError } from "../errors.js";

export const pluginName = "com.panelwright.editor";

const longestPath = 400;
const longestName = 200;

const keyFile = /\.(env|pem|key|p8|p12|pfx|ppk|jks|keystore|mobileprovision|ulf)(\.|$)|^id_(rsa|dsa|ecdsa|ed25519)/i;
const keyData =
  /secrets?(?![a-z])|credentials?|passwords?(?![a-z])|keystore|(api|private|access|openai|anthropic)[-_ ]?keys?|(api|access|auth)[-_ ]?tokens?|service[-_]?account|google-?services?|^(auth\.json|(key|gradle)\.properties)/i;
const dataFile = /^[^.]*$|\.(json|txt|csv|ya?ml|toml|ini|cfg|conf|config|properties|plist|xml|asset|bytes)(\.|~?$)/i;
const keyFolder = /\/(secrets|credentials|api[-_ ]?keys)\//i;
const sourceFile = /\.(cs|uxml|uss|tss|unity|prefab)$/i;
const windowsDevice = /^(con|prn|aux|nul|com[0-9¹²³]|lpt[0-9¹²³]) *(\.|$)/i;

/** Names that fold alike are one file on Windows and macOS, and so for Unity. */
export function fold(name: string): string {
  return name.normalize("NFC").toLowerCase();
}

export function extensionOf(path: string): string {
  return posix.extname(path).toLowerCase();
}

/** The folders above a path, outermost first. */
export function foldersAbove(path: string): string[] {
  const names = path.split("/").slice(0, -1);
  return names.map((_, index) => names.slice(0, index + 1).join("/"));
}

/** Respells a path as the names that are there, where only letter case differs. */
export function matchCase(path: string, namesIn: (folder: string) => Iterable<string>): string {
  return path.split("/").reduce((folder, name) => {
    const names = [...namesIn(folder)];
    const folded = fold(name);
    const found = names.includes(name) ? name : names.find((other) => fold(other) === folded);
    return posix.join(folder, found ?? name);
  }, "");
}

export function isIgnoredByUnity(name: string): boolean {
  return /^\.|~$|^cvs$|\.tmp$/i.test(name);
}

/** A path as a model gives it, in our form. */
export function tidyPath(path: string): string {
  if (path.length > longestPath) {
    throw new InputError(`A path can have at most ${longestPath} characters. Use a shorter one.`);
  }
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are what we are looking for
  if (/[\x00-\x1f\x7f]/.test(path)) throw new InputError(`Remove the control character from ${JSON.stringify(path)}.`);
  // UXML and USS write project paths with a leading slash.
  return posix.normalize(path.replaceAll("\\", "/").replace(/^\/(?=(Assets|Packages)\/)/i, "")).replace(/\/$/, "");
}

/** Why a model may not see this file or folder, if it may not. */
export function whyUnreadable(path: string): string | undefined {
  if (!/^(Assets|Packages|ProjectSettings)(\/|$)/.test(path)) {
    return "only paths under Assets/, Packages/ and ProjectSettings/ are open, given from the project's root";
  }
  if (path.includes("/.")) return "hidden files and folders are closed";
  const name = path.slice(path.lastIndexOf("/") + 1).replace(/\.meta$/, "");
  const isKeyData = (keyData.test(name) || (keyFolder.test(path) && name.includes("."))) && dataFile.test(name);
  const holdsKeys = !sourceFile.test(name) && (keyFile.test(name) || isKeyData);
  // A .meta holds no secret, and the GUID in it is needed to follow references.
  return holdsKeys && !path.endsWith(".meta") ? "files that may hold keys are closed" : undefined;
}

/** Why a model may not change this file, if it may not. */
export function whyUnwritable(path: string, packageFolders: readonly string[]): string | undefined {
  const unreadable = whyUnreadable(path);
  if (unreadable) return unreadable;
  if (!["Assets", ...packageFolders].some((folder) => path.startsWith(`${folder}/`))) {
    return "only files under Assets/ and in embedded packages can be changed";
  }
  for (const name of path.split("/")) {
    if (/\.meta$/i.test(name)) return ".meta files are made and moved with their assets, never written directly";
    if (isIgnoredByUnity(name)) return `Unity ignores "${name}", so choose another name`;
    if (/[<>:"|?*]|^ |[ .]$|\p{Surrogate}/u.test(name) || windowsDevice.test(name)) {
      return `"${name}" is no valid name on Windows: avoid < > : " | ? *, a space or dot at either end, and device names`;
    }
    if (Buffer.byteLength(name) > longestName) return `a name can have at most ${longestName} bytes`;
  }
  return undefined;
}
