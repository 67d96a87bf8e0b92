using System.Text.RegularExpressions;
using UnityEditor;
using UnityEngine.Rendering;

namespace UnityEngine
{
    /// <summary>The name and the declared properties of a ShaderLab file.</summary>
    public sealed class Shader : Object
    {
        internal List<(string Name, ShaderPropertyType Type, string[] Default)> Properties = [];

        internal Shader() { }

        public static Shader Find(string name) => AssetDatabase.GetAllAssetPaths().Where(path => path.EndsWith(".shader")).Select(AssetDatabase.LoadAssetAtPath<Shader>)
            .Concat(BuiltInResources.All.OfType<Shader>()).FirstOrDefault(shader => shader.name == name);

        public int GetPropertyCount() => Properties.Count;
        public string GetPropertyName(int propertyIndex) => Properties[propertyIndex].Name;
        public ShaderPropertyType GetPropertyType(int propertyIndex) => Properties[propertyIndex].Type;

        internal void Import(string text)
        {
            name = Regex.Match(text, "Shader \"(.*?)\"").Groups[1].Value;
            Properties = [.. Regex.Matches(text, @"(\w+)\s*\(""[^""]*"",\s*(\w+).*\)\s*=(.*)").Select(found => (
                found.Groups[1].Value,
                found.Groups[2].Value switch
                {
                    "Color" => ShaderPropertyType.Color,
                    "Vector" => ShaderPropertyType.Vector,
                    "Integer" => ShaderPropertyType.Int,
                    "Range" => ShaderPropertyType.Range,
                    "Float" or "Int" => ShaderPropertyType.Float,
                    _ => ShaderPropertyType.Texture,
                },
                Regex.Matches(found.Groups[3].Value, @"-?[\d.]+").Select(number => number.Value).Append("1").ToArray()))];
        }
    }
}

namespace UnityEngine.Rendering
{
    public enum ShaderPropertyType { Color, Vector, Float, Range, Texture, Int }

    public abstract class RenderPipelineAsset : ScriptableObject
    {
        public virtual Shader defaultShader => null;
    }

    public sealed class GraphicsSettings : Object
    {
        GraphicsSettings() { }

        public static RenderPipelineAsset currentRenderPipeline => All<RenderPipelineAsset>().FirstOrDefault();
    }
}
