namespace UnityEditor.Compilation;

public enum CompilerMessageType { Error, Warning }

public struct CompilerMessage
{
    public string message;
    public string file;
    public int line;
    public int column;
    public CompilerMessageType type;
}

public static partial class CompilationPipeline
{
    public static event Action<object> compilationStarted;
    public static event Action<object> compilationFinished;
    public static event Action<string, CompilerMessage[]> assemblyCompilationFinished;

    public static void RequestScriptCompilation() => EditorLoop.CompileIsDue = true;

    internal static void RaiseStarted() => MainThread.Raise(compilationStarted, new object());
    internal static void RaiseFinished() => MainThread.Raise(compilationFinished, new object());
    internal static void RaiseAssemblyFinished(string name, CompilerMessage[] messages) => MainThread.Raise(assemblyCompilationFinished, $"Library/ScriptAssemblies/{name}.dll", messages);
}
