using System;
using System.Globalization;
using System.Linq;
using Panelwright.Core;
using Panelwright.Editor;
using UnityEditor;
using UnityEngine.UIElements;

namespace Panelwright.UI
{
    /// <summary>The state of the chat service and of the Editor's MCP server, and the calls that the Editor has had.</summary>
    internal sealed class ConnectionTab : Tab
    {
        public override string Title => "Connection";

        public override int Order => 40;

        public override void Refresh()
        {
            var socket = Session.Socket;
            Root.Q("service-light").EnableInClassList("dot--good", socket != null);
            Root.Q("service-light").EnableInClassList("dot--bad", Session.Failure != null);
            Root.Q<Label>("service-state").ShowText(socket == null
                ? Session.Failure ?? "Starting…"
                : FormattableString.Invariant($"Panelwright {Session.Setup?.Version} on 127.0.0.1:{socket.Port}, process {socket.Pid}"));

            var port = Plugin.Server?.Port ?? 0;
            Root.Q("server-light").EnableInClassList("dot--good", port > 0);
            Root.Q<Label>("server-state").SetText(port > 0 ? FormattableString.Invariant($"http://127.0.0.1:{port}/mcp") : "Not listening");

            var entries = Plugin.Server?.Log.Entries ?? Array.Empty<CallLogEntry>();
            var calls = Root.Q("calls");
            Root.Q("no-calls").Show(entries.Count == 0);
            calls.Fill(entries.Reverse(), entry => Add(calls, entry));
        }

        protected override VisualElement Build()
        {
            var root = Elements.Load("ConnectionTab");
            root.Q<Button>("restart").clicked += () => Act(() => Session.Restart(Preferences.Node));
            root.Q<Button>("show-log").clicked += () => EditorUtility.RevealInFinder(Supervisor.LogFile(Session.ProjectRoot));
            return root;
        }

        private static void Add(VisualElement calls, CallLogEntry entry)
        {
            var call = calls.AddBox("call");
            var row = call.AddBox("row");
            row.AddBox(entry.Outcome == CallOutcome.Succeeded ? "dot dot--good" : entry.Outcome == CallOutcome.Failed ? "dot dot--bad" : "dot dot--warning");
            row.AddLabel(entry.Name, "text grow");
            var time = entry.Time.ToLocalTime().ToString("T", CultureInfo.CurrentCulture);
            row.AddLabel(FormattableString.Invariant($"{entry.Outcome.ToString().ToLowerInvariant()} · {entry.Duration.TotalMilliseconds:N0} ms · {time}"), "small muted");
            call.AddLabel(entry.Arguments == "{}" ? null : entry.Arguments, "small muted text");
            call.AddLabel(entry.Error, "problem");
        }
    }
}
