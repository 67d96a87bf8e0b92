using System;
using System.Collections.Generic;
using System.ComponentModel;
using System.Linq;
using System.Text.RegularExpressions;
using UnityEngine;

namespace Panelwright.Editor.Tools
{
    internal sealed class SceneListing
    {
        public string Scene;
        public List<Entry> Objects;
        public bool Truncated;

        internal sealed class Entry
        {
            public string Path;
            public bool Active;
            public List<string> Components;
        }
    }

    internal static class SceneTools
    {
        public const string SceneHelp = "A .unity or .prefab path. Leave it out for the current scene";

        private const int MostObjects = 300;

        [Tool("read_scene", ToolEffect.Reads, "Lists the GameObjects of a scene or prefab, with their components.", Group = "scene")]
        public static SceneListing Read(
            [Description(SceneHelp)] string scene = null,
            [Description("Only this object and those below it, such as /UI")] string under = null)
        {
            using var document = new SceneDocument(SceneDocument.Locate(scene));
            var top = Regex.Replace($"/{under}/", "/+", "/");
            var objects = document.Objects.Where(found => $"{found.Path()}/".StartsWith(top, StringComparison.Ordinal)).Take(MostObjects + 1).ToList();
            return new SceneListing { Scene = document.Path, Objects = objects.Take(MostObjects).Select(Describe).ToList(), Truncated = objects.Count > MostObjects };
        }

        [Resource("unity://scene/{+path}", "The GameObjects of a scene or prefab.", MimeType = "application/json", Group = "scene")]
        private static SceneListing ByPath(string path) => Read(path);

        /// <summary>A component whose script is missing is null.</summary>
        private static SceneListing.Entry Describe(GameObject found) => new SceneListing.Entry
        {
            Path = found.Path(),
            Active = found.activeSelf,
            Components = found.GetComponents<UnityEngine.Component>().Select(component => component == null ? "MonoBehaviour" : component.GetType().Name).ToList(),
        };
    }
}
