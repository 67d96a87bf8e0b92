using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Security.Cryptography;
using UnityEditor;

namespace Panelwright.Editor.Tools
{
    internal sealed class FileChange
    {
        public string Path;

        /// <summary>The name of the copy of the old bytes. Null if the file or folder is new.</summary>
        public string Backup;

        /// <summary>Of the bytes that we left. Null for a folder.</summary>
        public string Hash;
    }

    /// <summary>The files that a scene edit wrote, with their old bytes, since Undo does not cover files.</summary>
    internal sealed class FileChanges
    {
        private readonly string folder;

        public FileChanges(string folder, List<FileChange> changes)
        {
            this.folder = folder;
            Changes = changes;
        }

        public List<FileChange> Changes { get; }

        public static bool IsAsLeft(FileChange change) => change.Hash == HashOf(change.Path);

        /// <summary>Runs an action that writes the file, after making its folders.</summary>
        public void Track(string path, Action write)
        {
            var newFolders = ProjectPaths.SelfAndFolders(path).Skip(1).Where(above => !Directory.Exists(ProjectPaths.OnDisk(above)));
            Changes.AddRange(newFolders.Reverse().Select(above => new FileChange { Path = above }));
            AssetFiles.EnsureFolder(ProjectPaths.FolderOf(path));
            var change = Changes.Find(known => known.Path == path);
            if (change == null)
            {
                change = new FileChange { Path = path, Backup = ProjectPaths.IsFile(path) ? $"{Changes.Count}.bak" : null };
                if (change.Backup != null)
                {
                    Directory.CreateDirectory(folder);
                    File.Copy(ProjectPaths.OnDisk(path), Path.Combine(folder, change.Backup), true);
                }

                Changes.Add(change);
            }

            write();
            change.Hash = HashOf(path);
        }

        /// <summary>Newest first. A new folder goes only if it is empty.</summary>
        public void Restore(Func<FileChange, bool> isWanted)
        {
            foreach (var change in Enumerable.Reverse(Changes).Where(isWanted))
            {
                var onDisk = ProjectPaths.OnDisk(change.Path);
                if (change.Backup != null)
                {
                    File.Copy(Path.Combine(folder, change.Backup), onDisk, true);
                    AssetDatabase.ImportAsset(change.Path, ImportAssetOptions.ForceUpdate | ImportAssetOptions.ForceSynchronousImport);
                }
                else if (!Directory.Exists(onDisk) || !Directory.EnumerateFileSystemEntries(onDisk).Any())
                {
                    AssetDatabase.DeleteAsset(change.Path);
                }
            }
        }

        public void Forget()
        {
            if (Directory.Exists(folder))
            {
                Directory.Delete(folder, true);
            }
        }

        private static string HashOf(string path)
        {
            if (!ProjectPaths.IsFile(path))
            {
                return null;
            }

            using var hash = SHA256.Create();
            using var file = File.OpenRead(ProjectPaths.OnDisk(path));
            return Convert.ToBase64String(hash.ComputeHash(file));
        }
    }
}
