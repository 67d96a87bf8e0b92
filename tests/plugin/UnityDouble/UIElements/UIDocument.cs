namespace UnityEngine.UIElements;

public enum PanelScaleMode { ConstantPixelSize, ConstantPhysicalSize, ScaleWithScreenSize }

public partial class PanelSettings : ScriptableObject
{
    [SerializeField] ThemeStyleSheet themeUss;
    [SerializeField] RenderTexture m_TargetTexture;
    [SerializeField] PanelScaleMode m_ScaleMode = PanelScaleMode.ConstantPhysicalSize;
    [SerializeField] Vector2Int m_ReferenceResolution = new(1200, 800);
    [SerializeField] float m_Match;
    [SerializeField] float m_SortingOrder;

    PanelSettings() { }

    public ThemeStyleSheet themeStyleSheet { get => themeUss; set => themeUss = value; }
    public RenderTexture targetTexture { get => m_TargetTexture; set => m_TargetTexture = value; }
    public PanelScaleMode scaleMode { get => m_ScaleMode; set => m_ScaleMode = value; }
    public Vector2Int referenceResolution { get => m_ReferenceResolution; set => m_ReferenceResolution = value; }
    public float match { get => m_Match; set => m_Match = value; }
    public float sortingOrder { get => m_SortingOrder; set => m_SortingOrder = value; }

    /// <summary>Builds a document's tree and, if it has settings, shows it on their panel.</summary>
    internal static VisualElement Show(PanelSettings settings, VisualTreeAsset asset, Component host, float order)
    {
        var root = asset ? asset.Instantiate() : new TemplateContainer { pickingMode = PickingMode.Ignore };
        root.name = $"{host.name}-container";
        root.userData = order;
        root.Inline.Authored = Cascade.ParseDeclarations("position: absolute; left: 0; top: 0; right: 0; bottom: 0");
        if (!settings) return root;
        var tree = (Panel.All.Find(panel => panel.Settings == settings) ?? new Panel(settings)).visualTree;
        tree.Insert(tree.Children().Count(other => (other.userData as float? ?? 0) <= order), root);
        return root;
    }
}

[ExecuteAlways, DisallowMultipleComponent, DefaultExecutionOrder(-100)]
public sealed class UIDocument : MonoBehaviour
{
    [SerializeField] PanelSettings m_PanelSettings;
    [SerializeField] UIDocument m_ParentUI;
    [SerializeField] VisualTreeAsset sourceAsset;
    [SerializeField] float m_SortingOrder;

    UIDocument() { }

    public VisualElement rootVisualElement { get; private set; }
    public UIDocument parentUI => m_ParentUI = transform.parent?.gameObject.NearestUp<UIDocument>();
    public VisualTreeAsset visualTreeAsset { get => sourceAsset; set => Change(ref sourceAsset, value); }
    public float sortingOrder { get => m_SortingOrder; set => Change(ref m_SortingOrder, value); }

    public PanelSettings panelSettings
    {
        get => parentUI?.panelSettings ?? m_PanelSettings;
        set
        {
            if (parentUI && value != m_ParentUI.panelSettings) throw new InvalidOperationException("A nested UIDocument must use the PanelSettings of its parent.");
            Change(ref m_PanelSettings, value);
        }
    }

    void Change<T>(ref T field, T value)
    {
        field = value;
        OnValidate();
    }

    void OnEnable() => rootVisualElement = PanelSettings.Show(panelSettings, sourceAsset, this, m_SortingOrder);

    void OnDisable()
    {
        rootVisualElement.RemoveFromHierarchy();
        rootVisualElement = null;
    }

    void OnValidate()
    {
        if (rootVisualElement is null) return;
        OnDisable();
        OnEnable();
    }
}
