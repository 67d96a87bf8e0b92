using System.Collections.Generic;
using System.Linq;
using UnityEngine.UIElements;

namespace Panelwright.Editor.Tools
{
    /// <summary>An element of a live tree, with the address by which callers can name it.</summary>
    internal sealed class LiveElement
    {
        private LiveElement(VisualElement element, string owner, string path, int depth) => (Element, Owner, Path, Depth) = (element, owner, path, depth);

        public VisualElement Element { get; }

        /// <summary>The path of the GameObject that shows it.</summary>
        public string Owner { get; }

        /// <summary>The child indices that lead to it from the root, such as /0/2.</summary>
        public string Path { get; }

        public int Depth { get; }

        public string Text => Element switch
        {
            TextElement text => text.text,
            Toggle toggle => string.IsNullOrEmpty(toggle.label) ? toggle.text : toggle.label,
            Foldout foldout => foldout.text,
            _ => null,
        };

        /// <summary>The roots of the UI that is showing: all of it, or that of one GameObject.</summary>
        public static List<LiveElement> Roots(string gameObject)
        {
            var showing = UiHost.Loaded().Where(host => host.Root?.panel != null).OrderBy(host => host.SortingOrder).ToList();
            var chosen = showing.FindAll(host => string.IsNullOrEmpty(gameObject) ? !host.IsNested : host.Component.gameObject.IsCalled(gameObject));
            if (chosen.Count == 0)
            {
                throw new ToolException(showing.Count == 0
                    ? "No UI is showing. A UIDocument must be enabled, on an active GameObject, and have PanelSettings."
                    : $"\"{gameObject}\" shows no UI. These do: {string.Join(", ", showing.Take(20).Select(host => host.Component.gameObject.Path()))}.");
            }

            return chosen.ConvertAll(host => new LiveElement(host.Root, host.Component.gameObject.Path(), "/", 0));
        }

        /// <summary>The one element with this name, or else this path, or else this text.</summary>
        public static LiveElement Find(string gameObject, string address)
        {
            var all = Roots(gameObject).SelectMany(root => root.SelfAndDescendants(int.MaxValue)).ToList();
            var matches = all.FindAll(found => found.Element.name == address.TrimStart('#') || found.Path == address);
            if (matches.Count == 0)
            {
                matches = all.FindAll(found => found.Text == address);
                var withText = new HashSet<VisualElement>(matches.Select(found => found.Element));
                matches.RemoveAll(found => found.SelfAndAncestors().Skip(1).Any(withText.Contains));
            }

            return matches.Count switch
            {
                1 => matches[0],
                0 => throw new ToolException($"No element has the name, path or text \"{address.Clip(100)}\". inspect_ui lists them."),
                _ => throw new ToolException(
                    $"\"{address}\" matches {matches.Count} elements ({string.Join(", ", matches.Take(10).Select(found => $"{found.Path} of {found.Owner}"))}). Give `object` and a path."),
            };
        }

        public static string Describe(VisualElement element) =>
            element.GetType().Name + (string.IsNullOrEmpty(element.name) ? string.Concat(element.GetClasses().Take(2).Select(name => $".{name}")) : $"#{element.name}");

        public IEnumerable<LiveElement> SelfAndDescendants(int levels) => Trees.Walk(new[] { this }, above => above.Element.hierarchy.Children()
            .Take(above.Depth - Depth < levels ? int.MaxValue : 0)
            .Select((child, index) => new LiveElement(child, Owner, $"{above.Path.TrimEnd('/')}/{index}", above.Depth + 1)));

        public IEnumerable<VisualElement> SelfAndAncestors()
        {
            for (var element = Element; element != null; element = element.hierarchy.parent)
            {
                yield return element;
            }
        }

        /// <summary>Whether the player could see it, if nothing covers it.</summary>
        public bool IsShown() => Element.visible && SelfAndAncestors().All(element => element.resolvedStyle.display != DisplayStyle.None);
    }
}
