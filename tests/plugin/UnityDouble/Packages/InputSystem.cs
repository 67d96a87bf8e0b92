// From the Input System package, which is not in the reference source. ApiCheck compiles this file in its place.
namespace UnityEngine.InputSystem
{
    public enum Key { None, Space, Enter, W, Digit1, LeftShift, LeftCtrl, NumpadEnter }

    public class InputDevice
    {
    }

    public class Keyboard : InputDevice
    {
        public static Keyboard current { get; } = new();
    }

    public class Mouse : InputDevice
    {
        public static Mouse current { get; } = new();
    }

    public static class InputSystem
    {
        internal static readonly System.Collections.Generic.List<string> Queued = new();

        public static void QueueStateEvent<TState>(InputDevice device, TState state, double time = -1) where TState : struct => Queued.Add(state.ToString());
    }
}

namespace UnityEngine.InputSystem.LowLevel
{
    public enum MouseButton { Left, Right, Middle }

    public readonly struct KeyboardState
    {
        readonly Key[] pressed;

        public KeyboardState(params Key[] pressedKeys) => pressed = pressedKeys;

        public override string ToString() => $"keys {string.Join("+", pressed)}";
    }

    public struct MouseState
    {
        public Vector2 position;
        public ushort buttons;

        public MouseState WithButton(MouseButton button, bool state = true) => new() { position = position, buttons = (ushort)(buttons | (state ? 1 << (int)button : 0)) };

        public override string ToString() => $"mouse {position.x},{position.y} {buttons}";
    }
}
