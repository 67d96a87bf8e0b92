import { listConversations, loadConversation } from "../agents/task/conversation.js";
import { messageOf } from "../errors.js";
import { version } from "../installation.js";
import { keyVariableSet, providers } from "../models/providers.js";
import { defaultModels } from "../models/registry.js";
import type { Project } from "../project/project.js";
import { readSettings } from "../project/settings.js";
import { lastTask } from "../project/transaction.js";
import { clip } from "./entries.js";
import { keyStates, withSavedKeys } from "./keys.js";
import type { Setup } from "./protocol.js";

const CONVERSATIONS_LISTED = 50;
const TITLE_LENGTH = 120;

/** What the panel offers besides the conversation. One unreadable file costs only its own part. */
export function describeSetup(project: Project, processEnv: NodeJS.ProcessEnv): Setup {
  const problems: string[] = [];
  function attempt<T>(read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      problems.push(messageOf(error));
      return undefined;
    }
  }
  const env = attempt(() => withSavedKeys(processEnv)) ?? processEnv;
  const settings = attempt(() => readSettings(project));
  const undoable = attempt(() => lastTask(project))?.task;
  const suggested = [...providers].flatMap(([name, provider]) =>
    keyVariableSet(provider, env) ? Object.values(provider.defaults ?? {}).map((id) => `${name}:${id}`) : [],
  );
  return {
    version,
    defaultModel: settings?.agentModels.orchestrator ?? settings?.model ?? defaultModels(env)?.orchestrator,
    models: suggested,
    keys: keyStates(processEnv, env),
    conversations: (attempt(() => listConversations(project)) ?? [])
      .slice(0, CONVERSATIONS_LISTED)
      .map((id) => headingOf(project, id)),
    undoable: undoable && clip(undoable, TITLE_LENGTH),
    problems,
  };
}

function headingOf(project: Project, id: string): Setup["conversations"][number] {
  try {
    const { turns } = loadConversation(project, id);
    return { id, title: clip(turns[0]?.request ?? "", TITLE_LENGTH), at: turns.at(-1)?.at ?? "" };
  } catch {
    // Opening it says why.
    return { id, title: "(cannot be read)", at: "" };
  }
}
