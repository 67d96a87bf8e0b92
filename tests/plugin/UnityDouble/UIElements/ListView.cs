using System.Collections;

namespace UnityEngine.UIElements;

/// <summary>Makes a row for every item: nothing is virtualized.</summary>
public partial class ListView : BindableElement
{
    readonly ScrollView rows = new();
    IList items;
    Func<VisualElement> make;
    Action<VisualElement, int> bind;

    public ListView() => hierarchy.Add(rows);

    public event Action<IEnumerable<object>> selectionChanged;

    public IList itemsSource { get => items; set => Change(ref items, value); }
    public Func<VisualElement> makeItem { get => make; set => Change(ref make, value); }
    public Action<VisualElement, int> bindItem { get => bind; set => Change(ref bind, value); }
    public float fixedItemHeight { get; set; } = 22;
    public int selectedIndex { get; private set; } = -1;
    public object selectedItem => selectedIndex < 0 ? null : items[selectedIndex];

    public void RefreshItems() => Rebuild();

    public void SetSelection(int index)
    {
        selectedIndex = index;
        selectionChanged?.Invoke([selectedItem]);
    }

    public void Rebuild()
    {
        rows.Clear();
        if (items is null || make is null || bind is null) return;
        foreach (var index in Enumerable.Range(0, items.Count))
        {
            var row = make();
            row.RegisterCallback<PointerDownEvent>(_ => SetSelection(index));
            rows.Add(row);
            bind(row, index);
        }
    }

    void Change<T>(ref T field, T value)
    {
        field = value;
        Rebuild();
    }
}
