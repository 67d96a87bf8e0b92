using System;
using System.Collections.Generic;
using System.Linq;
using Panelwright.Editor.Tools;
using UnityEditor;
using UnityEngine;
using UnityEngine.UIElements;

namespace Panelwright.UI
{
    /// <summary>The box in which a request is written, with its context, mode and model.</summary>
    internal sealed class Composer
    {
        private const string DefaultModel = "Default model";

        private static readonly string[] ImageFilter = { "Images", "png,jpg,jpeg,gif,webp" };

        private readonly ChatSession session;
        private readonly Action<Action> act;
        private readonly VisualElement box;
        private readonly TextField prompt;
        private readonly DropdownField mode;
        private readonly DropdownField model;

        /// <summary>Things may be dropped anywhere on the tab.</summary>
        public Composer(VisualElement tab, ChatSession session, Action<Action> act)
        {
            this.session = session;
            this.act = act;
            box = tab.Q("composer");
            prompt = box.Q<TextField>("prompt");
            mode = box.Q<DropdownField>("mode");
            model = box.Q<DropdownField>("model");
            mode.choices = new List<string> { "Agent", "Plan", "Ask" };

            prompt.RegisterValueChangedCallback(change => act(() => Draft.Text = prompt.value));
            prompt.RegisterCallback<KeyDownEvent>(OnKey, TrickleDown.TrickleDown);
            mode.RegisterValueChangedCallback(change => act(() => session.State.Mode = mode.value.ToLowerInvariant()));
            model.RegisterValueChangedCallback(change => act(() => Preferences.Model = model.value == DefaultModel ? "" : model.value));
            box.Q<Button>("send").clicked += Send;
            box.Q<Button>("stop").clicked += () => act(session.Stop);
            box.Q<Button>("attach-selection").clicked += () => Attach(Selection.objects.Select(Describe));
            box.Q<Button>("attach-image").clicked += PickImage;
            tab.RegisterCallback<DragUpdatedEvent>(_ => DragAndDrop.visualMode = DragAndDropVisualMode.Copy, TrickleDown.TrickleDown);
            tab.RegisterCallback<DragPerformEvent>(OnDrop, TrickleDown.TrickleDown);
        }

        private Draft Draft => session.State.Draft;

        public void Refresh()
        {
            Set(prompt, Draft.Text);
            box.Q("hint").Show(Draft.Text.Length == 0);
            Set(mode, mode.choices.Find(choice => string.Equals(choice, session.State.Mode, StringComparison.OrdinalIgnoreCase)));
            var chosen = Preferences.Model.Length > 0 ? Preferences.Model : DefaultModel;
            var choices = (session.Setup?.Models ?? new List<string>()).Prepend(DefaultModel).Append(chosen).Distinct().ToList();
            if (model.choices?.SequenceEqual(choices) != true)
            {
                model.choices = choices;
            }

            Set(model, chosen);
            var chips = box.Q("context");
            chips.Fill(Draft.Context, item => chips.AddButton($"{Wording.FileName(item.Path)}  ×", "chip", () => act(() => Draft.Context.Remove(item))).tooltip = "Remove");
            box.Q("attach-selection").SetEnabled(Selection.activeObject != null);
            box.Q("send").SetEnabled(session.CanSend);
            box.Q("send").Show(!session.Conversation.CanStop);
            box.Q("stop").Show(session.Conversation.CanStop);
        }

        /// <summary>Setting a field that is being typed in would move its cursor.</summary>
        private static void Set(BaseField<string> field, string value)
        {
            if (field.value != value)
            {
                field.SetValueWithoutNotify(value);
            }
        }

        /// <summary>Null for what is neither an asset nor in a scene.</summary>
        private static ContextItem Describe(UnityEngine.Object selected)
        {
            if (AssetDatabase.GetAssetPath(selected) is { Length: > 0 } path)
            {
                return ContextItem.OfFile(path);
            }

            var gameObject = selected is Component component ? component.gameObject : selected as GameObject;
            return gameObject == null ? null : new ContextItem
            {
                Kind = "object",
                Path = gameObject.Path(),
                Scene = gameObject.scene.path ?? "",
                Components = gameObject.GetComponents<Component>().Select(part => part == null ? "a missing script" : part.GetType().Name).ToList(),
            };
        }

        private void Send() => act(() => session.Send(Preferences.Model, Preferences.SpecialistModel));

        private void OnKey(KeyDownEvent key)
        {
            // Unity sends the key and then its character, and neither may reach the field.
            var isEnter = key.keyCode == KeyCode.Return || key.keyCode == KeyCode.KeypadEnter;
            if (!(key.ctrlKey || key.commandKey) || !(isEnter || key.character == '\n'))
            {
                return;
            }

            key.StopImmediatePropagation();
#if !UNITY_2023_2_OR_NEWER
            key.PreventDefault();
#endif
            if (isEnter)
            {
                Send();
            }
        }

        private void PickImage()
        {
            if (EditorUtility.OpenFilePanelWithFilters("Attach an image", "", ImageFilter) is { Length: > 0 } path)
            {
                Attach(new[] { ContextItem.OfFile(path) });
            }
        }

        private void OnDrop(DragPerformEvent drop)
        {
            DragAndDrop.AcceptDrag();
            drop.StopPropagation();

            // From outside the project only images are of use: the agents cannot read other files there.
            Attach(DragAndDrop.objectReferences.Length > 0
                ? DragAndDrop.objectReferences.Select(Describe)
                : DragAndDrop.paths.Select(ContextItem.OfFile).Where(item => item.Kind == "image"));
        }

        private void Attach(IEnumerable<ContextItem> items) => act(() => items.Where(item => item != null).ToList().ForEach(Draft.Attach));
    }
}
