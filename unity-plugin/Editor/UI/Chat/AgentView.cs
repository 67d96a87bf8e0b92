using UnityEngine.UIElements;

namespace Panelwright.UI
{
    /// <summary>The card of one agent: its task, its tool calls and how it ended.</summary>
    internal sealed class AgentView : IBlockView
    {
        private readonly AgentBlock agent;

        public AgentView(AgentBlock agent) => this.agent = agent;

        public VisualElement Root { get; } = Elements.Load("Agent");

        public void Redraw()
        {
            var light = Root.Q("agent-light");
            light.EnableInClassList("dot--busy", agent.State == "working");
            light.EnableInClassList("dot--good", agent.State == "done");
            light.EnableInClassList("dot--bad", agent.State == "failed");
            Root.Q<Label>("agent-name").SetText(NameOf(agent.Agent));
            Root.Q<Label>("agent-state").SetText(agent.Usage == null ? agent.State : $"{agent.State} · {agent.Usage.Brief()}");
            Root.Q<Label>("agent-task").ShowText(agent.Task);
            var steps = Root.Q("steps");
            steps.Clear();
            foreach (var step in agent.Steps)
            {
                var row = steps.AddBox("step");
                row.AddLabel(step.Name, "step__name");
                row.AddLabel(step.Subject, "small muted text grow");
                if (step.Problem != null)
                {
                    steps.AddLabel(step.Problem, "problem");
                }
            }
        }

        private static string NameOf(string agent) => agent switch
        {
            "orchestrator" => "Orchestrator",
            "uxml" => "UXML",
            "uss" => "USS",
            "csharp" => "C#",
            "scene" => "Scene",
            _ => agent,
        };
    }
}
