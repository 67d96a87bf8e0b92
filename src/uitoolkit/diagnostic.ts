/** One finding. Lines and columns count from 1. */
export interface Diagnostic {
  file: string;
  line: number;
  column: number;
  /** `error` is only for what certainly fails in Unity. */
  severity: "error" | "warning" | "info";
  /** A stable id, such as `uss/unknown-property`. */
  rule: string;
  /** The cause and the cure. */
  message: string;
}

export function formatDiagnostic({ file, line, column, severity, rule, message }: Diagnostic): string {
  return `${file}:${line}:${column} ${severity} ${rule}: ${message}`;
}
