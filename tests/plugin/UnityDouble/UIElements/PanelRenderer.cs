namespace UnityEngine.UIElements;

/// <summary>From Unity 6.5. It hands out its root through a callback only.</summary>
[ExecuteAlways, DisallowMultipleComponent]
public sealed class PanelRenderer : Renderer
{
    [SerializeField] PanelSettings m_PanelSettings;
    [SerializeField] VisualTreeAsset sourceAsset;

    VisualElement root;
    int version;
    UIReloadCallback plain;
    VersionedUIReloadCallback versioned;

    public delegate void UIReloadCallback(PanelRenderer panelRenderer, VisualElement rootElement);

    public delegate void VersionedUIReloadCallback(PanelRenderer panelRenderer, VisualElement rootElement, int version);

    public PanelRenderer parentUI => transform.parent?.gameObject.NearestUp<PanelRenderer>();
    public PanelSettings panelSettings { get => parentUI?.panelSettings ?? m_PanelSettings; set => Change(ref m_PanelSettings, value); }
    public VisualTreeAsset visualTreeAsset { get => sourceAsset; set => Change(ref sourceAsset, value); }

    public void RegisterUIReloadCallback(UIReloadCallback callback)
    {
        plain += callback;
        if (root?.panel != null) callback(this, root);
    }

    public void RegisterUIReloadCallback(VersionedUIReloadCallback callback)
    {
        versioned += callback;
        if (root?.panel != null) callback(this, root, version);
    }

    public void UnregisterUIReloadCallback(UIReloadCallback callback) => plain -= callback;
    public void UnregisterUIReloadCallback(VersionedUIReloadCallback callback) => versioned -= callback;

    void Change<T>(ref T field, T value)
    {
        field = value;
        OnValidate();
    }

    void OnEnable()
    {
        root = PanelSettings.Show(panelSettings, sourceAsset, this, sortingOrder);
        plain?.Invoke(this, root);
        versioned?.Invoke(this, root, ++version);
    }

    void OnDisable()
    {
        root.RemoveFromHierarchy();
        root = null;
    }

    void OnValidate()
    {
        if (root is null) return;
        OnDisable();
        OnEnable();
    }
}
