using System;
using System.IO;
using System.Reflection;
using Panelwright.Core;
using UnityEditor;
using UnityEngine;

namespace Panelwright.Editor
{
    /// <summary>The Editor, as the server sees it.</summary>
    internal sealed class EditorHost : IEditorHost
    {
        private const string StateKey = "Panelwright.Server";

        /// <summary>Wakes an unfocused Editor from any thread. It is internal to Unity, so we manage without it too.</summary>
        private static readonly Action SignalTick = (Action)typeof(EditorApplication)
            .GetMethod("SignalTick", BindingFlags.Static | BindingFlags.NonPublic | BindingFlags.Public)
            ?.CreateDelegate(typeof(Action));

        public string ProjectRoot { get; } = Path.GetDirectoryName(Application.dataPath);

        public string UnityVersion => Application.unityVersion;

        public string SessionState
        {
            get => UnityEditor.SessionState.GetString(StateKey, "");
            set => UnityEditor.SessionState.SetString(StateKey, value);
        }

        public void Wake() => SignalTick?.Invoke();

        public void Warn(string message) => Debug.LogWarning($"Panelwright: {message}");
    }
}
