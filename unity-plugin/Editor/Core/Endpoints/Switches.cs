using System;
using System.Collections.Concurrent;
using System.IO;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace Panelwright.Core
{
    /// <summary>What this user lets clients do in this project. Set on the main thread, and saved at once.</summary>
    internal sealed class Switches
    {
        private const int FormatVersion = 1;

        private readonly string path;
        private readonly Action<string> warn;
        private readonly ConcurrentDictionary<string, bool> groups = new ConcurrentDictionary<string, bool>();
        private volatile bool readOnly;

        public Switches(string projectRoot, Action<string> warn)
        {
            this.warn = warn;
            path = Path.Combine(projectRoot, "UserSettings", "Panelwright", "switches.json");
            try
            {
                Load();
            }
            catch (Exception error) when (error is JsonException || PrivateFile.IsFailure(error))
            {
                // The file may have forbidden writing, so that is the safe guess.
                readOnly = true;
                warn($"{path} cannot be read, so Panelwright is read-only. {error.Message} Mend or delete the file.");
            }
        }

        public event Action Changed;

        public bool ReadOnly
        {
            get => readOnly;
            set
            {
                readOnly = value;
                Save();
            }
        }

        public bool IsOn(Endpoint endpoint) => groups.TryGetValue(endpoint.Group, out var on) ? on : !endpoint.OptIn;

        public void SetGroup(string group, bool on)
        {
            groups[group] = on;
            Save();
        }

        /// <summary>Why this may not run now, or null if it may.</summary>
        public string Refusal(Endpoint endpoint)
        {
            if (!IsOn(endpoint))
            {
                return $"'{endpoint.Name}' is switched off. The user can switch the group '{endpoint.Group}' on in Window > Panelwright.";
            }

            return ReadOnly && endpoint.Effect != ToolEffect.Reads
                ? $"'{endpoint.Name}' changes the project, and the Editor is set to read-only. The user can change that in Window > Panelwright."
                : null;
        }

        private void Load()
        {
            if (!File.Exists(path))
            {
                return;
            }

            var saved = Json.Parse(File.ReadAllText(path));
            if (!JToken.DeepEquals(saved.Member("version"), FormatVersion))
            {
                throw new JsonException($"Its version is not {FormatVersion}: a newer Panelwright may have written it.");
            }

            readOnly = Flag(saved["readOnly"] ?? false);
            foreach (var group in saved["groups"] as JObject ?? new JObject())
            {
                groups[group.Key] = Flag(group.Value);
            }
        }

        private static bool Flag(JToken value) =>
            value.Type == JTokenType.Boolean ? (bool)value : throw new JsonException($"'{value.Path}' must be true or false.");

        private void Save()
        {
            try
            {
                PrivateFile.Write(path, new JObject { ["version"] = FormatVersion, ["readOnly"] = readOnly, ["groups"] = Json.From(groups) });
            }
            catch (Exception error) when (PrivateFile.IsFailure(error))
            {
                warn($"{path} cannot be written, so this switch lasts only until scripts reload. {error.Message}");
            }

            Changed?.Invoke();
        }
    }
}
