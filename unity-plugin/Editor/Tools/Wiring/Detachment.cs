using System.Linq;
using UnityEditor;
using UnityEngine;
using UnityEngine.UIElements;

namespace Panelwright.Editor.Tools
{
    /// <summary>
    /// Takes back one operation by doing its opposite. Unity's Undo cannot: it would take the user's later steps with it.
    /// What is undone already is left; what the user has built on is refused.
    /// </summary>
    internal static class Detachment
    {
        public static void Apply(AttachRecord record, SceneDocument document)
        {
            var matches = document.Objects.Where(found => found.IsCalled(record.Object)).ToList();
            if (matches.Count > 1)
            {
                throw Refusal(record, "has a namesake now");
            }

            if (matches.Count == 0)
            {
                if (document.Objects.Count(other => HostState.GuidOf(UiHost.On(other)?.Uxml) == record.After.Uxml) > record.OtherUsers)
                {
                    throw Refusal(record, "has been renamed or moved");
                }

                return;
            }

            var target = matches[0];
            var host = UiHost.On(target);
            if (host != null && IsEdited(HostState.Of(host), record))
            {
                throw Refusal(record, $"has had its {host.Component.GetType().Name} changed");
            }

            if (record.CreatedObjects > 0)
            {
                RemoveObjects(record, document, target);
                return;
            }

            RemoveComponents(record, document, target);
            if (host != null && record.Before != null)
            {
                HostState.Set(document, host, Load<VisualTreeAsset>(record.Before.Uxml), Load<PanelSettings>(record.Before.PanelSettings), record.Before.SortingOrder);
            }
        }

        /// <summary>A reference is empty once its file is deleted, which is no edit of the scene.</summary>
        private static bool IsEdited(HostState now, AttachRecord record) =>
            !new[] { "", record.After.Uxml, record.Before?.Uxml }.Contains(now.Uxml)
            || !new[] { "", record.After.PanelSettings, record.Before?.PanelSettings }.Contains(now.PanelSettings)
            || (now.SortingOrder != record.After.SortingOrder && now.SortingOrder != record.Before?.SortingOrder);

        private static void RemoveObjects(AttachRecord record, SceneDocument document, GameObject target)
        {
            var components = target.GetComponents<Component>().Where(component => !(component is Transform)).ToList();
            if (target.transform.childCount > 0
                || components.Count > record.AddedComponents.Count
                || components.Exists(component => component != null && !record.AddedComponents.Contains(component.GetType().FullName)))
            {
                throw Refusal(record, "has been given children or components, which would be lost");
            }

            // The parents that were made for it go too, unless they hold something else by now.
            for (var made = 1; made < record.CreatedObjects && HoldsOnly(target.transform.parent); made++)
            {
                target = target.transform.parent.gameObject;
            }

            document.Destroy(target);
        }

        private static bool HoldsOnly(Transform parent) => parent.childCount == 1 && parent.GetComponents<Component>().Length == 1;

        private static void RemoveComponents(AttachRecord record, SceneDocument document, GameObject target)
        {
            foreach (var typeName in Enumerable.Reverse(record.AddedComponents))
            {
                var components = target.GetComponents<Component>();
                var added = components.LastOrDefault(component => component != null && component.GetType().FullName == typeName);
                if (added != null)
                {
                    document.Destroy(added);
                }
                else if (components.Any(component => component == null))
                {
                    throw Refusal(record, $"has a missing script, which may be {typeName}");
                }
            }
        }

        private static T Load<T>(string guid) where T : Object => AssetDatabase.LoadAssetAtPath<T>(AssetDatabase.GUIDToAssetPath(guid));

        private static ToolException Refusal(AttachRecord record, string reason) =>
            new ToolException($"Nothing was taken back: {record.Object} in {record.Scene} {reason}. Undo that in Unity, or delete the object, and try again.");
    }
}
