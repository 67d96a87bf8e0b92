using System;
using UnityEngine.UIElements;

namespace Panelwright.UI
{
    /// <summary>A page of the window. Every subclass is found and shown, so a new tab needs no other change.</summary>
    internal abstract class Tab
    {
        private Action redraw;

        public abstract string Title { get; }

        /// <summary>Its place in the row, from the left.</summary>
        public abstract int Order { get; }

        public VisualElement Root { get; private set; }

        protected ChatSession Session { get; private set; }

        public VisualElement Open(ChatSession session, Action redrawWindow)
        {
            Session = session;
            redraw = redrawWindow;
            Root = Build();
            return Root;
        }

        public void GoTo(string title) => Act(() => Session.State.Tab = title);

        /// <summary>Shows the present state. It is called often while the tab is in front, so it rebuilds only what has changed.</summary>
        public abstract void Refresh();

        protected abstract VisualElement Build();

        /// <summary>Does what the user asked for, and shows the result at once.</summary>
        protected void Act(Action action)
        {
            action();
            redraw();
        }
    }
}
