using System;
using System.Collections.Generic;
using System.Linq;
using UnityEditor;
using UnityEngine;
using UnityEngine.UIElements;

namespace Panelwright.Editor.Tools
{
    /// <summary>The component that shows a UXML: a UIDocument or, from Unity 6.5, a PanelRenderer.</summary>
    internal abstract class UiHost
    {
        /// <summary>Null before Unity 6.5.</summary>
        public static Type RendererType =>
#if UNITY_6000_5_OR_NEWER
            typeof(PanelRenderer);
#else
            null;
#endif

        public abstract Component Component { get; }

        public abstract VisualTreeAsset Uxml { get; set; }

        public abstract PanelSettings Settings { get; set; }

        public abstract float SortingOrder { get; set; }

        /// <summary>Null while the component is off.</summary>
        public abstract VisualElement Root { get; }

        /// <summary>A host below another of its kind is part of that one's tree, and must keep its PanelSettings.</summary>
        public bool IsNested => Above(Component.transform.parent).Any(host => host.Component.GetType() == Component.GetType());

        public static UiHost On(GameObject gameObject) => gameObject.GetComponents<Component>().Select(Of).FirstOrDefault(host => host != null);

        /// <summary>The hosts on an object and on those above it, nearest first.</summary>
        public static IEnumerable<UiHost> Above(Transform transform) => SceneObjects.Upwards(transform).Select(On).Where(host => host != null);

        /// <summary>Those in any loaded scene, that of DontDestroyOnLoad included.</summary>
        public static IEnumerable<UiHost> Loaded() => Resources.FindObjectsOfTypeAll<UIDocument>()
#if UNITY_6000_5_OR_NEWER
            .Concat<Component>(Resources.FindObjectsOfTypeAll<PanelRenderer>())
#endif
            .Where(component => !EditorUtility.IsPersistent(component))
            .Select(Of);

        private static UiHost Of(Component component) => component switch
        {
            UIDocument document => new DocumentHost(document),
#if UNITY_6000_5_OR_NEWER
            PanelRenderer renderer => new RendererHost(renderer),
#endif
            _ => null,
        };

        private sealed class DocumentHost : UiHost
        {
            private readonly UIDocument document;

            public DocumentHost(UIDocument document) => this.document = document;

            public override Component Component => document;

            public override VisualTreeAsset Uxml { get => document.visualTreeAsset; set => document.visualTreeAsset = value; }

            public override PanelSettings Settings { get => document.panelSettings; set => document.panelSettings = value; }

            public override float SortingOrder { get => document.sortingOrder; set => document.sortingOrder = value; }

            public override VisualElement Root => document.rootVisualElement;
        }

#if UNITY_6000_5_OR_NEWER
        private sealed class RendererHost : UiHost
        {
            private readonly PanelRenderer renderer;

            public RendererHost(PanelRenderer renderer) => this.renderer = renderer;

            public override Component Component => renderer;

            public override VisualTreeAsset Uxml { get => renderer.visualTreeAsset; set => renderer.visualTreeAsset = value; }

            public override PanelSettings Settings { get => renderer.panelSettings; set => renderer.panelSettings = value; }

            public override float SortingOrder { get => renderer.sortingOrder; set => renderer.sortingOrder = (int)value; }

            /// <summary>The root is not public, but a new callback is called with it at once.</summary>
            public override VisualElement Root
            {
                get
                {
                    VisualElement root = null;
                    PanelRenderer.VersionedUIReloadCallback take = (_, element, version) => root = element;
                    renderer.RegisterUIReloadCallback(take);
                    renderer.UnregisterUIReloadCallback(take);
                    return root;
                }
            }
        }
#endif
    }
}
