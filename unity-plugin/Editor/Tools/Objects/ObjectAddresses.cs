using System;
using System.Collections.Generic;
using System.Linq;
using UnityEngine;

namespace Panelwright.Editor.Tools
{
    /// <summary>Paths that tell namesakes apart: in `/Root/Child[1]`, the index counts the siblings of that name.</summary>
    internal static class ObjectAddresses
    {
        public static string Address(this GameObject gameObject) => string.Concat(SceneObjects.Upwards(gameObject.transform).Reverse().Select(each => $"/{StepTo(each)}"));

        /// <summary>These objects and those below them, down to a depth, in the order of the Hierarchy window.</summary>
        public static IEnumerable<(GameObject Object, string Address)> Walk(IEnumerable<GameObject> siblings, string above, int depth) =>
            Trees.Walk(Level(siblings, above, depth), each => Level(each.Object.Children(), each.Address, each.Depth - 1)).Select(each => (each.Object, each.Address));

        public static IEnumerable<GameObject> Matching(this SceneDocument document, string nameOrPath)
        {
            var named = nameOrPath.StartsWith('/') ? new List<GameObject>() : document.Objects.Where(candidate => candidate.name == nameOrPath).ToList();
            return named.Count > 0 ? named : Below(document.Roots, nameOrPath.StartsWith('/') ? nameOrPath.Substring(1) : nameOrPath);
        }

        /// <summary>The one object that a name or path means.</summary>
        public static GameObject Resolve(this SceneDocument document, string nameOrPath)
        {
            var matches = document.Matching(nameOrPath).Take(1000).ToList();
            var where = SceneObjects.Title(document.Path);
            if (matches.Count == 0)
            {
                throw new ToolException($"There is no object \"{nameOrPath.Clip(200)}\" in {where}. find_objects shows what there is.");
            }

            // A name that looks like an index, or holds a slash, can make even an exact address match twice.
            var shown = matches.Take(10).Select(Address).ToList();
            return matches.Count == 1 ? matches[0]
                : shown.Count(address => address == nameOrPath) == 1 ? matches[shown.IndexOf(nameOrPath)]
                : throw new ToolException($"\"{nameOrPath}\" is ambiguous in {where}: {matches.Count} objects match ({string.Join(", ", shown)}). Give one of these paths.");
        }

        private static string Step(string name, int index, int count) => count > 1 || name == "" || name.EndsWith(']') || name.Contains('/') ? $"{name}[{index}]" : name;

        private static string StepTo(GameObject gameObject)
        {
            var parent = gameObject.transform.parent;
            var siblings = parent != null ? parent.gameObject.Children()
                : gameObject.scene.isLoaded ? gameObject.scene.GetRootGameObjects()
                : Enumerable.Empty<GameObject>();
            var name = gameObject.name;
            var namesakes = siblings.Where(sibling => sibling.name == name).ToList();
            return Step(name, Math.Max(0, namesakes.IndexOf(gameObject)), namesakes.Count);
        }

        private static IEnumerable<(GameObject Object, string Address, int Depth)> Level(IEnumerable<GameObject> siblings, string above, int depth) =>
            Numbered(depth < 1 ? Enumerable.Empty<GameObject>() : siblings).Select(each => (each.Object, $"{above}/{Step(each.Name, each.Index, each.Count)}", depth));

        /// <summary>The path is compared with the names that exist, and never split, since a name may hold any character.</summary>
        private static IEnumerable<GameObject> Below(IEnumerable<GameObject> roots, string path) =>
            Trees.Walk(Starting(roots, path), each => Starting(each.Left == "" ? Enumerable.Empty<GameObject>() : each.Object.Children(), each.Left))
                .Where(each => each.Left == "")
                .Select(each => each.Object);

        /// <summary>The siblings with which a path starts, each with what is left of it.</summary>
        private static IEnumerable<(GameObject Object, string Left)> Starting(IEnumerable<GameObject> siblings, string path) =>
            Numbered(siblings).SelectMany(each => new[] { each.Name, $"{each.Name}[{each.Index}]" }
                .Where(step => path == step || path.StartsWith($"{step}/", StringComparison.Ordinal))
                .Select(step => (each.Object, path == step ? "" : path.Substring(step.Length + 1))));

        private static IEnumerable<(GameObject Object, string Name, int Index, int Count)> Numbered(IEnumerable<GameObject> siblings)
        {
            var counts = new Dictionary<string, int>();
            var numbered = new List<(GameObject Object, string Name, int Index)>();
            foreach (var sibling in siblings)
            {
                var name = sibling.name;
                counts.TryGetValue(name, out var index);
                counts[name] = index + 1;
                numbered.Add((sibling, name, index));
            }

            return numbered.Select(each => (each.Object, each.Name, each.Index, counts[each.Name]));
        }
    }
}
