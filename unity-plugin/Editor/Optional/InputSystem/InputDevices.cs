using System;
using System.Linq;
using Panelwright.Editor.Tools;
using UnityEditor;
using UnityEngine;
using UnityEngine.InputSystem;
using UnityEngine.InputSystem.LowLevel;

namespace Panelwright.Editor
{
    /// <summary>Passes `send_input` on to the Input System's keyboard and mouse.</summary>
    internal static class InputDevices
    {
        [InitializeOnLoadMethod]
        private static void Register() => InputTools.Changed += Send;

        private static void Send(KeyCode[] held, Vector2 pointer)
        {
            if (Keyboard.current != null)
            {
                InputSystem.QueueStateEvent(Keyboard.current, new KeyboardState(held.Select(KeyOf).Where(key => key != Key.None).ToArray()));
            }

            if (Mouse.current != null)
            {
                var state = new MouseState { position = new Vector2(pointer.x, Handles.GetMainGameViewSize().y - pointer.y) }
                    .WithButton(MouseButton.Left, held.Contains(KeyCode.Mouse0))
                    .WithButton(MouseButton.Right, held.Contains(KeyCode.Mouse1))
                    .WithButton(MouseButton.Middle, held.Contains(KeyCode.Mouse2));
                InputSystem.QueueStateEvent(Mouse.current, state);
            }
        }

        private static Key KeyOf(KeyCode code)
        {
            var name = $"{code}".Replace("Alpha", "Digit").Replace("Keypad", "Numpad").Replace("Return", "Enter").Replace("Control", "Ctrl");
            return Enum.TryParse(name, true, out Key key) ? key : Key.None;
        }
    }
}
