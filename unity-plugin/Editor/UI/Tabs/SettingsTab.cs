using System;
using System.Collections.Generic;
using UnityEngine.UIElements;

namespace Panelwright.UI
{
    /// <summary>This user's keys, models and Node. None of it goes into the project.</summary>
    internal sealed class SettingsTab : Tab
    {
        public override string Title => "Settings";

        public override int Order => 50;

        public override void Refresh()
        {
            var keys = Root.Q("keys");
            keys.Fill(Session.Setup?.Keys ?? new List<KeyState>(), key => keys.Add(BuildKey(key)));
            Root.Q("keys-unavailable").Show(Session.Setup == null);
            Root.Q<Label>("settings-notice").ShowText(Session.Notice);
            Root.Q<Label>("default-model").SetText($"Left empty, the model is {Session.Setup?.DefaultModel ?? "chosen once there is a key"}.");

            // The Chat tab sets it too. The field is left alone otherwise, since it may be half typed.
            var model = Root.Q<TextField>("model-name");
            if (model.userData as string != Preferences.Model)
            {
                model.userData = Preferences.Model;
                model.SetValueWithoutNotify(Preferences.Model);
            }
        }

        protected override VisualElement Build()
        {
            var root = Elements.Load("SettingsTab");
            Bind(root.Q<TextField>("model-name"), Preferences.Model, name => Preferences.Model = name);
            Bind(root.Q<TextField>("specialist-model-name"), Preferences.SpecialistModel, name => Preferences.SpecialistModel = name);
            Bind(root.Q<TextField>("node-path"), Preferences.Node, path =>
            {
                Preferences.Node = path;
                if (Session.Failure != null)
                {
                    Session.Restart(Preferences.Node);
                }
            });
            return root;
        }

        private static string NameOf(string provider) => provider switch
        {
            "anthropic" => "Anthropic",
            "openai" => "OpenAI",
            "google" => "Google",
            "openrouter" => "OpenRouter",
            _ => provider,
        };

        private void Bind(TextField field, string value, Action<string> save)
        {
            field.isDelayed = true;
            field.SetValueWithoutNotify(value);
            field.RegisterValueChangedCallback(_ => Act(() => save(field.value)));
        }

        private VisualElement BuildKey(KeyState key)
        {
            var row = Elements.Load("Key");
            var field = row.Q<TextField>("key");
            field.isPasswordField = true;
            row.name = $"key-{key.Provider}";
            row.Q("key-light").EnableInClassList("dot--good", key.Source != "none");
            row.Q<Label>("key-provider").SetText(NameOf(key.Provider));
            row.Q<Label>("key-source").SetText(key.Source == "environment" ? $"from {key.Variable}" : key.Source == "saved" ? "saved" : "no key");
            row.Q("key-entry").Show(key.Source != "environment");
            row.Q("forget-key").Show(key.Source == "saved");
            row.Q<Button>("forget-key").clicked += () => Act(() => Session.SaveKey(key.Provider, null));
            row.Q<Button>("save-key").clicked += () => Act(() =>
            {
                Session.SaveKey(key.Provider, field.value);
                field.SetValueWithoutNotify("");
            });
            return row;
        }
    }
}
