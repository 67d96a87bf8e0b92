using UnityEditor;

namespace UnityDouble;

/// <summary>What a test can do to the Editor from outside, as its user would.</summary>
static class Controls
{
    const string Usings = "using System; using System.Linq; using System.Collections.Generic; using UnityEngine; using UnityEngine.UIElements; using UnityEngine.SceneManagement; "
        + "using UnityEditor; using UnityEditor.SceneManagement; using UnityDouble; using Object = UnityEngine.Object;";

    public static object Run(string name, string argument) => name switch
    {
        "state" => State(),
        "evaluate" => Evaluate(argument),
        "dialog" => EditorLoop.Dialog = argument,
        "reload" => Reload(),
        _ => throw new ArgumentException($"There is no command '{name}'."),
    };

    static int Reload()
    {
        Domain.Reload(Domain.Loaded);
        return Domain.Reloads;
    }

    static object Evaluate(string statements)
    {
        var source = $"{Usings} static class Code {{ static object Run() {{\n#line 1\n{statements}\nreturn null; }} }}";
        var assembly = Compiler.Cached(Compiler.SnippetAssembly, new() { ["snippet"] = source }, Domain.Loaded);
        if (assembly.Image is null) throw new ArgumentException(string.Join('\n', assembly.Messages.Select(message => message.message)));
        // In Unity, each thing that the user does starts an Undo group.
        Undo.IncrementCurrentGroup();
        return Domain.LoadBeside(assembly.Image).GetType("Code").GetMethod("Run", BindingFlags.Static | BindingFlags.NonPublic).Invoke(null, null);
    }

    static object State() => new
    {
        reloads = Domain.Reloads,
        compilations = EditorLoop.Compilations,
        compiling = EditorLoop.IsCompiling,
        compileFailed = EditorUtility.scriptCompilationFailed,
        playing = Application.isPlaying,
        dialog = EditorLoop.Dialog,
        undo = Undo.GroupNames,
        console = Debug.Entries.Select(entry => new { type = entry.Type.ToString(), message = entry.Message, stackTrace = entry.StackTrace }),
        scenes = SceneState.Open.Select(scene => new
        {
            path = scene.Path,
            dirty = scene.IsDirty,
            objects = scene.Roots.SelectMany(root => root.SelfAndDescendants()).Select(found => new { path = PathOf(found.transform), components = found.Components.Select(Describe) }),
        }),
    };

    static string PathOf(Transform transform) => transform ? $"{PathOf(transform.parent)}/{transform.name}" : "";

    /// <summary>The serialized fields, with a reference as its asset's path or its object's name.</summary>
    static object Describe(Component component) => new
    {
        type = component.GetType().Name,
        fields = Serializer.Rewrite(Serializer.Write(component), node =>
            node is Reference reference ? Object.Live.GetValueOrDefault(reference.Id) is { } target ? target.AssetPath ?? target.name : "" : null),
    };
}
