namespace UnityEditor.SceneManagement;

public sealed partial class PrefabStage : ScriptableObject
{
    internal PrefabStage() { }

    public string assetPath { get; internal set; }
}

public static partial class PrefabStageUtility
{
    static PrefabStage current;

    public static PrefabStage GetCurrentPrefabStage() => current;
    public static PrefabStage OpenPrefab(string prefabAssetPath) => current = new PrefabStage { assetPath = prefabAssetPath };
}
