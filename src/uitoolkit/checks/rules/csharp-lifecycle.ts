import type { Subscription } from "../../csharp/script.js";
import type { Check } from "../check.js";
import { ancestryOf, scriptOf, typesNamed } from "../knowledge/scripts.js";

export const checkLifecycle: Check = (project, file, report) => {
  const script = scriptOf(project, file);
  for (const owner of new Set(script.types.map(({ name }) => name))) {
    const early = script.queries.find(
      ({ owner: holder, origin, reachedFrom }) =>
        holder === owner && origin.kind === "document" && reachedFrom.has("Awake") && !reachedFrom.has("OnEnable"),
    );
    if (early) {
      const message = `${owner} queries in Awake, but a UIDocument builds its tree in OnEnable, and anew each time it is enabled. Move the queries to OnEnable.`;
      report("csharp/query-in-awake", early, message);
    }

    const added = script.subscriptions.filter((each) => each.owner === owner && each.adds && !each.onNewElement);
    if (added.length === 0 || !ancestryOf(project, owner).includes("MonoBehaviour")) continue;
    const files = new Set(
      ancestryOf(project, owner).flatMap((name) => typesNamed(project, name).map((type) => type.file)),
    );
    const removed = [...files].flatMap((each) => scriptOf(project, each).subscriptions).filter(({ adds }) => !adds);
    const kept = added.filter((each) => !removed.some((removal) => takesBack(removal, each)));

    const repeated = kept.filter(({ reachedFrom }) => reachedFrom.has("OnEnable"));
    const [first] = repeated;
    if (first) {
      // Enabling the whole GameObject gives the UIDocument a new tree, which has no callbacks yet.
      const cause = `OnEnable adds callbacks that nothing removes, so they run twice if ${owner} is enabled again while its document stays.`;
      const start = repeated.every(({ handler }) => handler) ? "Add" : "Make each lambda a method, and add";
      const removals = [...new Set(repeated.map(({ removal }) => removal))].join(" ");
      report("csharp/callback-not-removed", first, `${cause} ${start} to OnDisable: ${removals}`);
    }
    const once = kept.find(
      ({ reachedFrom }) => !reachedFrom.has("OnEnable") && (reachedFrom.has("Awake") || reachedFrom.has("Start")),
    );
    if (once) {
      const message = `${owner} never removes its callbacks, so they outlive it if the document does. Add them in OnEnable, and remove them in OnDisable.`;
      report("csharp/callback-not-removed", once, message, { severity: "info" });
    }
  }
};

function takesBack(removal: Subscription, addition: Subscription): boolean {
  const isSameEvent = removal.event === addition.event || removal.event === "" || addition.event === "";
  if (!isSameEvent || addition.handler === undefined) return false;
  // Through a variable or a helper's parameter, any handler may be removed.
  const isVariable = (handler = ""): boolean => /^[a-z_]/.test(handler);
  return removal.handler === addition.handler || isVariable(removal.handler) || isVariable(addition.handler);
}
