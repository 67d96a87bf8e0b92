const secretName = /(^|_)(API_?KEY|KEY|TOKEN|SECRET|PASSWORD|PASSWD|CREDENTIALS?)(_|$)/i;
const describesASecret = /_(PATH|FILE|DIR|NAME|TYPE|URL)$/i;

/** Shorter values are placeholders such as `none`, and replacing them would garble ordinary words. */
const SHORTEST_SECRET = 8;

/** The keys of well-known services, which may be pasted without being in the environment. */
const keyShape =
  /\b(?:sk-|gh[pousr]_|github_pat_|xox[abpr]-|AIza|glpat-)(?=[\w-]{0,99}\d)(?=[\w-]{0,99}[A-Z])[\w-]{24,}|\bsk-(?:or-v1-)?[\da-f]{32,}/g;

const remembered = new Set<string>();

/** Marks a key that did not come from `process.env`, so that it is stripped as well. */
export function rememberSecret(value: string): void {
  remembered.add(value);
}

function secretsIn(name: string, value: string): string[] {
  if (secretName.test(name) && !describesASecret.test(name)) return [value];
  // A collector's key travels as `name=value,name=value`.
  return /^OTEL_.*HEADERS$/.test(name) ? value.split(",").map((pair) => pair.slice(pair.indexOf("=") + 1)) : [];
}

/** Strips the keys that are known now. Reading the environment is slow, so keep the result for many texts. */
export function createRedactor(): (text: string) => string {
  const secrets = Object.entries(process.env)
    .flatMap(([name, value = ""]) => secretsIn(name, value))
    .concat([...remembered])
    .map((secret) => secret.trim())
    .filter((secret) => secret.length >= SHORTEST_SECRET)
    .flatMap((secret) => [secret, JSON.stringify(secret).slice(1, -1)])
    .sort((a, b) => b.length - a.length);
  return (text) =>
    secrets.reduce((rest, secret) => rest.replaceAll(secret, "[redacted]"), text).replace(keyShape, "[redacted]");
}

/** The text without any key that we can recognise. */
export function redact(text: string): string {
  return createRedactor()(text);
}
