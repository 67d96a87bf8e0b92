using System.Collections.Generic;
using System.Linq;
using Panelwright.Core;
using Panelwright.Editor;
using UnityEngine.UIElements;

namespace Panelwright.UI
{
    /// <summary>What the Editor offers to MCP clients, with the switches that the server enforces.</summary>
    internal sealed class ToolsTab : Tab
    {
        private readonly List<(Toggle Switch, Endpoint First)> groups = new List<(Toggle, Endpoint)>();

        public override string Title => "Tools";

        public override int Order => 30;

        public override void Refresh()
        {
            Root.SetEnabled(Plugin.Server != null);
            if (Plugin.Server?.Switches is { } switches)
            {
                Root.Q<Toggle>("read-only").SetValueWithoutNotify(switches.ReadOnly);
                groups.ForEach(group => group.Switch.SetValueWithoutNotify(switches.IsOn(group.First)));
            }
        }

        protected override VisualElement Build()
        {
            var root = Elements.Load("ToolsTab");
            if (Plugin.Server is { } server)
            {
                root.Q<Toggle>("read-only").RegisterValueChangedCallback(change => server.Switches.ReadOnly = change.newValue);
                foreach (var group in server.Tools.Concat<Endpoint>(server.Resources).GroupBy(endpoint => endpoint.Group).OrderBy(group => group.Key))
                {
                    AddGroup(root.Q("groups").AddBox("card"), group, server.Switches);
                }
            }

            return root;
        }

        private void AddGroup(VisualElement card, IGrouping<string, Endpoint> group, Switches switches)
        {
            var toggle = card.AddStyled(new Toggle { name = $"group-{group.Key}", text = Wording.Escaped(group.Key) }, "switch");
            toggle.RegisterValueChangedCallback(change => switches.SetGroup(group.Key, change.newValue));

            // A group counts as on only if its opt-in tools are.
            groups.Add((toggle, group.OrderByDescending(endpoint => endpoint.OptIn).First()));
            foreach (var endpoint in group)
            {
                var row = card.AddBox("row endpoint");
                row.AddLabel(endpoint.Name, "text grow");
                row.AddLabel(
                    endpoint is ResourceEndpoint ? "resource" : endpoint.Effect.ToString().ToLowerInvariant(),
                    endpoint.Effect == ToolEffect.Reads ? "badge" : endpoint.Effect == ToolEffect.Writes ? "badge badge--warning" : "badge badge--bad");
                card.AddLabel(endpoint.Description, "small muted text");
            }
        }
    }
}
