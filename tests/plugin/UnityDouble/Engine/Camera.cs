namespace UnityEngine;

public sealed class Camera : Behaviour
{
    public int pixelWidth => 800;
    public int pixelHeight => 600;
    public RenderTexture targetTexture { get; set; }

    /// <summary>Draws no objects: only a white sky over a black ground.</summary>
    public void Render() =>
        targetTexture.Pixels = [.. Enumerable.Range(0, targetTexture.width * targetTexture.height).Select(index => (Color32)(index / targetTexture.width < targetTexture.height / 2 ? Color.black : Color.white))];
}
