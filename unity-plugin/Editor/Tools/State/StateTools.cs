using System.Collections.Generic;
using System.ComponentModel;
using System.Linq;
using UnityEditor;
using UnityEngine;
using UnityEngine.SceneManagement;

namespace Panelwright.Editor.Tools
{
    internal sealed class EditorState
    {
        public string UnityVersion;
        public bool Playing;
        public bool Paused;
        public bool Compiling;
        public bool CompileFailed;
        public List<OpenScene> Scenes;

        [Description("Absent while that scene has never been saved")]
        public string ActiveScene;

        public List<Selected> Selection;
        public bool Truncated;
        public int ConsoleCursor;

        internal sealed class OpenScene
        {
            public string Path;
            public bool Loaded;
            public bool Dirty;
        }

        /// <summary>An asset, or a GameObject with its scene.</summary>
        internal sealed class Selected
        {
            public string Asset;
            public string Scene;
            public string Object;
        }
    }

    internal static class StateTools
    {
        private const int MostSelected = 50;

        [Tool("editor_state", ToolEffect.Reads, "The Unity version, play mode, compilation, the open scenes and the selection.", Group = "editor")]
        [Resource("unity://editor/state", "Play mode, compilation, the open scenes and the selection.", MimeType = "application/json", Group = "editor")]
        public static EditorState Read()
        {
            var active = SceneManager.GetActiveScene().path;
            return new EditorState
            {
                UnityVersion = Application.unityVersion,
                Playing = EditorApplication.isPlaying,
                Paused = EditorApplication.isPaused,
                Compiling = Compilation.IsRunning,
                CompileFailed = EditorUtility.scriptCompilationFailed,
                Scenes = SceneObjects.OpenScenes()
                    .Select(scene => new EditorState.OpenScene { Path = scene.path, Loaded = scene.isLoaded, Dirty = scene.isDirty })
                    .ToList(),
                ActiveScene = string.IsNullOrEmpty(active) ? null : active,
                Selection = Selection.objects.Where(selected => selected != null).Take(MostSelected).Select(Describe).ToList(),
                Truncated = Selection.objects.Length > MostSelected,
                ConsoleCursor = ConsoleLog.Cursor,
            };
        }

        private static EditorState.Selected Describe(Object selected) =>
            selected is GameObject gameObject && !EditorUtility.IsPersistent(gameObject)
                ? new EditorState.Selected { Scene = gameObject.scene.path, Object = gameObject.Path() }
                : new EditorState.Selected { Asset = AssetDatabase.GetAssetPath(selected) };
    }
}
