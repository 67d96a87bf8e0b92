using System.Collections.Concurrent;
using System.Text;
using Newtonsoft.Json;
using UnityEditor;
using UnityEditor.SceneManagement;

namespace UnityDouble;

/// <summary>
/// Runs the double on a project: `-projectPath DIR -package DIR [-scene PATH] [-tests]`. It answers one JSON command a
/// line on standard input, and quits when that ends. tests/support/editor.ts is the client.
/// </summary>
static class Program
{
    const int IdleMilliseconds = 5;

    static void Main(string[] args)
    {
        string Option(string name) => args.SkipWhile(argument => argument != name).ElementAtOrDefault(1);

        var replies = new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true };
        Console.SetOut(Console.Error);
        Project.Open(Option("-projectPath"), [Option("-package")]);
        Compiler.IncludeTests = args.Contains("-tests");
        EditorLoop.Start();
        if ((Option("-scene") ?? AssetDatabase.GetAllAssetPaths().FirstOrDefault(path => path.EndsWith(".unity"))) is { Length: > 0 } scene) EditorSceneManager.OpenScene(scene, OpenSceneMode.Single);
        else EditorSceneManager.NewScene(NewSceneSetup.EmptyScene, NewSceneMode.Single);

        var commands = ReadCommands();
        while (!commands.IsCompleted)
        {
            EditorLoop.Turn();
            if (commands.TryTake(out var command)) replies.WriteLine(Answer(command));
            else EditorLoop.Tick.WaitOne(IdleMilliseconds);
        }
        EditorApplication.RaiseQuitting();
        Environment.Exit(0);
    }

    static BlockingCollection<JObject> ReadCommands()
    {
        var commands = new BlockingCollection<JObject>();
        new Thread(() =>
        {
            using var input = new StreamReader(Console.OpenStandardInput(), Encoding.UTF8);
            while (input.ReadLine() is { } line) commands.Add(JObject.Parse(line));
            commands.CompleteAdding();
        }).Start();
        return commands;
    }

    static string Answer(JObject command)
    {
        try
        {
            return JsonConvert.SerializeObject(new { result = Controls.Run((string)command["name"], (string)command["argument"]) });
        }
        catch (Exception error)
        {
            return JsonConvert.SerializeObject(new { error = error.GetBaseException().ToString() });
        }
    }
}
