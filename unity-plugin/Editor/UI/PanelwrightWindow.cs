using System;
using System.Collections.Generic;
using System.Diagnostics.CodeAnalysis;
using System.Linq;
using Panelwright.Editor;
using UnityEditor;
using UnityEngine;
using UnityEngine.UIElements;

namespace Panelwright.UI
{
    /// <summary>Window > Panelwright: a row of tabs over one connection to the service.</summary>
    [SuppressMessage("Design", "CA1001", Justification = "OnDisable releases the session.")]
    internal sealed class PanelwrightWindow : EditorWindow
    {
        private const string StateKey = "Panel";
        private const long FrameMilliseconds = 50;

        /// <summary>The Editor's own server tells nobody of its changes, so the tab is also redrawn this often.</summary>
        private const int FramesPerRedraw = 10;

        // Unity would otherwise carry some private fields through a reload.
        [NonSerialized] private ChatSession session;
        [NonSerialized] private List<(Tab Tab, Button Button)> tabs;
        [NonSerialized] private VisualElement light;
        [NonSerialized] private int frames;

        [MenuItem("Window/Panelwright")]
        private static void Open() => GetWindow<PanelwrightWindow>();

        private void OnEnable()
        {
            titleContent = new GUIContent("Panelwright");
            minSize = new Vector2(360, 360);
        }

        private void CreateGUI()
        {
            if (!Elements.ViewsAreImported)
            {
                // While the package is being installed or updated, its scripts can load before its assets.
                rootVisualElement.schedule.Execute(CreateGUI).ExecuteLater(500);
                return;
            }

            var root = Elements.Load("Window");
            root.style.flexGrow = 1;
            rootVisualElement.Clear();
            rootVisualElement.Add(root);
            session ??= new ChatSession(Plugin.ProjectRoot, Preferences.Node, Session.Load<PanelState>(StateKey));
            light = root.Q("light");
            tabs = new List<(Tab, Button)>();
            foreach (var tab in TypeCache.GetTypesDerivedFrom<Tab>().Select(type => (Tab)Activator.CreateInstance(type)).OrderBy(tab => tab.Order))
            {
                root.Q("pages").AddStyled(tab.Open(session, Redraw), "fill");
                tabs.Add((tab, root.Q("tabs").AddButton(tab.Title, "tab", () => tab.GoTo(tab.Title))));
            }

            Redraw();
            root.schedule.Execute(Frame).Every(FrameMilliseconds);
        }

        private void OnDisable()
        {
            if (session != null)
            {
                Session.Save(StateKey, session.State);
                session.Dispose();
                session = null;

                // Detached pictures free their textures.
                rootVisualElement.Clear();
            }
        }

        private void Frame()
        {
            if (session != null && (session.Pump() || ++frames % FramesPerRedraw == 0))
            {
                Redraw();
            }
        }

        private void Redraw()
        {
            light.EnableInClassList("dot--good", session.Socket != null);
            light.EnableInClassList("dot--bad", session.Failure != null);
            light.tooltip = session.Socket != null ? "Connected" : session.Failure != null ? "The service is not running" : "Starting the service";
            var shown = tabs.Find(entry => entry.Tab.Title == session.State.Tab).Tab ?? tabs[0].Tab;
            foreach (var (tab, button) in tabs)
            {
                button.EnableInClassList("tab--selected", tab == shown);
                tab.Root.Show(tab == shown);
            }

            shown.Refresh();
        }
    }
}
