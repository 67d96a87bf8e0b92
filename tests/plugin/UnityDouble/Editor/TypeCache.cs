using System.Collections;

namespace UnityEditor;

public static partial class TypeCache
{
    public static MethodCollection GetMethodsWithAttribute<T>() where T : Attribute =>
        new(Domain.Types.SelectMany(type => type.GetMethods(Serializer.DeclaredMembers | BindingFlags.Static)).Where(method => method.IsDefined(typeof(T))));

    public static TypeCollection GetTypesWithAttribute<T>() where T : Attribute => new(Domain.Types.Where(type => type.IsDefined(typeof(T))));
    public static TypeCollection GetTypesDerivedFrom<T>() => new(Domain.Types.Concat(typeof(Object).Assembly.ExportedTypes).Where(type => type != typeof(T) && type.IsAssignableTo(typeof(T))));

    public readonly struct MethodCollection : IEnumerable<MethodInfo>
    {
        readonly List<MethodInfo> items;

        internal MethodCollection(IEnumerable<MethodInfo> items) => this.items = [.. items];

        IEnumerator<MethodInfo> IEnumerable<MethodInfo>.GetEnumerator() => items.GetEnumerator();
        IEnumerator IEnumerable.GetEnumerator() => items.GetEnumerator();
    }

    public readonly struct TypeCollection : IEnumerable<Type>
    {
        readonly List<Type> items;

        internal TypeCollection(IEnumerable<Type> items) => this.items = [.. items];

        IEnumerator<Type> IEnumerable<Type>.GetEnumerator() => items.GetEnumerator();
        IEnumerator IEnumerable.GetEnumerator() => items.GetEnumerator();
    }
}
