namespace UnityEditorInternal;

public partial class InternalEditorUtility
{
    public static void RepaintAllViews() => MainThread.Require();
}
