using Panelwright.Editor;
using UnityEditor;
using UnityEngine.UIElements;

namespace Panelwright.UI
{
    /// <summary>The conversation, with whatever needs the user's attention pinned above the box they type in.</summary>
    internal sealed class ChatTab : Tab
    {
        /// <summary>Questions can follow each other at once, and a double click must not approve the second.</summary>
        private const double ArmingSeconds = 0.45;

        private Transcript transcript;
        private Composer composer;
        private VisualElement welcome;
        private VisualElement dock;
        private QuestionBlock asked;
        private double armedAt;

        public override string Title => "Chat";

        public override int Order => 0;

        private static bool IsReadOnly => Plugin.Server?.Switches.ReadOnly == true;

        public override void Refresh()
        {
            var conversation = Session.Conversation;
            transcript.Show(conversation);
            welcome.Show(conversation.Blocks.Count == 0);
            RefreshBanners();
            RefreshApproval(conversation.Pending);
            RefreshUndo(conversation);
            dock.Q("activity").Show(conversation.IsRunning && conversation.Pending == null);
            dock.Q<Label>("activity-text").SetText(conversation.Activity + "…");
            dock.Q<Label>("usage").SetText(conversation.Usage.Requests > 0 ? conversation.Usage.InFull() : "");
            dock.Q("new").SetEnabled(Session.IsIdle && conversation.Blocks.Count > 0);
            composer.Refresh();
        }

        protected override VisualElement Build()
        {
            var root = Elements.Load("ChatTab");
            welcome = root.Q("welcome");
            dock = root.Q("dock");
            transcript = new Transcript(root.Q<ScrollView>("scroll"), root.Q("transcript"));
            composer = new Composer(root, Session, Act);
            root.Q<Button>("apply").clicked += () => Act(() => Session.Decide(true));
            root.Q<Button>("reject").clicked += () => Act(() => Session.Decide(false));
            root.Q<Button>("undo").clicked += () => Act(() => Session.Undo(force: false));
            root.Q<Button>("force-undo").clicked += () => Act(() => Session.Undo(force: true));
            root.Q<Button>("new").clicked += () => Act(() => Session.Open(null));
            root.Q<Button>("retry").clicked += () => Act(() => Session.Restart(Preferences.Node));
            root.Q<Button>("dismiss").clicked += () => Act(() => Session.Notice = null);
            root.Q<Button>("failure-settings").clicked += () => GoTo("Settings");
            root.Q<Button>("add-key").clicked += () => GoTo("Settings");
            welcome.Query<Button>(className: "example").ForEach(example => example.clicked += () => Act(() => Session.State.Draft.Text = example.text));
            return root;
        }

        private void RefreshBanners()
        {
            dock.Q("starting").Show(Session.Setup == null && Session.Failure == null);
            dock.Q("failure").Show(Session.Failure != null);
            dock.Q<Label>("failure-text").ShowText(Session.Failure);
            dock.Q("no-key").Show(Session.Setup is { DefaultModel: null } && Preferences.Model.Length == 0 && Session.Notice == null);
            dock.Q("notice").Show(Session.Notice != null);
            dock.Q<Label>("notice-text").ShowText(Session.Notice);
            dock.Q<Label>("problems").ShowText(Session.Setup == null ? null : string.Join("\n", Session.Setup.Problems));
        }

        private void RefreshApproval(QuestionBlock pending)
        {
            var approval = dock.Q("approval");
            approval.Show(pending != null);
            if (pending == null)
            {
                return;
            }

            if (pending != asked)
            {
                asked = pending;
                armedAt = EditorApplication.timeSinceStartup + ArmingSeconds;
            }

            // The risks stand beside the button, where they cannot be scrolled out of sight.
            var risks = pending.Question.Risks;
            approval.EnableInClassList("banner--warning", risks.Count > 0 || pending.IsCall);
            approval.Q("risks").Show(risks.Count > 0);
            var list = approval.Q("risk-list");
            list.Fill(risks, risk => list.AddLabel(risk, "text"));
            approval.Q<Label>("question").SetText(IsReadOnly
                ? "The Editor is set to read-only, in the Tools tab."
                : pending.IsCall ? $"Allow {pending.Question.Name}? It acts at once."
                : $"Apply the change to {Wording.Count(pending.Question.Files.Count, "file")}?");
            approval.Q<Button>("apply").text = pending.IsCall ? "Allow" : risks.Count > 0 ? "Apply anyway" : "Apply";
            approval.Q<Button>("reject").text = pending.IsCall ? "Deny" : "Reject";
            approval.Q("apply").SetEnabled(Session.IsReady && !IsReadOnly && EditorApplication.timeSinceStartup >= armedAt);
            approval.Q("reject").SetEnabled(Session.IsReady);
        }

        private void RefreshUndo(Conversation conversation)
        {
            var bar = dock.Q("undo-bar");
            bar.Show(Session.Setup?.Undoable != null && !conversation.IsRunning);
            bar.SetEnabled(Session.IsIdle && !IsReadOnly);
            bar.Q<Label>("undo-text").SetText($"Last applied: {Session.Setup?.Undoable?.Replace('\n', ' ')}");
            bar.Q("force-undo").Show(conversation.CanForceUndo);
        }
    }
}
