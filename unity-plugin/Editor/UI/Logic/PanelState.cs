using System.Collections.Generic;

namespace Panelwright.UI
{
    /// <summary>What only the panel knows, and keeps through domain reloads and a closed window. The service keeps the rest.</summary>
    internal sealed class PanelState
    {
        public string Tab = "Chat";
        public string Mode = "agent";
        public Draft Draft = new Draft();

        /// <summary>The request that has no report yet, to be handed back if it comes to nothing.</summary>
        public Draft Sent;

        public string Conversation;

        /// <summary>Tells a new service from a new connection to the old one.</summary>
        public int ServicePid;
    }

    internal sealed class Draft
    {
        public string Text = "";
        public List<ContextItem> Context = new List<ContextItem>();

        public void Attach(ContextItem item)
        {
            if (!Context.Exists(other => other.Path == item.Path && other.Scene == item.Scene))
            {
                Context.Add(item);
            }
        }
    }
}
