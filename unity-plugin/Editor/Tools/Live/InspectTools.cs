using System;
using System.Collections.Generic;
using System.ComponentModel;
using System.Linq;
using System.Threading.Tasks;
using UnityEditor;
using UnityEditorInternal;
using UnityEngine;
using UnityEngine.UIElements;

namespace Panelwright.Editor.Tools
{
    internal sealed class UiTree
    {
        public List<Entry> Elements;
        public bool Truncated;

        internal sealed class Entry
        {
            [Description("The GameObject, on the first element of each tree")]
            public string Object;

            [Description("Child indices from the root")]
            public string Path;

            public string Type;
            public string Name;
            public List<string> Classes;
            public string Text;
            public string Value;

            [Description("x, y, width and height in panel coordinates. Absent if hidden or not laid out yet")]
            public double[] Bounds;

            public bool? Hidden;
            public bool? Disabled;
            public Dictionary<string, string> Style;
        }
    }

    internal static class InspectTools
    {
        public const string ObjectHelp = "Only the UI of this GameObject";
        public const string ElementHelp = "An element's name, its path from inspect_ui, or its text";

        private const int MostElements = 200;
        private const int MostStyled = 60;
        private const int LongestText = 200;

        [Tool("inspect_ui", ToolEffect.Reads, "Lists the live UI Toolkit elements of the open scenes, with their bounds and resolved styles.", Group = "play")]
        public static async Task<UiTree> Inspect(
            ToolContext context,
            [Description(ObjectHelp)] string @object = null,
            [Description(ElementHelp + ". Only it and what is below")] string element = null,
            [Description("How many levels down")] int? depth = null,
            [Description("Add resolved styles")] bool styles = false)
        {
            await Repaint(context);
            var tops = string.IsNullOrEmpty(element) ? LiveElement.Roots(@object) : new List<LiveElement> { LiveElement.Find(@object, element) };
            var most = styles ? MostStyled : MostElements;
            var found = tops.SelectMany(top => top.SelfAndDescendants(depth ?? int.MaxValue)).Take(most + 1).ToList();
            return new UiTree
            {
                Elements = found.Take(most).Select(live => Describe(live, tops.Contains(live), styles)).ToList(),
                Truncated = found.Count > most || found.Exists(live => live.Depth - tops[0].Depth == depth && live.Element.hierarchy.childCount > 0),
            };
        }

        /// <summary>Outside play mode, and in the background, Unity lays out panels only when asked to.</summary>
        public static async Task Repaint(ToolContext context)
        {
            EditorApplication.QueuePlayerLoopUpdate();
            InternalEditorUtility.RepaintAllViews();
            await context.NextFrame();
            await context.NextFrame();
        }

        private static UiTree.Entry Describe(LiveElement live, bool isTop, bool styles)
        {
            var (element, box, isShown) = (live.Element, live.Element.worldBound, live.IsShown());
            var classes = element.GetClasses().Where(name => !name.StartsWith("unity-", StringComparison.Ordinal)).ToList();
            var isSecret = live.SelfAndAncestors().Skip(1).Any(above => above is TextField { isPasswordField: true });
            return new UiTree.Entry
            {
                Object = isTop ? live.Owner : null,
                Path = live.Path,
                Type = element.GetType().Name,
                Name = string.IsNullOrEmpty(element.name) ? null : element.name,
                Classes = classes.Count == 0 ? null : classes,
                Text = string.IsNullOrEmpty(live.Text) || isSecret ? null : live.Text.Clip(LongestText),
                Value = FieldValues.Get(element).Clip(LongestText),
                Bounds = isShown && !float.IsNaN(box.width + box.height) ? new[] { box.x, box.y, box.width, box.height }.Select(number => Math.Round(number, 2)).ToArray() : null,
                Hidden = isShown ? (bool?)null : true,
                Disabled = element.enabledInHierarchy ? (bool?)null : true,
                Style = styles ? StyleOf(element.resolvedStyle) : null,
            };
        }

        private static Dictionary<string, string> StyleOf(IResolvedStyle style)
        {
            static string Keyword(Enum value) => System.Text.RegularExpressions.Regex.Replace(value.ToString(), "(?<=.)[A-Z]", "-$0").ToLowerInvariant();
            static string Hex(Color color) => $"#{ColorUtility.ToHtmlStringRGBA(color)}";
            static string Pixels(params float[] values) => string.Join(" ", values.Select(value => FormattableString.Invariant($"{value:0.##}px")));
            return new Dictionary<string, string>
            {
                ["display"] = Keyword(style.display),
                ["position"] = Keyword(style.position),
                ["flex-direction"] = Keyword(style.flexDirection),
                ["flex-grow"] = FormattableString.Invariant($"{style.flexGrow}"),
                ["align-items"] = Keyword(style.alignItems),
                ["justify-content"] = Keyword(style.justifyContent),
                ["margin"] = Pixels(style.marginTop, style.marginRight, style.marginBottom, style.marginLeft),
                ["padding"] = Pixels(style.paddingTop, style.paddingRight, style.paddingBottom, style.paddingLeft),
                ["color"] = Hex(style.color),
                ["background-color"] = Hex(style.backgroundColor),
                ["font-size"] = Pixels(style.fontSize),
                ["opacity"] = FormattableString.Invariant($"{style.opacity}"),
            };
        }
    }
}
