using System;
using System.Threading.Tasks;
using UnityEditor;
using UnityEngine;

namespace Panelwright.Editor.Tools
{
    internal enum PlayAction
    {
        Play,
        Pause,
        Step,
        Stop,
    }

    internal sealed class PlayState
    {
        public bool Playing;
        public bool Paused;
    }

    internal static class PlayModeTools
    {
        private static readonly TimeSpan ChangeTimeout = TimeSpan.FromMinutes(2);
        private static readonly TimeSpan FirstFrameTimeout = TimeSpan.FromSeconds(2);
        private static readonly TimeSpan StepTimeout = TimeSpan.FromSeconds(10);

        public static bool IsChanging => EditorApplication.isPlaying != EditorApplication.isPlayingOrWillChangePlaymode;

        public static void RequireEditMode(string refused)
        {
            if (EditorApplication.isPlaying || IsChanging)
            {
                throw new ToolException($"{refused} in play mode. Stop it first: press Play in Unity, or call play_mode with action stop.");
            }
        }

        [Tool("play_mode", ToolEffect.Writes, "Starts, resumes, pauses, steps one frame or stops play mode, and waits until that has happened.", Group = "play")]
        public static async Task<PlayState> Change(PlayAction action, ToolContext context)
        {
            var shouldPlay = action != PlayAction.Stop;
            var frameBefore = context.Once("frame before", () => Time.frameCount);
            context.Once("request", () => Request(action));
            await context.NextFrame();
            await context.WaitUntil(() => !IsChanging && (shouldPlay || !EditorApplication.isPlaying), ChangeTimeout);
            if (EditorApplication.isPlaying != shouldPlay)
            {
                throw new ToolException($"Unity did not {(shouldPlay ? "enter" : "leave")} play mode. read_console may say why.");
            }

            if (action == PlayAction.Play)
            {
                // So that Start has run and the UI has its layout.
                var frame = context.Once("first frame", () => Time.frameCount);
                await context.WaitUntil(() => Time.frameCount > frame + 1, FirstFrameTimeout);
            }
            else if (action == PlayAction.Step && !await context.WaitUntil(() => Time.frameCount > frameBefore, StepTimeout))
            {
                throw new ToolException("The game is paused, but ran no frame. Bring Unity to the front and try again.");
            }
            else if (action == PlayAction.Stop)
            {
                // Scripts that were changed while playing are compiled now.
                await Compilation.Settle(context, 0);
            }

            return new PlayState { Playing = EditorApplication.isPlaying, Paused = EditorApplication.isPaused };
        }

        private static void Request(PlayAction action)
        {
            if (action is PlayAction.Pause or PlayAction.Step && !EditorApplication.isPlaying)
            {
                throw new ToolException("Nothing is playing, so there is nothing to pause or step. Use action play first.");
            }

            if (action == PlayAction.Play && !EditorApplication.isPlaying && EditorUtility.scriptCompilationFailed)
            {
                throw new ToolException("Unity does not play while scripts have compile errors. refresh lists them.");
            }

            EditorApplication.isPaused = action is PlayAction.Pause or PlayAction.Step;
            EditorApplication.isPlaying = action != PlayAction.Stop;
            if (action == PlayAction.Step)
            {
                EditorApplication.Step();
            }
        }
    }
}
