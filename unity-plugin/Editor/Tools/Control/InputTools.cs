using System;
using System.ComponentModel;
using System.Linq;
using System.Threading.Tasks;
using UnityEditor;
using UnityEngine;

namespace Panelwright.Editor.Tools
{
    internal static class InputTools
    {
        private const int LongestText = 1000;
        private const int LongestHold = 30;

        private static readonly TimeSpan FrameTimeout = TimeSpan.FromSeconds(5);

        private static Vector2 pointer;

        /// <summary>All that is held now, and the pointer from the top left. The Input System does not read the Game view's events.</summary>
        public static event Action<KeyCode[], Vector2> Changed;

        [Tool("send_input", ToolEffect.Writes, "In play mode, moves the mouse, presses and releases keys, then types. Returns what that logged.", Group = "play")]
        public static async Task<ConsolePage> Send(
            ToolContext context,
            [Description("KeyCode names, held together: W, Space, Mouse0")] string[] keys = null,
            [Description("In Game view pixels, from the top left")] float? x = null,
            float? y = null,
            double holdSeconds = 0,
            string text = "")
        {
            var held = (keys ?? Array.Empty<string>()).Select(Parse).Distinct().ToArray();
            if (!EditorApplication.isPlaying || EditorApplication.isPaused)
            {
                throw new ToolException("The game takes input only while it runs. Call play_mode with action play first.");
            }

            if (x.HasValue != y.HasValue || (held.Length == 0 && x == null && text == ""))
            {
                throw new ToolException("Give keys, text, or both x and y.");
            }

            if (holdSeconds < 0 || holdSeconds > LongestHold || text.Length > LongestText)
            {
                throw new ToolException($"holdSeconds must be from 0 to {LongestHold}, and text at most {LongestText} characters.");
            }

            var cursor = ConsoleLog.Cursor;
            EditorApplication.ExecuteMenuItem("Window/General/Game");
            if (x != null)
            {
                pointer = new Vector2(x.Value, y.Value);
                Queue(new Event { type = EventType.MouseMove });
                Changed?.Invoke(Array.Empty<KeyCode>(), pointer);
                await GameFrames(context);
            }

            await Press(context, held, holdSeconds);
            foreach (var character in text)
            {
                Queue(new Event { type = EventType.KeyDown, character = character });
            }

            await GameFrames(context);
            return ConsoleTools.Read(cursor);
        }

        private static async Task Press(ToolContext context, KeyCode[] held, double seconds)
        {
            try
            {
                Array.ForEach(held, key => Queue(EventOf(key, held, isDown: true)));
                Changed?.Invoke(held, pointer);
                await GameFrames(context);
                await context.WaitUntil(() => !EditorApplication.isPlaying, TimeSpan.FromSeconds(seconds));
            }
            finally
            {
                // Also when the call is cancelled: no key may stay down.
                Array.ForEach(held, key => Queue(EventOf(key, held, isDown: false)));
                Changed?.Invoke(Array.Empty<KeyCode>(), pointer);
            }
        }

        private static KeyCode Parse(string name) =>
            Enum.GetNames(typeof(KeyCode)).FirstOrDefault(known => known.Equals(name, StringComparison.OrdinalIgnoreCase)) is string found && !found.StartsWith("Joystick", StringComparison.Ordinal)
                ? Enum.Parse<KeyCode>(found)
                : throw new ToolException($"'{name.Clip(50)}' is no key or mouse button. Use KeyCode's names, such as A, Alpha1, Return, LeftShift, UpArrow or Mouse0.");

        private static Event EventOf(KeyCode key, KeyCode[] held, bool isDown)
        {
            EventModifiers If(EventModifiers modifier) => held.Any(other => $"{other}" == $"Left{modifier}" || $"{other}" == $"Right{modifier}") ? modifier : EventModifiers.None;

            var modifiers = If(EventModifiers.Shift) | If(EventModifiers.Control) | If(EventModifiers.Alt) | If(EventModifiers.Command);
            return key is >= KeyCode.Mouse0 and <= KeyCode.Mouse6
                ? new Event { type = isDown ? EventType.MouseDown : EventType.MouseUp, button = key - KeyCode.Mouse0, clickCount = 1, modifiers = modifiers }
                : new Event { type = isDown ? EventType.KeyDown : EventType.KeyUp, keyCode = key, modifiers = modifiers };
        }

        /// <summary>The way that the Game view passes on the user's own input.</summary>
        private static void Queue(Event input)
        {
            input.mousePosition = pointer;
            EditorGUIUtility.QueueGameViewInputEvent(input);
        }

        /// <summary>The game may answer a key by stopping or pausing.</summary>
        private static async Task GameFrames(ToolContext context)
        {
            var frame = Time.frameCount;
            if (!await context.WaitUntil(() => Time.frameCount > frame + 1 || !EditorApplication.isPlaying || EditorApplication.isPaused, FrameTimeout))
            {
                throw new ToolException("The game ran no frame. Bring Unity to the front, or turn on Run In Background in the Player settings.");
            }
        }
    }
}
