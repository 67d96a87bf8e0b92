namespace UnityEngine.UIElements;

public static class UQueryExtensions
{
    public static T Q<T>(this VisualElement e, string name = null, string className = null) where T : VisualElement => e.Query<T>(name, className).First();
    public static VisualElement Q(this VisualElement e, string name = null, string className = null) => e.Q<VisualElement>(name, className);
    public static UQueryBuilder<VisualElement> Query(this VisualElement e, string name = null, string className = null) => e.Query<VisualElement>(name, className);

    public static UQueryBuilder<T> Query<T>(this VisualElement e, string name = null, string className = null) where T : VisualElement
    {
        ArgumentNullException.ThrowIfNull(e);
        return new(e.SelfAndDescendants().OfType<T>().Where(found => (name is null || found.name == name) && (className is null || found.ClassListContains(className))));
    }
}

public readonly struct UQueryBuilder<T> where T : VisualElement
{
    readonly IEnumerable<T> matches;

    internal UQueryBuilder(IEnumerable<T> matches) => this.matches = matches;

    public UQueryBuilder<T> Where(Func<T, bool> selectorPredicate) => new(matches.Where(selectorPredicate));
    public T First() => matches.FirstOrDefault();
    public T Last() => matches.LastOrDefault();
    public T AtIndex(int index) => matches.ElementAtOrDefault(index);
    public List<T> ToList() => [.. matches];
    public void ForEach(Action<T> funcCall) => ToList().ForEach(funcCall);
}
