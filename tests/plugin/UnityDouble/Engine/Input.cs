namespace UnityEngine;

public enum KeyCode { None = 0, Backspace = 8, Tab = 9, Return = 13, Escape = 27, Space = 32, Alpha1 = 49, I = 105, M = 109, P = 112, W = 119, KeypadEnter = 271, UpArrow = 273, DownArrow = 274, RightArrow = 275, LeftArrow = 276, LeftShift = 304, LeftControl = 306, Mouse0 = 323, Mouse1 = 324, Mouse2 = 325, Mouse6 = 329 }

[Flags]
public enum EventModifiers { None = 0, Shift = 1, Control = 2, Alt = 4, Command = 8 }

public enum EventType { MouseDown = 0, MouseUp = 1, MouseMove = 2, KeyDown = 4, KeyUp = 5 }

/// <summary>Nobody sits at the double's keyboard.</summary>
public class Input
{
    public static bool GetKey(KeyCode key) => false;
    public static bool GetKeyDown(KeyCode key) => false;
}

public sealed partial class Event
{
    public EventType type { get; set; }
    public Vector2 mousePosition { get; set; }
    public KeyCode keyCode { get; set; }
    public char character { get; set; }
    public EventModifiers modifiers { get; set; }
    public int button { get; set; }
    public int clickCount { get; set; }
}
