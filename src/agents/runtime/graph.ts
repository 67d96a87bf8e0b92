import { PanelwrightError } from "../../errors.js";

/** A move to a node, with the input that this node takes. `Inputs` maps each node's name to its input. */
export type Move<Inputs, Name extends keyof Inputs = keyof Inputs> = {
  [To in Name]: { to: To; input: Inputs[To] };
}[Name];

export interface GraphEnd<Result> {
  result: Result;
}

export type GraphNodes<Inputs, State, Result> = {
  [Name in keyof Inputs]: {
    /** The nodes that this one may move to. They are drawn, and they are enforced. */
    edges: readonly (keyof Inputs | "end")[];
    run(input: Inputs[Name], state: State): Move<Inputs> | GraphEnd<Result> | Promise<Move<Inputs> | GraphEnd<Result>>;
  };
};

interface GraphRunOptions {
  signal?: AbortSignal | undefined;
  /** 100 unless set, so that no cycle runs for ever. */
  maxSteps?: number;
}

/** A typed state machine whose nodes may call agents. */
export class Graph<Inputs extends Record<string, unknown>, State, Result> {
  readonly #nodes: GraphNodes<Inputs, State, Result>;

  constructor(nodes: GraphNodes<Inputs, State, Result>) {
    this.#nodes = nodes;
  }

  async run(start: Move<Inputs>, state: State, options?: GraphRunOptions): Promise<Result> {
    const steps = this.iterate(start, state, options);
    for (;;) {
      const step = await steps.next();
      if (step.done) return step.value;
    }
  }

  /** Yields each move before its node runs, and last the end. */
  async *iterate(
    start: Move<Inputs>,
    state: State,
    { signal, maxSteps = 100 }: GraphRunOptions = {},
  ): AsyncGenerator<Move<Inputs> | GraphEnd<Result>, Result> {
    let step: Move<Inputs> | GraphEnd<Result> = start;
    for (let count = 0; "to" in step; count++) {
      if (count >= maxSteps) throw new PanelwrightError(`The graph did not end in ${maxSteps} steps. Raise maxSteps.`);
      yield step;
      signal?.throwIfAborted();
      step = await this.#take(step, state);
    }
    yield step;
    return step.result;
  }

  toMermaid(start?: keyof Inputs & string): string {
    const names = Object.keys(this.#nodes);
    // Nodes are drawn under ids, so that any name is safe.
    const idOf = (name: keyof Inputs): string => (name === "end" ? "[*]" : `n${names.indexOf(String(name))}`);
    const labelOf = (name: string): string => name.replace(/[^\w -]/gu, (sign) => `#${sign.codePointAt(0)};`);
    const lines = [
      ...names.map((name) => `state "${labelOf(name)}" as ${idOf(name)}`),
      ...(start === undefined ? [] : [`[*] --> ${idOf(start)}`]),
      ...names.flatMap((name) => (this.#nodes[name]?.edges ?? []).map((to) => `${idOf(name)} --> ${idOf(to)}`)),
    ];
    return ["stateDiagram-v2", ...lines].join("\n  ");
  }

  async #take<Name extends keyof Inputs>(
    move: Move<Inputs, Name>,
    state: State,
  ): Promise<Move<Inputs> | GraphEnd<Result>> {
    const node = this.#nodes[move.to];
    const next = await node.run(move.input, state);
    const to = "to" in next ? next.to : "end";
    if (!node.edges.includes(to)) {
      throw new PanelwrightError(`"${String(move.to)}" moved to "${String(to)}". Add that to its edges.`);
    }
    return next;
  }
}
