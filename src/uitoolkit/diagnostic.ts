/** One finding. Lines and columns count from 1. */
export interface Diagnostic {
  file: string;
  line: number;
  column: number;
  /** Just past the last character that the finding is about. */
  endLine?: number;
  endColumn?: number;
  /** `error` is only for what certainly fails in Unity. */
  severity: "error" | "warning" | "info";
  /** A stable id, such as `uss/unknown-property`. */
  rule: string;
  /** The cause and the cure. */
  message: string;
  /** The other file that the finding is about: the missing one, or the sheet that should be linked. */
  target?: string;
  /** A repair that cannot change what the author meant. */
  fix?: Fix;
}

/** Replaces a stretch of the file's text, as `Assets.text` gives it. */
export interface Fix {
  start: number;
  end: number;
  text: string;
}

export function formatDiagnostic({ file, line, column, severity, rule, message }: Diagnostic): string {
  return `${file}:${line}:${column} ${severity} ${rule}: ${message}`;
}
