import { PanelwrightError } from "../../errors.js";

/** Thrown by a tool to send its message back to the model, which may then try again. */
export class ModelRetry extends PanelwrightError {}

/** The model refused, or kept making mistakes until its retries ran out. */
export class AgentError extends PanelwrightError {}

/** A limit on requests, tokens or cost was reached. */
export class UsageLimitError extends PanelwrightError {}
