using System;
using System.Collections.Generic;
using System.Linq;
using UnityEditor;
using UnityEditor.SceneManagement;

namespace Panelwright.Editor.Tools
{
    /// <summary>Changes to scenes, prefabs and files as one Undo group. Disposing of it before it is kept takes all back.</summary>
    internal sealed class SceneEdit : IDisposable
    {
        private readonly List<SceneDocument> documents = new List<SceneDocument>();
        private readonly string label;
        private readonly int group;
        private bool isKept;

        public SceneEdit(string label, string backupFolder)
        {
            PlayModeTools.RequireEditMode("Scene changes are lost, so they are not made");
            this.label = label;
            Files = new FileChanges(backupFolder, new List<FileChange>());
            Undo.IncrementCurrentGroup();
            group = Undo.GetCurrentGroup();
        }

        public FileChanges Files { get; }

        public IEnumerable<SceneDocument> Changed => documents.Where(document => document.IsChanged);

        public SceneDocument Open(string path)
        {
            var document = documents.Find(open => open.Path == path);
            if (document != null)
            {
                return document;
            }

            if (!SceneDocument.IsOpen(path))
            {
                AssetFiles.RequireUnlocked(ProjectPaths.Writable(path));
                RefusePrefabMode(path);
            }

            documents.Add(document = new SceneDocument(path));
            return document;
        }

        public static void RefusePrefabMode(string path)
        {
            var stage = PrefabStageUtility.GetCurrentPrefabStage();
            if (stage != null && stage.assetPath == path)
            {
                throw new ToolException($"{path} is open in Prefab Mode, where it may have unsaved changes. Close it first.");
            }
        }

        /// <summary>`record` runs once all is saved, and its failure still takes everything back.</summary>
        public void Keep(Action record)
        {
            foreach (var document in Changed.Where(document => document.IsBorrowed))
            {
                AssetBackups.KeepLast(document.Path);
                Files.Track(document.Path, document.Keep);
            }

            record();
            foreach (var document in Changed.Where(document => !document.IsBorrowed))
            {
                document.Keep();
            }

            Undo.SetCurrentGroupName(label);
            Undo.CollapseUndoOperations(group);
            isKept = true;
        }

        public void Dispose()
        {
            if (!isKept)
            {
                Undo.RevertAllDownToGroup(group);
            }

            Undo.IncrementCurrentGroup();
            documents.ForEach(document => document.Dispose());
            if (!isKept)
            {
                Files.Restore(_ => true);
                Files.Forget();
            }
        }
    }
}
