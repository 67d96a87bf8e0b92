import { Graph } from "panelwright";

// Each node's name, and the input that it takes.
type Inputs = { draft: string; review: { text: string } };

const naming = new Graph<Inputs, { drafts: number }, string>({
  draft: {
    edges: ["review"],
    run: (idea, state) => ({ to: "review", input: { text: `${idea} ${++state.drafts}` } }),
  },
  review: {
    edges: ["draft", "end"],
    run: ({ text }, { drafts }) => (drafts < 2 ? { to: "draft", input: "Starfall" } : { result: text }),
  },
});

for await (const step of naming.iterate({ to: "draft", input: "Untitled" }, { drafts: 0 })) {
  console.log("to" in step ? step.to : step.result);
}
console.log(naming.toMermaid("draft"));
