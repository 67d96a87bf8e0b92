/** A failure that we foresaw. Its message names the cause and the cure, so it is shown with no stack. */
export class PanelwrightError extends Error {
  constructor(message: string, options?: ErrorOptions) {
    super(message, options);
    this.name = new.target.name;
  }
}

/** Bad usage or unusable input: the caller has to change something before trying again. */
export class InputError extends PanelwrightError {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
