using UnityEngine.UIElements;

namespace UnityEditor;

[AttributeUsage(AttributeTargets.Method, AllowMultiple = true)]
public sealed class MenuItem(string itemName) : Attribute
{
    public string menuItem = itemName;
}

public sealed partial class EditorApplication
{
    public static bool ExecuteMenuItem(string menuItemPath)
    {
        var item = TypeCache.GetMethodsWithAttribute<MenuItem>().FirstOrDefault(method => method.GetCustomAttribute<MenuItem>().menuItem == menuItemPath);
        item?.Invoke(null, null);
        return item != null;
    }
}

/// <summary>As in Unity, a window outlasts a domain reload but its elements do not: `CreateGUI` runs again.</summary>
public class EditorWindow : ScriptableObject
{
    Panel host;

    static EditorWindow() => Domain.Reloaded += () => Array.ForEach(All<EditorWindow>(), window => window.Show());

    public VisualElement rootVisualElement { get; } = new();
    public GUIContent titleContent { get; set; }
    public Vector2 minSize { get; set; }

    public static T GetWindow<T>() where T : EditorWindow
    {
        var window = All<T>().FirstOrDefault() ?? CreateInstance<T>();
        window.Show();
        return window;
    }

    public void Show()
    {
        if (host != null) return;
        host = new Panel { Size = new(440, 800) };
        host.visualTree.Add(rootVisualElement);
        PlayerLoop.Send(this, "CreateGUI");
    }

    public void Close()
    {
        DestroyImmediate(this);
        rootVisualElement.RemoveFromHierarchy();
        Panel.All.Remove(host);
    }
}
