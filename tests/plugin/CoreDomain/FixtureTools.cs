using System;
using System.IO;
using System.Threading.Tasks;

namespace Panelwright.Core.Testing
{
    /// <summary>Tools whose every change is a line in <c>effects.log</c>, so that a test can count them.</summary>
    public static class FixtureTools
    {
        [Tool("echo", ToolEffect.Reads, "Returns the text.")]
        public static string Echo(string text) => text;

        [Tool("append", ToolEffect.Writes, "Makes one change.", Group = "files")]
        public static string Append(string line, bool thenReload = false)
        {
            File.AppendAllText(Path.Combine(Domain.Current.ProjectRoot, "effects.log"), line + "\n");
            Domain.Current.ReloadRequested |= thenReload;
            return line;
        }

        [Tool("append_in_steps", ToolEffect.Writes, "Makes three changes, some frames apart.", Group = "files")]
        public static async Task<string> AppendInSteps(ToolContext context, string line, int frames)
        {
            var results = new string[3];
            for (var step = 0; step < results.Length; step++)
            {
                results[step] = context.Once($"step {step}", () => Append($"{line}.{step}"));
                for (var frame = 0; frame < frames; frame++)
                {
                    await context.NextFrame();
                }
            }

            return string.Join(" ", results);
        }

        [Tool("compile", ToolEffect.Writes, "Causes a reload and waits for it.")]
        public static async Task<Compiled> Compile(ToolContext context)
        {
            context.Progress(1, 2, "compiling");
            context.Once("compile", () => Append("compile", thenReload: true));
            await context.WaitUntil(() => context.Reloads > 0, TimeSpan.FromMinutes(1));
            context.Progress(2, 2, "compiled");
            context.Log("reloaded");
            return new Compiled { Reloads = context.Reloads };
        }

        [Tool("work_until_cancelled", ToolEffect.Writes, "Never ends by itself.")]
        public static async Task WorkUntilCancelled(ToolContext context, bool resumable = true)
        {
            if (resumable)
            {
                context.Once("begin", () => Append("began"));
            }
            else
            {
                Append("began");
            }

            try
            {
                await context.WaitUntil(() => false, TimeSpan.MaxValue);
            }
            finally
            {
                Append("cleaned up");
            }
        }

        [Tool("switch_group", ToolEffect.Reads, "Does what a switch in the panel does.")]
        public static void SwitchGroup(string group, bool on) => Domain.Current.Server.Switches.SetGroup(group, on);

        [Tool("measure", ToolEffect.Reads, "Returns a tree with values that JSON lacks.")]
        public static Box Measure() => new Box { Width = float.NaN, Children = new[] { new Box { Name = "ü", Width = 1.5f }, null } };

        public sealed class Compiled
        {
            public int Reloads;
        }

        public sealed class Box
        {
            public string Name;
            public float Width;
            public Box[] Children;
        }
    }

    /// <summary>Stands for a script that the user adds: it is offered once the file <c>late-tools</c> exists.</summary>
    public static class LateTools
    {
        [Tool("late", ToolEffect.Reads, "Arrives with a recompile.")]
        public static string Late() => "here";
    }
}
