using System.Collections.Generic;
using System.ComponentModel;
using System.Linq;
using UnityEditor.SceneManagement;
using UnityEngine.SceneManagement;

namespace Panelwright.Editor.Tools
{
    internal enum SceneAction
    {
        Open,
        Create,
        Save,
        Close,
    }

    internal enum UnsavedChanges
    {
        Refuse,
        Save,
        Discard,
    }

    internal sealed class OpenScenes
    {
        public List<EditorState.OpenScene> Scenes;
        public string ActiveScene;
    }

    /// <summary>Unity's own calls discard changes without a word, or ask in a modal dialog. Neither may happen here.</summary>
    internal static class SceneFileTools
    {
        [Tool("manage_scene", ToolEffect.Destroys, "Opens, creates, saves or closes a scene.", Group = "scene")]
        public static OpenScenes Manage(
            SceneAction action,
            [Description("A .unity path. By default the active scene")] string path = null,
            [Description("A new path to save it as")] string to = null,
            [Description("Open or create beside the open scenes")] bool additive = false,
            [Description("What to do with changes that would be lost")] UnsavedChanges unsaved = UnsavedChanges.Refuse)
        {
            PlayModeTools.RequireEditMode("Scenes are not opened, saved or closed");
            if (action != SceneAction.Save && !string.IsNullOrEmpty(to))
            {
                throw new ToolException("Only save takes to. Give the scene as path.");
            }

            if (string.IsNullOrEmpty(path) && action is SceneAction.Open or SceneAction.Create)
            {
                throw new ToolException("Give the scene's path, such as Assets/Scenes/Menu.unity.");
            }

            path = string.IsNullOrEmpty(path) ? SceneManager.GetActiveScene().path : ProjectPaths.Readable(RequireEnding(path));
            switch (action)
            {
                case SceneAction.Open:
                    Open(path, additive, unsaved);
                    break;
                case SceneAction.Create:
                    Create(AssetPaths.Free(path), additive, unsaved);
                    break;
                case SceneAction.Save:
                    Save(Loaded(path), string.IsNullOrEmpty(to) || ProjectPaths.Spell(to) == path ? path : AssetPaths.Free(RequireEnding(to)));
                    break;
                default:
                    Close(Loaded(path), unsaved);
                    break;
            }

            var state = StateTools.Read();
            return new OpenScenes { Scenes = state.Scenes, ActiveScene = state.ActiveScene };
        }

        private static void Open(string path, bool additive, UnsavedChanges unsaved)
        {
            AssetPaths.Locate(path);
            if (!additive)
            {
                LeaveAll(unsaved);
            }

            if (!additive || !SceneDocument.IsOpen(path))
            {
                EditorSceneManager.OpenScene(path, additive ? OpenSceneMode.Additive : OpenSceneMode.Single);
            }
        }

        private static void Create(string path, bool additive, UnsavedChanges unsaved)
        {
            if (!additive)
            {
                LeaveAll(unsaved);
            }
            else if (SceneDocument.IsOpen(""))
            {
                throw new ToolException("Unity makes no scene beside an untitled one. Save that with to, or leave out additive.");
            }

            // A second camera and light are seldom wanted.
            var setup = additive ? NewSceneSetup.EmptyScene : NewSceneSetup.DefaultGameObjects;
            Save(EditorSceneManager.NewScene(setup, additive ? NewSceneMode.Additive : NewSceneMode.Single), path);
        }

        private static void Save(Scene scene, string path)
        {
            RequireSavable(path);
            AssetFiles.EnsureFolder(ProjectPaths.FolderOf(path));
            AssetBackups.KeepLast(path);
            if (!EditorSceneManager.SaveScene(scene, path))
            {
                throw new ToolException($"Unity could not save {path}. read_console says why.");
            }
        }

        private static void Close(Scene scene, UnsavedChanges unsaved)
        {
            if (SceneObjects.OpenScenes().Count(open => open.isLoaded) == 1)
            {
                throw new ToolException("Unity keeps one scene open. Open another instead.");
            }

            Leave(new[] { scene }, unsaved);
            EditorSceneManager.CloseScene(scene, removeScene: true);
        }

        private static void LeaveAll(UnsavedChanges unsaved)
        {
            var stage = PrefabStageUtility.GetCurrentPrefabStage();
            if (stage != null)
            {
                SceneEdit.RefusePrefabMode(stage.assetPath);
            }

            Leave(SceneObjects.OpenScenes(), unsaved);
        }

        private static void Leave(IEnumerable<Scene> scenes, UnsavedChanges unsaved)
        {
            var dirty = scenes.Where(scene => scene.isDirty).ToList();
            if (dirty.Count > 0 && unsaved == UnsavedChanges.Refuse)
            {
                var names = string.Join(", ", dirty.Select(scene => SceneObjects.Title(scene.path)));
                throw new ToolException($"There are unsaved changes in {names}. Set unsaved to save, or to discard if the user wants them lost.");
            }

            if (unsaved == UnsavedChanges.Save)
            {
                dirty.ForEach(scene => RequireSavable(scene.path));
                dirty.ForEach(scene => Save(scene, scene.path));
            }
        }

        private static void RequireSavable(string path) => AssetFiles.RequireUnlocked(
            path != "" ? ProjectPaths.Writable(path) : throw new ToolException("The untitled scene has no file yet. Save it with to, such as Assets/Scenes/Main.unity."));

        private static Scene Loaded(string path) => SceneDocument.IsOpen(path)
            ? SceneObjects.OpenScenes().First(open => open.path == path)
            : throw new ToolException($"{path} is not open. editor_state lists the open scenes. To save one under a new name, give that as to.");

        private static string RequireEnding(string path) =>
            ProjectPaths.HasEnding(path, ".unity") ? path : throw new ToolException($"\"{path.Clip(200)}\" must be the path of a .unity file.");
    }
}
