using System;
using System.Collections.Generic;
using System.ComponentModel;
using System.Diagnostics;
using System.Linq;
using System.Threading.Tasks;
using UnityEditor;
using UnityEngine;

namespace Panelwright.Editor.Tools
{
    internal enum Condition
    {
        ObjectActive,
        ElementShown,
        SceneLoaded,
        Playing,
        Compiling,
    }

    internal sealed class Waited
    {
        public double Seconds;
    }

    internal static class WaitTools
    {
        private const int LongestWait = 600;

        /// <summary>Checks a tool's limit on waiting.</summary>
        public static TimeSpan Patience(double seconds, string name, int longest = LongestWait) =>
            seconds >= 0 && seconds <= longest ? TimeSpan.FromSeconds(seconds) : throw new ToolException($"{name} must be from 0 to {longest}.");

        [Tool("wait_until", ToolEffect.Reads, "Waits until a condition holds, and fails if the time runs out. To wait for a log message, use read_console.", Group = "play")]
        public static async Task<Waited> Wait(
            ToolContext context,
            Condition condition,
            [Description("The GameObject's name or path, the element's name, or the scene's name or path")] string target = null,
            [Description("For elementShown: what its text or value must be")] string text = null,
            [Description("Wait for the opposite")] bool not = false,
            double timeoutSeconds = 10)
        {
            var patience = Patience(timeoutSeconds, nameof(timeoutSeconds));
            if (string.IsNullOrEmpty(target) != (condition is Condition.Playing or Condition.Compiling) || (text != null && condition != Condition.ElementShown))
            {
                throw new ToolException("objectActive, elementShown and sceneLoaded need `target`, and the others take none. Only elementShown takes `text`.");
            }

            var clock = Stopwatch.StartNew();
            if (!await context.WaitUntil(() => Holds(condition, target, text) != not, patience))
            {
                var texts = text == null ? "" : string.Concat(Shown(target).Take(5).Select(live => $" It reads \"{TextOf(live).Clip(200)}\"."));
                throw new ToolException(FormattableString.Invariant($"After {timeoutSeconds} s, the condition {(not ? "still holds" : "does not hold")}.{texts}"));
            }

            return new Waited { Seconds = Math.Round(clock.Elapsed.TotalSeconds, 2) };
        }

        private static bool Holds(Condition condition, string target, string text) => condition switch
        {
            // Not through the open scenes, which leave out what is marked DontDestroyOnLoad.
            Condition.ObjectActive => Resources.FindObjectsOfTypeAll<GameObject>()
                .Any(found => found.activeInHierarchy && found.scene.isLoaded && (found.IsCalled(target) || (target.Contains('[') && found.Address() == target))),
            Condition.ElementShown => Shown(target).Any(live => text == null || TextOf(live) == text || live.Text == text),
            Condition.SceneLoaded => SceneObjects.OpenScenes().Any(scene => scene.isLoaded && (scene.name == target || scene.path == target)),
            Condition.Playing => EditorApplication.isPlaying,
            _ => Compilation.IsRunning,
        };

        private static string TextOf(LiveElement live) => FieldValues.Get(live.Element) ?? live.Text;

        private static IEnumerable<LiveElement> Shown(string name) => UiHost.Loaded().Any(host => host.Root?.panel != null && !host.IsNested)
            ? LiveElement.Roots(null).SelectMany(root => root.SelfAndDescendants(int.MaxValue)).Where(live => live.Element.name == name && live.IsShown())
            : Enumerable.Empty<LiveElement>();
    }
}
