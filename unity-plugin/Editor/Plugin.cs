using System;
using System.Linq;
using Panelwright.Core;
using Panelwright.Editor.Tools;
using UnityEditor;
using UnityEditor.Compilation;
using UnityEngine;

namespace Panelwright.Editor
{
    /// <summary>Starts the MCP server in every domain, and ties it to the Editor's life.</summary>
    internal static class Plugin
    {
        public const string PackageName = "com.panelwright.editor";

        /// <summary>Set to 1 to serve in batch mode too, where a build machine would not expect an open port.</summary>
        private const string BatchVariable = "PANELWRIGHT_BATCH";

        private static readonly TimeSpan FrameBudget = TimeSpan.FromMilliseconds(8);
        private static readonly EditorHost Host = new EditorHost();

        /// <summary>Null in asset import workers and, unless asked for, in batch mode.</summary>
        public static EditorServer Server { get; private set; }

        public static string ProjectRoot => Host.ProjectRoot;

        [InitializeOnLoadMethod]
        private static void Start()
        {
            if (AssetDatabase.IsAssetImportWorkerProcess()
                || (Application.isBatchMode && Environment.GetEnvironmentVariable(BatchVariable) != "1"))
            {
                return;
            }

            ConsoleLog.Listen();
            Compilation.Listen();
            CodeTools.Host = new CodeHost();

            // Core has no reference to Unity, so we do not count on TypeCache to have searched it.
            Server = new EditorServer(
                Host,
                TypeCache.GetMethodsWithAttribute<ToolAttribute>().Union(TypeCache.GetMethodsWithAttribute<ResourceAttribute>()).Union(typeof(CodeTools).GetMethods()));
            EditorApplication.update += Update;
            CompilationPipeline.compilationStarted += _ => Server.Activity = "compiling scripts";
            EditorApplication.playModeStateChanged += OnPlayModeChanged;
            AssemblyReloadEvents.beforeAssemblyReload += Server.Suspend;
            EditorApplication.quitting += Server.Stop;
            Server.Start();

            // The rest of a reload can take long, and comes before the first update.
            Server.Activity = "loading scripts";
        }

        private static void Update()
        {
            Server.Activity = Compilation.IsRunning ? "compiling scripts" : PlayModeTools.IsChanging ? "changing play mode" : null;
            if (Server.Pump(FrameBudget))
            {
                Host.Wake();
            }
        }

        private static void OnPlayModeChanged(PlayModeStateChange change)
        {
            if (change == PlayModeStateChange.ExitingEditMode || change == PlayModeStateChange.ExitingPlayMode)
            {
                Server.Activity = "changing play mode";
            }
        }
    }
}
