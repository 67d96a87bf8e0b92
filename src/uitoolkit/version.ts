/** A Unity release, such as 2022.3 or 6000.0. */
export interface UnityVersion {
  readonly major: number;
  readonly minor: number;
  readonly patch: number;
  /** As the project or the user wrote it. */
  readonly text: string;
}

export function parseUnityVersion(text: string): UnityVersion | undefined {
  const match = /^(\d{4}|6)(?:\.(\d+))?(?:\.(\d+)(?:[a-z]\w*)?)?$/i.exec(text.trim());
  if (!match) return undefined;
  // Unity markets 6000.x as "Unity 6.x".
  const major = match[1] === "6" ? 6000 : Number(match[1]);
  // With no patch named, the newest one is meant.
  const patch = match[3] === undefined ? Number.POSITIVE_INFINITY : Number(match[3]);
  return { major, minor: Number(match[2] ?? 0), patch, text: text.trim() };
}

export function isAtLeast(version: UnityVersion, major: number, minor = 0, patch = 0): boolean {
  if (version.major !== major) return version.major > major;
  return version.minor === minor ? version.patch >= patch : version.minor > minor;
}

/** A release line as our tables of facts name it, such as "2023.2". */
export type Release = `${number}.${number}`;

/** The newest line whose source those tables were checked against. */
export const newestKnownVersion: UnityVersion = { major: 6000, minor: 7, patch: 0, text: "6000.7" };

export function isFrom(version: UnityVersion, release: Release): boolean {
  const [major = 0, minor] = release.split(".").map(Number);
  return isAtLeast(version, major, minor);
}

/** False for a Unity older or newer than our tables, of which nothing that depends on the version is certain. */
export function isKnownVersion(version: UnityVersion): boolean {
  return isAtLeast(version, 2021, 3) && !isAtLeast(version, newestKnownVersion.major, newestKnownVersion.minor + 1);
}
