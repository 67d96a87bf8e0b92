using UnityEngine.UIElements;

namespace UnityDouble;

/// <summary>
/// Enough of flexbox for picking and bounds: direction, sizes, growth, alignment and absolute position. No margins,
/// padding, wrapping or shrinking, and every letter is half an em wide, so the boxes are not Unity's.
/// </summary>
sealed class Layout
{
    readonly Dictionary<VisualElement, Rect> boxes = [];
    readonly Dictionary<VisualElement, ResolvedStyle> styles;

    Layout(VisualElement root) => styles = root.SelfAndDescendants().ToDictionary(element => element, element => new ResolvedStyle(element));

    /// <summary>The box of every displayed element, in panel coordinates.</summary>
    public static Dictionary<VisualElement, Rect> Of(VisualElement root, Vector2 size)
    {
        var layout = new Layout(root);
        layout.Place(root, [0, 0], [size.x, size.y]);
        return layout.boxes;
    }

    IEnumerable<VisualElement> Shown(VisualElement parent, Position position) =>
        parent.hierarchy.Children().Where(child => styles[child].display == DisplayStyle.Flex && styles[child].position == position);

    int MainAxis(VisualElement element) => styles[element].flexDirection is FlexDirection.Row or FlexDirection.RowReverse ? 0 : 1;

    float? Stated(VisualElement element, int axis, float whole) => styles[element].Number(axis == 0 ? "width" : "height", whole);

    float Natural(VisualElement element, int axis, float whole)
    {
        if (Stated(element, axis, whole) is { } stated) return stated;
        var em = styles[element].fontSize;
        var own = axis == 0 ? (element as TextElement)?.text?.Length * em / 2 ?? 0 : element is TextElement || element.focusable ? em : 0;
        var sizes = Shown(element, Position.Relative).Select(child => Natural(child, axis, 0)).DefaultIfEmpty();
        return Math.Max(own, axis == MainAxis(element) ? sizes.Sum() : sizes.Max());
    }

    void Place(VisualElement element, float[] origin, float[] size)
    {
        boxes[element] = new Rect(origin[0], origin[1], size[0], size[1]);
        PlaceFlow(element, origin, size);
        foreach (var child in Shown(element, Position.Absolute))
        {
            float[] at = [0, 0], extent = [0, 0];
            foreach (var (axis, near, far) in new[] { (0, "left", "right"), (1, "top", "bottom") })
            {
                var (start, end) = (styles[child].Number(near, size[axis]), styles[child].Number(far, size[axis]));
                extent[axis] = Stated(child, axis, size[axis]) ?? size[axis] - start - end ?? Natural(child, axis, size[axis]);
                at[axis] = origin[axis] + (start ?? size[axis] - end - extent[axis] ?? 0);
            }
            Place(child, at, extent);
        }
    }

    void PlaceFlow(VisualElement element, float[] origin, float[] size)
    {
        var (style, main, flow) = (styles[element], MainAxis(element), Shown(element, Position.Relative).ToList());
        var cross = 1 - main;
        var free = size[main] - flow.Sum(child => Natural(child, main, size[main]));
        var growth = free > 0 ? flow.Sum(child => styles[child].flexGrow) : 0;
        var next = origin[main] + (growth > 0 ? 0 : free * style.justifyContent switch { Justify.Center => 0.5f, Justify.FlexEnd => 1, _ => 0 });
        foreach (var child in flow)
        {
            float[] at = [0, 0], extent = [0, 0];
            extent[main] = Natural(child, main, size[main]) + (growth > 0 ? free * styles[child].flexGrow / growth : 0);
            extent[cross] = style.alignItems == Align.Stretch ? Stated(child, cross, size[cross]) ?? size[cross] : Natural(child, cross, size[cross]);
            at[main] = next;
            at[cross] = origin[cross] + (size[cross] - extent[cross]) * style.alignItems switch { Align.Center => 0.5f, Align.FlexEnd => 1, _ => 0 };
            next += extent[main];
            Place(child, at, extent);
        }
    }
}
