using System;
using System.Collections.Generic;
using System.Globalization;
using UnityEngine.UIElements;

namespace Panelwright.UI
{
    /// <summary>The project's saved conversations, from the panel and from the command line.</summary>
    internal sealed class HistoryTab : Tab
    {
        public override string Title => "History";

        public override int Order => 10;

        public override void Refresh()
        {
            var saved = Session.Setup?.Conversations ?? new List<SavedConversation>();
            Root.Q<Label>("history-note").ShowText(
                Session.Setup == null ? "The service is not connected."
                : Session.Conversation.IsRunning ? "Another conversation can be opened when this task has ended."
                : saved.Count == 0 ? "There is no conversation yet. Each is saved as you go."
                : null);
            var list = Root.Q("conversations");
            list.SetEnabled(Session.IsIdle);
            list.Fill(saved, conversation => Add(list, conversation));
            Root.Q("start-conversation").SetEnabled(Session.IsIdle);
        }

        protected override VisualElement Build()
        {
            var root = Elements.Load("HistoryTab");
            root.Q<Button>("start-conversation").clicked += () => Open(null);
            return root;
        }

        private void Add(VisualElement list, SavedConversation conversation)
        {
            var row = list.AddButton("", "saved", () => Open(conversation.Id));
            row.EnableInClassList("saved--open", conversation.Id == Session.State.Conversation);
            row.AddLabel(conversation.Title, "text");
            if (DateTime.TryParse(conversation.At, CultureInfo.InvariantCulture, DateTimeStyles.None, out var at))
            {
                row.AddLabel(at.ToString("g", CultureInfo.CurrentCulture), "small muted");
            }
        }

        private void Open(string id)
        {
            Session.Open(id);
            GoTo("Chat");
        }
    }
}
