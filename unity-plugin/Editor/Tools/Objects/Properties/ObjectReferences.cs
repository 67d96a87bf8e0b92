using System.Collections.Generic;
using System.Linq;
using Newtonsoft.Json.Linq;
using UnityEditor;
using UnityEngine;
using Object = UnityEngine.Object;

namespace Panelwright.Editor.Tools
{
    /// <summary>References as text: `Assets/a.png`, a GUID, `Assets/a.png#Part`, `/Object` or `/Object:Component`.</summary>
    internal sealed class ObjectReferences
    {
        private readonly SceneDocument document;

        /// <summary>An asset has no document, since it cannot refer to the objects of a scene.</summary>
        public ObjectReferences(SceneDocument document)
        {
            this.document = document;
        }

        public static string Describe(Object target) => target switch
        {
            _ when target == null => null,
            _ when EditorUtility.IsPersistent(target) => AssetPaths.Describe(target),
            GameObject gameObject => gameObject.Address(),
            Component component => $"{component.gameObject.Address()}:{component.Label()}",
            _ => $"({target.GetType().Name} {target.name}, in no asset)",
        };

        /// <summary>The object, or the first of its components or sub-assets, that is of the type.</summary>
        public Object Resolve(JToken value, string typeName)
        {
            var text = value.Type == JTokenType.Null ? "" : JsonValues.Text(value);
            if (text == "")
            {
                return null;
            }

            var candidates = (text[0] == '/' ? InScene(text) : AssetPaths.Objects(text)).Where(candidate => candidate != null).ToList();
            return candidates.Find(candidate => Fits(candidate, typeName))
                ?? throw new ToolException($"expected a {typeName}, but {text} has only {string.Join(", ", candidates.Select(candidate => candidate.GetType().Name).Distinct().Take(10))}");
        }

        /// <summary>To Unity's native side, every script is a MonoBehaviour.</summary>
        private static bool Fits(Object candidate, string typeName) =>
            candidate.GetType().IsCalled(typeName) || typeName == "EditorExtension" || (typeName == nameof(MonoBehaviour) && candidate is ScriptableObject);

        private IEnumerable<Object> InScene(string text)
        {
            if (document == null)
            {
                throw new ToolException("an asset cannot refer to an object in a scene. Give an asset's path, such as Assets/Enemy.prefab");
            }

            var colon = text.LastIndexOf(':');
            if (colon > text.LastIndexOf('/') && !document.Matching(text).Any())
            {
                return new[] { document.Resolve(text.Substring(0, colon)).FindComponent(text.Substring(colon + 1)) };
            }

            var gameObject = document.Resolve(text);
            return gameObject.GetComponents<Component>().Prepend<Object>(gameObject);
        }
    }
}
