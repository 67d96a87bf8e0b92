using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using UnityEditor;
using UnityEngine.UIElements;

namespace UnityDouble;

/// <summary>The plugin and the project's scripts, in a load context that a domain reload throws away.</summary>
static class Domain
{
    static AssemblyLoadContext context;

    /// <summary>For parts of the double that hold on to scripts' objects in other ways than a static event.</summary>
    public static Action Unloading, Reloaded;

    public static IReadOnlyList<ScriptAssembly> Loaded { get; private set; } = [];
    public static IReadOnlyList<Type> Types { get; private set; } = [];
    public static int Reloads { get; private set; } = -1;

    public static Type FindType(string fullName) => fullName is null ? null : BuiltInComponents.Find(fullName) ?? Types.FirstOrDefault(type => type.FullName == fullName);

    public static void Reload(IReadOnlyList<ScriptAssembly> assemblies, Action beforeScriptsRun = null)
    {
        var survivors = context is null ? [] : Unload();
        context = new AssemblyLoadContext("Unity Child Domain", isCollectible: true);
        Loaded = assemblies;
        Types = [.. assemblies.Select(assembly => context.LoadFromStream(new MemoryStream(assembly.Image))).ToList().SelectMany(assembly => assembly.GetTypes())];
        Reloads++;
        MainThread.Claim();
        Snapshot.Restore(survivors);
        beforeScriptsRun?.Invoke();
        foreach (var type in TypeCache.GetTypesWithAttribute<InitializeOnLoadAttribute>()) MainThread.Guard(() => RuntimeHelpers.RunClassConstructor(type.TypeHandle));
        foreach (var method in TypeCache.GetMethodsWithAttribute<InitializeOnLoadMethodAttribute>()) MainThread.Guard(() => method.Invoke(null, null));
        foreach (var survivor in Object.All<ScriptableObject>().Where(found => survivors.Exists(snapshot => snapshot.Id == found.Id))) PlayerLoop.Send(survivor, "OnEnable");
        PlayerLoop.SyncBehaviours();
        Reloaded?.Invoke();
        AssemblyReloadEvents.RaiseAfter();
    }

    /// <summary>Loads one more assembly that can see the domain's, under a name that may be in use already.</summary>
    public static Assembly LoadBeside(byte[] image)
    {
        var beside = new AssemblyLoadContext(null, isCollectible: true);
        var domain = context;
        beside.Resolving += (_, name) => domain.Assemblies.FirstOrDefault(assembly => assembly.GetName().Name == name.Name);
        return beside.LoadFromStream(new MemoryStream(image));
    }

    /// <summary>Returns what is serialized: all else of the scripts' objects is lost.</summary>
    static List<Snapshot> Unload()
    {
        AssemblyReloadEvents.RaiseBefore();
        foreach (var component in Object.All<Component>().Reverse()) PlayerLoop.Disable(component);
        var scripted = Object.All<Object>().Where(found => found is MissingScript || found.GetType().Assembly.IsCollectible).ToList();
        foreach (var found in scripted.OfType<ScriptableObject>()) PlayerLoop.Send(found, "OnDisable");
        foreach (var found in scripted.OfType<MonoBehaviour>()) found.Stored = Scripts.DataWithHeader(found);
        var survivors = Object.All<Object>().Where(found => found is GameObject or Component).Union(scripted).Select(Snapshot.Of).ToList();
        Unloading?.Invoke();
        foreach (var found in scripted) Object.Live.Remove(found.Id);
        var events = typeof(Object).Assembly.ExportedTypes.Where(type => !type.IsGenericType)
            .SelectMany(type => type.GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic))
            .Where(field => field.FieldType.IsAssignableTo(typeof(Delegate)) && !field.IsInitOnly);
        foreach (var field in events) field.SetValue(null, null);
        Panel.All.Clear();
        Scheduler.Active.Clear();
        context.Unload();
        return survivors;
    }
}
