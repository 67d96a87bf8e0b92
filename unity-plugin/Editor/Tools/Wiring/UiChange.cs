using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text.RegularExpressions;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using Panelwright.Core;
using UnityEditor;
using UnityEngine.UIElements;

namespace Panelwright.Editor.Tools
{
    /// <summary>A host's settings, with assets by GUID.</summary>
    internal sealed class HostState
    {
        public string Uxml;
        public string PanelSettings;
        public float SortingOrder;

        public static HostState Of(UiHost host) =>
            new HostState { Uxml = GuidOf(host.Uxml), PanelSettings = GuidOf(host.Settings), SortingOrder = host.SortingOrder };

        /// <summary>Leaves the scene clean if nothing differs.</summary>
        public static void Set(SceneDocument document, UiHost host, VisualTreeAsset uxml, PanelSettings settings, float sortingOrder)
        {
            settings = host.IsNested ? host.Settings : settings;
            if (host.Uxml != uxml || host.Settings != settings || host.SortingOrder != sortingOrder)
            {
                document.Change(host.Component, () => (host.Settings, host.Uxml, host.SortingOrder) = (settings, uxml, sortingOrder));
            }
        }

        public static string GuidOf(UnityEngine.Object asset) => asset == null ? "" : AssetDatabase.AssetPathToGUID(AssetDatabase.GetAssetPath(asset));
    }

    /// <summary>What one operation did.</summary>
    internal sealed class AttachRecord
    {
        public string Scene;
        public string Object;

        /// <summary>How many of the last names in <see cref="Object"/> were made.</summary>
        public int CreatedObjects;

        public List<string> AddedComponents;

        /// <summary>How many other objects showed the UXML. If ours is gone and there are more, it was renamed.</summary>
        public int OtherUsers;

        /// <summary>Null if the host was added.</summary>
        public HostState Before;

        public HostState After;
    }

    /// <summary>The stored account of one apply_ui call. Unlike Unity's Undo history, it outlasts the Editor.</summary>
    internal sealed class UiChange
    {
        private const int CurrentVersion = 1;
        private const int Kept = 50;

        public int Version = CurrentVersion;
        public string Label;

        [JsonRequired]
        public List<AttachRecord> Attachments;

        [JsonRequired]
        public List<FileChange> Files;

        private static string Store => ProjectPaths.OnDisk("Library/Panelwright/ui-changes");

        /// <summary>Ids sort by age.</summary>
        public static string NewId() => FormattableString.Invariant($"{DateTime.UtcNow:yyyyMMddHHmmssfff}-{Guid.NewGuid().ToString("N").Head(8)}");

        public static string FolderOf(string id) => Regex.IsMatch(id, @"\A\d{17}-[0-9a-f]{8}\z")
            ? Path.Combine(Store, id)
            : throw new ToolException("`change` must be an id that apply_ui returned.");

        public static UiChange Load(string id)
        {
            var file = Path.Combine(FolderOf(id), "change.json");
            if (!File.Exists(file))
            {
                throw new ToolException($"There is no record of change {id}: it was taken back already, or is older than the last {Kept}, or Library/ was cleared.");
            }

            try
            {
                var json = Json.Parse(File.ReadAllText(file));
                return json.Member("version") is JValue { Value: long and > CurrentVersion }
                    ? throw new ToolException($"Change {id} was made by a newer Panelwright. Update the plugin to take it back.")
                    : json.ToObject<UiChange>(Json.Serializer);
            }
            catch (JsonException)
            {
                throw new ToolException($"The record of change {id} is damaged. Use Edit > Undo, or remove the UI in the Hierarchy window.");
            }
        }

        public void Save(string id)
        {
            Directory.CreateDirectory(FolderOf(id));
            File.WriteAllText(Path.Combine(FolderOf(id), "change.json"), Json.Write(Json.From(this)));
            foreach (var old in Directory.GetDirectories(Store).OrderByDescending(folder => folder, StringComparer.Ordinal).Skip(Kept))
            {
                Directory.Delete(old, true);
            }
        }
    }
}
