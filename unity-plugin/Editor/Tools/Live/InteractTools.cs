using System;
using System.ComponentModel;
using System.Linq;
using System.Threading.Tasks;
using UnityEditor;
using UnityEngine;
using UnityEngine.UIElements;

namespace Panelwright.Editor.Tools
{
    internal enum UiAction
    {
        Click,
        SetValue,
    }

    internal sealed class Interaction
    {
        public string Element;

        [Description("Afterwards, if the element has one")]
        public string Value;

        [Description("What was logged meanwhile, exceptions included")]
        public ConsolePage Console;
    }

    internal static class InteractTools
    {
        [Tool("interact_ui", ToolEffect.Writes, "In play mode, clicks an element or sets its value, as a player would, and returns what that logged.", Group = "play")]
        public static async Task<Interaction> Interact(
            ToolContext context,
            UiAction action,
            [Description(InspectTools.ElementHelp)] string element,
            [Description("For setValue, such as true, 0.5 or a choice")] string value = null,
            [Description(InspectTools.ObjectHelp)] string @object = null)
        {
            if (!EditorApplication.isPlaying || EditorApplication.isPaused)
            {
                throw new ToolException("The UI reacts only while the game runs. Call play_mode with action play first.");
            }

            if (action == UiAction.SetValue && value == null)
            {
                throw new ToolException("setValue needs `value`.");
            }

            var live = LiveElement.Find(@object, element);
            var target = live.Element;
            foreach (var view in live.SelfAndAncestors().OfType<ScrollView>().Where(view => view.contentContainer.Contains(target)))
            {
                view.ScrollTo(target);
            }

            await InspectTools.Repaint(context);
            if (target.panel == null || !live.IsShown() || !target.enabledInHierarchy)
            {
                throw new ToolException($"{LiveElement.Describe(target)} is {(target.enabledInHierarchy ? "hidden" : "disabled")}, so a player could not use it.");
            }

            var act = action == UiAction.Click ? Clicker(target) : FieldValues.Setter(target, value);
            var cursor = ConsoleLog.Cursor;
            try
            {
                act();
            }
            catch (Exception error)
            {
                // The game's fault, not the tool's: it goes where it would after a real click.
                Debug.LogException(error.GetBaseException());
            }

            await InspectTools.Repaint(context);
            return new Interaction { Element = LiveElement.Describe(target), Value = FieldValues.Get(target), Console = ConsoleTools.Read(cursor) };
        }

        /// <summary>The events have no target, so Unity picks one as it does for the mouse.</summary>
        private static Action Clicker(VisualElement target)
        {
            var (panel, point) = (target.panel, target.worldBound.center);
            var hit = panel.Pick(point);
            if (hit == null || (hit != target && !target.Contains(hit)))
            {
                var reason = hit == null || hit.Contains(target) ? "it is off screen, clipped, has no size or ignores the pointer" : $"{LiveElement.Describe(hit)} covers it";
                throw new ToolException($"A click would miss {LiveElement.Describe(target)}: {reason}.");
            }

            Event Mouse(EventType type) => new Event { type = type, mousePosition = point, button = 0, clickCount = 1 };
            return () =>
            {
                using (var down = PointerDownEvent.GetPooled(Mouse(EventType.MouseDown)))
                {
                    panel.visualTree.SendEvent(down);
                }

                using var up = PointerUpEvent.GetPooled(Mouse(EventType.MouseUp));
                panel.visualTree.SendEvent(up);
            };
        }
    }
}
