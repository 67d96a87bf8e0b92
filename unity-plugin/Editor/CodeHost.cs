using System;
using System.Collections.Generic;
using System.Linq;
using System.Reflection;
using Panelwright.Core;
using Panelwright.Editor.Tools;
using UnityEditor;
using UnityEngine;
using UnityEngine.SceneManagement;

namespace Panelwright.Editor
{
    /// <summary>The Editor, as snippets and called methods see it.</summary>
    internal sealed class CodeHost : ICodeHost
    {
        private static readonly FieldInfo Seconds = typeof(WaitForSeconds).GetField("m_Seconds", BindingFlags.Instance | BindingFlags.NonPublic);

        public CodeHost()
        {
            Application.logMessageReceivedThreaded += (message, _, type) =>
                Logged?.Invoke(type == LogType.Log ? CodeLogType.Log : type == LogType.Warning ? CodeLogType.Warning : CodeLogType.Error, message);
        }

        public event Action<CodeLogType, string> Logged;

        public string ProjectRoot => Plugin.ProjectRoot;

        public IEnumerable<string> Usings { get; } = new[]
        {
            "UnityEngine", "UnityEngine.UIElements", "UnityEditor", "Object = UnityEngine.Object", "Random = UnityEngine.Random",
        };

        public Type ObjectType => typeof(UnityEngine.Object);

        public object Find(string path, Type type)
        {
            var holders = SceneObjects.OpenScenes().Where(scene => path.StartsWith('/') && scene.isLoaded && Holds(scene, path.Split(':')[0])).ToList();
            if (holders.Count > 1)
            {
                throw new ToolException($"{path} is in several open scenes: {string.Join(", ", holders.Select(scene => scene.path))}. Close all but one.");
            }

            using var document = new SceneDocument(holders.DefaultIfEmpty(SceneManager.GetActiveScene()).First().path);
            return new ObjectReferences(document).Resolve(path, type.Name);
        }

        public Func<bool> WaitFor(object instruction)
        {
            if (instruction is WaitForSeconds)
            {
                // Game time stands still outside play mode.
                var (seconds, gameStart, realStart) = ((float)Seconds.GetValue(instruction), Time.time, EditorApplication.timeSinceStartup);
                return () => (EditorApplication.isPlaying ? Time.time - gameStart : EditorApplication.timeSinceStartup - realStart) >= seconds;
            }

            return instruction is AsyncOperation operation ? () => operation.isDone : null;
        }

        private static bool Holds(Scene scene, string address)
        {
            using var document = new SceneDocument(scene.path);
            return document.Matching(address).Any();
        }
    }
}
