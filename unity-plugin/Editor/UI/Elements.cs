using System;
using System.Collections.Generic;
using System.Linq;
using UnityEditor;
using UnityEngine;
using UnityEngine.UIElements;

namespace Panelwright.UI
{
    /// <summary>How the panel makes and fills its elements. Text set through here is never read as rich text.</summary>
    internal static class Elements
    {
        private const string Folder = "Packages/com.panelwright.editor/Editor/UI/Views/";

        /// <summary>An element may have 65,535 vertices, and a character takes four.</summary>
        private const int MaxLabelLength = 8000;

        public static bool ViewsAreImported => AssetDatabase.LoadAssetAtPath<VisualTreeAsset>(Folder + "Window.uxml") != null;

        /// <summary>A fresh copy of a UXML file in Views.</summary>
        public static VisualElement Load(string view) => AssetDatabase.LoadAssetAtPath<VisualTreeAsset>($"{Folder}{view}.uxml").Instantiate();

        public static void Show(this VisualElement element, bool shown) => element.EnableInClassList("hidden", !shown);

        public static void SetText(this TextElement element, string text)
        {
            element.enableRichText = false;
            element.text = Wording.Plain(text);
        }

        /// <summary>An element with no text is hidden.</summary>
        public static void ShowText(this TextElement element, string text)
        {
            element.SetText(text.Shorten(MaxLabelLength));
            element.Show(!string.IsNullOrEmpty(text));
        }

        public static T AddStyled<T>(this VisualElement parent, T child, string classes)
            where T : VisualElement
        {
            Array.ForEach(classes.Split(' '), child.AddToClassList);
            parent.Add(child);
            return child;
        }

        public static VisualElement AddBox(this VisualElement parent, string classes) => parent.AddStyled(new VisualElement(), classes);

        public static Label AddLabel(this VisualElement parent, string text, string classes)
        {
            var label = parent.AddStyled(new Label(), classes);
            label.ShowText(text);
            return label;
        }

        public static Button AddButton(this VisualElement parent, string text, string classes, Action clicked)
        {
            var button = parent.AddStyled(new Button(clicked), classes);
            button.SetText(text);
            return button;
        }

        /// <summary>All of the code, in as many labels as that takes.</summary>
        public static void AddCode(this VisualElement parent, string code, string classes)
        {
            var font = EditorGUIUtility.Load("Fonts/RobotoMono/RobotoMono-Regular.ttf") as Font;
            foreach (var piece in Pieces(Wording.Preformatted(code)))
            {
                var label = parent.AddLabel(piece, classes);
                if (font != null)
                {
                    label.style.unityFontDefinition = FontDefinition.FromFont(font);
                }
            }
        }

        /// <summary>Cuts a text that is too long for one label, at line ends where it can.</summary>
        public static IEnumerable<string> Pieces(string text)
        {
            var start = 0;
            while (text.Length - start > MaxLabelLength)
            {
                var lineEnd = text.LastIndexOf('\n', start + MaxLabelLength, MaxLabelLength);
                var end = lineEnd > start ? lineEnd : start + MaxLabelLength;
                yield return text.Substring(start, end - start);
                start = lineEnd > start ? end + 1 : end;
            }

            yield return text.Substring(start);
        }

        /// <summary>Shows where it leads, and does nothing until clicked. An asset is selected, never run.</summary>
        public static Button AddLink(this VisualElement parent, Link link) => parent.AddButton(link.Target, "link", () =>
        {
            if (link.IsWeb)
            {
                Application.OpenURL(link.Target);
            }
            else if (AssetDatabase.LoadMainAssetAtPath(link.Target) is { } asset)
            {
                Selection.activeObject = asset;
                EditorGUIUtility.PingObject(asset);
            }
        });

        /// <summary>Refills the element only when the items are not those it was last filled with.</summary>
        public static void Fill<T>(this VisualElement parent, IEnumerable<T> items, Action<T> add)
        {
            var list = items.ToList();
            if (!(parent.userData is List<T> shown && shown.SequenceEqual(list)))
            {
                parent.userData = list;
                parent.Clear();
                list.ForEach(add);
            }
        }
    }
}
