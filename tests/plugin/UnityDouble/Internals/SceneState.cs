namespace UnityDouble;

/// <summary>A scene in the Hierarchy window. `Scene` values are handles to it.</summary>
sealed class SceneState(string path)
{
    public static readonly List<SceneState> Open = [];
    public static readonly SceneState Persistent = new("DontDestroyOnLoad") { IsLoaded = true };
    public static SceneState Active;

    ObjectFile file = new();

    /// <summary>The ids of the roots' Transforms, once their order is no longer the file's.</summary>
    List<int> order;

    /// <summary>Empty for a scene that was never saved.</summary>
    public string Path = path;
    public bool IsDirty, IsLoaded;

    public IEnumerable<GameObject> GameObjects => Object.All<GameObject>().Where(found => found.Owner == this);

    public IEnumerable<GameObject> Roots => GameObjects.Where(found => !found.transform.HasParent)
        .OrderBy(root => (uint)(order?.IndexOf(root.transform.Id) ?? SavedRoots?.IndexOf(root.transform.FileId) ?? int.Parse(root.transform.Stored.Text("m_RootOrder") ?? "-1")));

    YamlObject RootList => file.Others.Find(entry => entry.ClassName == "SceneRoots");
    List<string> SavedRoots => (RootList?.Data["m_Roots"] as List<object>)?.ConvertAll(root => ((Map)root).Text("fileID"));

    public static SceneState OpenAlone(string path)
    {
        foreach (var scene in Open) scene.Unload();
        Open.Clear();
        return Active = OpenBeside(path);
    }

    public static SceneState OpenBeside(string path)
    {
        var scene = Open.Find(open => open.Path == path);
        if (scene is null) Open.Add(scene = new SceneState(path));
        if (!scene.IsLoaded) scene.Load(path == "" ? "" : File.ReadAllText(Project.FullPath(path)));
        PlayerLoop.SyncBehaviours();
        return scene;
    }

    public static SceneState Holding(Object target) => (target as GameObject ?? (target as Component)?.m_GameObject)?.Owner;

    public void Reorder(List<Transform> roots) => order = roots.ConvertAll(root => root.Id);

    public void Load(string text)
    {
        order = null;
        (file = new ObjectFile()).Load(text, this);
        IsLoaded = true;
    }

    public void Unload()
    {
        foreach (var gameObject in GameObjects) Object.DestroyImmediate(gameObject);
        IsLoaded = IsDirty = false;
    }

    public string Save()
    {
        foreach (var (index, root) in Roots.Index().Where(_ => order != null && RootList is null)) root.transform.Stored["m_RootOrder"] = $"{index}";
        var objects = GameObjects.Where(found => !found.hideFlags.HasFlag(HideFlags.DontSaveInEditor)).SelectMany(found => found.Parts).ToList();
        // Saving gives new objects the ids that the list of roots needs.
        var text = file.Save(objects);
        if (RootList is not { } list) return text;
        var roots = SavedRoots.Where(id => file.Others.Exists(entry => entry.FileId == id) || (order is null && Roots.Any(root => root.transform.FileId == id)))
            .Union(Roots.Select(root => root.transform.FileId).OfType<string>());
        list.Data["m_Roots"] = roots.Select(object (id) => new Map { ["fileID"] = id }).ToList();
        file.Others[file.Others.IndexOf(list)] = list with { Text = UnityYaml.Format(list.ClassId, list.FileId, list.ClassName, list.Data) };
        return file.Save(objects);
    }
}
