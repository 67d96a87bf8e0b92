using System.Collections.Generic;
using System.Linq;
using UnityEngine;
using UnityEngine.SceneManagement;

namespace Panelwright.Editor.Tools
{
    /// <summary>GameObjects by name or path. Instance ids are avoided: they end with the session, and their API changes.</summary>
    internal static class SceneObjects
    {
        private const int LongestPath = 500;

        public static IEnumerable<Scene> OpenScenes() => Enumerable.Range(0, SceneManager.sceneCount).Select(SceneManager.GetSceneAt);

        /// <summary>What a message calls the scene at this path.</summary>
        public static string Title(string path) => path == "" ? "the untitled scene" : path;

        public static string Path(this GameObject gameObject) => string.Concat(Upwards(gameObject.transform).Reverse().Select(each => $"/{each.name}"));

        /// <summary>The object, then each above it. Empty for null.</summary>
        public static IEnumerable<GameObject> Upwards(Transform transform)
        {
            for (; transform != null; transform = transform.parent)
            {
                yield return transform.gameObject;
            }
        }

        public static IEnumerable<GameObject> Children(this GameObject gameObject) =>
            Enumerable.Range(0, gameObject.transform.childCount).Select(index => gameObject.transform.GetChild(index).gameObject);

        public static IEnumerable<GameObject> SelfAndDescendants(this GameObject gameObject) =>
            gameObject.GetComponentsInChildren<Transform>(true).Select(transform => transform.gameObject);

        public static bool IsCalled(this GameObject gameObject, string nameOrPath) =>
            (nameOrPath.StartsWith('/') ? gameObject.Path() : gameObject.name) == nameOrPath;

        public static string[] NamesIn(string nameOrPath)
        {
            var names = nameOrPath.Trim('/').Split('/');
            if (nameOrPath.Length > LongestPath || !TextFile.IsFit(nameOrPath) || names.Any(name => string.IsNullOrWhiteSpace(name) || name.Any(char.IsControl)))
            {
                throw new ToolException(
                    $"Give the GameObject as a name or a path such as /UI/Menu: at most {LongestPath} characters, with no empty name and no control character.");
            }

            return names;
        }

        /// <summary>The deepest object that exists on the way to a name or path, and the names that are missing below it.</summary>
        public static (GameObject Found, string[] Missing) Find(this SceneDocument document, string nameOrPath)
        {
            // A name may itself hold a slash, so whole names and paths are tried before the path is walked.
            var missing = new Queue<string>(NamesIn(nameOrPath));
            var found = TheOnly(document, nameOrPath, document.Objects.Where(candidate => candidate.IsCalled(nameOrPath)));
            if (found != null)
            {
                missing.Clear();
            }
            else if (document.IsPrefab && document.Roots[0].name != missing.Peek())
            {
                found = nameOrPath.StartsWith('/')
                    ? throw new ToolException($"A prefab has one root, so paths in {document.Path} start with {document.Roots[0].Path()}.")
                    : document.Roots[0];
            }

            while (missing.Count > 0)
            {
                var next = TheOnly(document, nameOrPath, (found == null ? document.Roots : found.Children()).Where(child => child.name == missing.Peek()));
                if (next == null)
                {
                    break;
                }

                found = next;
                missing.Dequeue();
            }

            return (found, missing.ToArray());
        }

        private static GameObject TheOnly(SceneDocument document, string nameOrPath, IEnumerable<GameObject> candidates)
        {
            var matches = candidates.ToList();
            if (matches.Count < 2)
            {
                return matches.FirstOrDefault();
            }

            var paths = matches.Take(10).Select(Path).ToList();
            var cure = paths.Distinct().Count() > 1 ? "Give the full path of one, or a new name" : "Give a new name";
            throw new ToolException($"\"{nameOrPath}\" is ambiguous in {document.Path}: {matches.Count} objects match ({string.Join(", ", paths)}). {cure}.");
        }
    }
}
