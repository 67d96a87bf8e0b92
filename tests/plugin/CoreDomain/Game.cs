using System;
using System.Collections;
using System.Collections.Generic;
using System.ComponentModel;
using System.Threading.Tasks;

namespace Panelwright.Core.Testing
{
    /// <summary>Stands in for Unity around evaluation and reflection, and gives them something to call.</summary>
    public sealed class Game : ICodeHost
    {
        private static readonly Door Gate = new Door();

        private static Action<CodeLogType, string> logged;

        internal Game(string projectRoot)
        {
            ProjectRoot = projectRoot;
        }

        event Action<CodeLogType, string> ICodeHost.Logged
        {
            add => logged += value;
            remove => logged -= value;
        }

        public string ProjectRoot { get; }

        IEnumerable<string> ICodeHost.Usings => new[] { "Panelwright.Core.Testing" };

        Type ICodeHost.ObjectType => typeof(Door);

        public static void Warn(object message) => logged?.Invoke(CodeLogType.Warning, $"{message}");

        [Description("Doubles the points, or more.")]
        public static int ScaleScore([Description("Before the bonus")] int points, int factor = 2) => points * factor;

        public static string Greet(string name) => $"Hello, {name}";

        public static string Greet(int name) => $"Number {name}";

        public static bool IsOpen(Door door) => door.IsOpen;

        public static async Task<int> CountLater(int count)
        {
            await Task.Delay(5);
            return count;
        }

        public static IEnumerator Blink()
        {
            Warn("on");
            yield return null;
            Warn("off");
        }

        object ICodeHost.Find(string path, Type type) => path == "/Gate" ? Gate : throw new ToolException($"There is no {path}.");

        Func<bool> ICodeHost.WaitFor(object instruction) => instruction as Func<bool>;
    }

    public sealed class Door
    {
        public bool IsOpen { get; private set; }

        public void Open() => IsOpen = true;
    }

    public sealed class Purse
    {
        public int Coins;

        public int Spend(int price) => price > Coins ? throw new InvalidOperationException("Too dear.") : Coins - price;
    }
}
