using System.Diagnostics;
using UnityEditor;
using UnityEditor.Compilation;
using Debug = UnityEngine.Debug;

namespace UnityDouble;

/// <summary>One turn of the Editor's main loop. As in Unity, compiling starts after the call that asked for it, and runs beside `update`.</summary>
static class EditorLoop
{
    public static readonly Stopwatch Clock = Stopwatch.StartNew();
    public static readonly AutoResetEvent Tick = new(false);

    public static bool CompileIsDue, ReloadIsDue;
    public static int ReloadLocks, Compilations;

    /// <summary>The title of a modal dialog. While there is one, nothing updates.</summary>
    public static string Dialog;

    static Task<List<ScriptAssembly>> compiling;
    static IReadOnlyList<ScriptAssembly> compiled;

    /// <summary>Stays true while a reload is held back, as in Unity.</summary>
    public static bool IsCompiling => CompileIsDue || compiling != null || compiled != null;

    /// <summary>A project with compile errors starts with the assemblies that did build.</summary>
    public static void Start()
    {
        MainThread.Claim();
        AssetDatabase.Refresh();
        CompileIsDue = false;
        var assemblies = Compiler.CompileProject(AssetDatabase.GetAllAssetPaths());
        Report(assemblies);
        Domain.Reload(assemblies.FindAll(assembly => assembly.Image != null));
    }

    public static void Turn()
    {
        if (Dialog != null) return;
        MainThread.RunPosted();
        MainThread.Raise(EditorApplication.update);
        MainThread.Raise(Interlocked.Exchange(ref EditorApplication.delayCall, null));
        PlayerLoop.Frame(EditorApplication.timeSinceStartup);
        AdvanceCompilation();
        if ((ReloadIsDue || compiled != null) && ReloadLocks == 0)
        {
            var assemblies = compiled ?? Domain.Loaded;
            (ReloadIsDue, compiled) = (false, null);
            Domain.Reload(assemblies);
        }
        if (!IsCompiling) PlayMode.Switch();
    }

    static void AdvanceCompilation()
    {
        if (compiling is { IsCompleted: true, Result: var assemblies })
        {
            compiling = null;
            Report(assemblies);
            compiled = EditorUtility.scriptCompilationFailed ? null : assemblies;
            CompilationPipeline.RaiseFinished();
        }
        else if (compiling is null && CompileIsDue)
        {
            CompileIsDue = false;
            Compilations++;
            CompilationPipeline.RaiseStarted();
            var paths = AssetDatabase.GetAllAssetPaths();
            compiling = Task.Run(() => Compiler.CompileProject(paths));
        }
    }

    static void Report(List<ScriptAssembly> assemblies)
    {
        EditorUtility.scriptCompilationFailed = assemblies.Exists(assembly => assembly.Image is null);
        foreach (var assembly in assemblies.Where(assembly => !Domain.Loaded.Any(loaded => loaded.Hash == assembly.Hash)))
        {
            foreach (var message in assembly.Messages)
            {
                if (message.type == CompilerMessageType.Error) Debug.LogError(message.message);
                else Debug.LogWarning(message.message);
            }
            CompilationPipeline.RaiseAssemblyFinished(assembly.Name, assembly.Messages);
        }
    }
}
