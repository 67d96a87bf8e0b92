namespace UnityEditorInternal;

public partial class InternalEditorUtility
{
    public static string[] tags => ["Untagged", "Respawn", "Finish", "EditorOnly", "MainCamera", "Player", "GameController"];
    public static string[] layers => [.. LayerMask.Names.OfType<string>()];
}
