using System.Collections.Generic;
using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Linq;
using Newtonsoft.Json;
using UnityEditor;

namespace Panelwright.Editor.Tools
{
    /// <summary>The arguments of attach_ui.</summary>
    internal sealed class AttachOperation
    {
        public string Scene;

        [JsonRequired]
        public string Object;

        [JsonRequired]
        public string Uxml;

        public string PanelSettings;
        public string Controller;
        public int? SortingOrder;
    }

    internal sealed class AttachResult
    {
        public string Scene;
        public string Object;
        public bool Created;
        public string PanelSettings;
    }

    internal class SceneOutcome
    {
        [Description("Open scenes that were changed and are left for the user to save")]
        public List<string> Unsaved;

        [Description("Scenes and prefabs that were not open, and so were saved")]
        public List<string> Saved;
    }

    internal sealed class ApplyResult : SceneOutcome
    {
        [Description("For revert_ui")]
        public string Change;

        public List<AttachResult> Results;
    }

    internal static class WiringTools
    {
        private const int MostOperations = 100;
        private const int LongestLabel = 100;

        [Tool(
            "attach_ui",
            ToolEffect.Writes,
            "Shows a UXML in a scene: gives a GameObject a UIDocument, with PanelSettings and a controller. What is already there is updated, never doubled.",
            Group = "scene")]
        [SuppressMessage("Naming", "CA1720", Justification = "It is the argument's name in the schema.")]
        public static AttachResult Attach(
            [Description("A GameObject's name or path, such as /UI/Menu. It is made if absent")] string @object,
            [Description("The .uxml path")] string uxml,
            [Description(SceneTools.SceneHelp)] string scene = null,
            [Description("An .asset path. Leave it out to use the project's usual one, which is made if there is none")] string panelSettings = null,
            [Description("The .cs path of a MonoBehaviour to add")] string controller = null,
            [Description("Higher draws on top of other documents")] int? sortingOrder = null)
        {
            var operation = new AttachOperation
            {
                Scene = scene,
                Object = @object,
                Uxml = uxml,
                PanelSettings = panelSettings,
                Controller = controller,
                SortingOrder = sortingOrder,
            };
            return Apply(new[] { operation }, "Attach UI").Results[0];
        }

        [Tool("apply_ui", ToolEffect.Writes, "Does several attach_ui operations as one Undo step: all of them, or none.", Group = "scene")]
        public static ApplyResult Apply(AttachOperation[] operations, [Description("Shown in Edit > Undo")] string label)
        {
            if (operations.Length == 0 || operations.Length > MostOperations)
            {
                throw new ToolException($"Give from 1 to {MostOperations} operations in one call.");
            }

            // A slash would start a submenu.
            label = string.Concat(label.Head(LongestLabel).Select(character => char.IsControl(character) || character == '/' ? ' ' : character));
            var id = UiChange.NewId();
            using var edit = new SceneEdit(label, UiChange.FolderOf(id));
            var attachments = operations.Select(operation => new Attachment(operation, edit)).ToList();
            var done = attachments.ConvertAll(attachment => attachment.Apply());
            edit.Keep(() => new UiChange { Label = label, Attachments = done.ConvertAll(each => each.Record), Files = edit.Files.Changes }.Save(id));
            return new ApplyResult { Change = id, Results = done.ConvertAll(each => each.Result), Unsaved = Paths(edit, false), Saved = Paths(edit, true) };
        }

        [Tool("revert_ui", ToolEffect.Writes, "Takes back one apply_ui call and nothing else, or says why it cannot.", Group = "scene")]
        public static SceneOutcome Revert([Description("The id that apply_ui returned")] string change)
        {
            var record = UiChange.Load(change);
            var files = new FileChanges(UiChange.FolderOf(change), record.Files);

            // A file that is as we left it gets its old bytes back. Any other scene is edited.
            var untouched = record.Files.FindAll(file => FileChanges.IsAsLeft(file) && !(HoldsObjects(file) && MustStay(file)));
            foreach (var file in untouched)
            {
                SceneEdit.RefusePrefabMode(ProjectPaths.Writable(file.Path));
                AssetFiles.RequireUnlocked(file.Path);
            }

            var outcome = new SceneOutcome();
            using (var edit = new SceneEdit($"Take back: {record.Label}", UiChange.FolderOf(UiChange.NewId())))
            {
                foreach (var attachment in Enumerable.Reverse(record.Attachments).Where(each => !untouched.Exists(file => file.Path == each.Scene)))
                {
                    if (!SceneDocument.IsOpen(attachment.Scene) && !ProjectPaths.IsFile(attachment.Scene))
                    {
                        throw new ToolException($"Nothing was taken back: {SceneObjects.Title(attachment.Scene)} has been renamed or is gone. Remove {attachment.Object} in the Hierarchy window.");
                    }

                    Detachment.Apply(attachment, edit.Open(attachment.Scene));
                }

                edit.Keep(edit.Files.Forget);
                outcome.Unsaved = Paths(edit, false);
                outcome.Saved = Paths(edit, true).Union(record.Attachments.Select(each => each.Scene).Intersect(untouched.Select(file => file.Path))).ToList();
            }

            // Scenes first, or they would count as users of the assets that were made for them.
            files.Restore(file => untouched.Contains(file) && HoldsObjects(file));
            files.Restore(file => untouched.Contains(file) && !HoldsObjects(file) && !MustStay(file));
            files.Forget();
            return outcome;
        }

        private static bool HoldsObjects(FileChange file) => ProjectPaths.HasEnding(file.Path, ".unity", ".prefab");

        /// <summary>The file of an open scene or of an unsaved asset is never replaced, and an asset that we made stays once something depends on it.</summary>
        private static bool MustStay(FileChange file) =>
            SceneObjects.OpenScenes().Any(scene => scene.path == file.Path) || AssetFiles.HasUnsavedChanges(file.Path) || (file.Backup == null && IsInUse(file.Path));

        private static bool IsInUse(string path) =>
            UiHost.Loaded().Any(host => host.Settings != null && AssetDatabase.GetAssetPath(host.Settings) == path)
            || (ProjectPaths.IsFile(path) && ProjectPaths.All().Any(other =>
                other != path && ProjectPaths.HasEnding(other, ".unity", ".prefab", ".asset") && AssetDatabase.GetDependencies(other, false).Contains(path)));

        private static List<string> Paths(SceneEdit edit, bool borrowed) =>
            edit.Changed.Where(document => document.IsBorrowed == borrowed).Select(document => document.Path).ToList();
    }
}
