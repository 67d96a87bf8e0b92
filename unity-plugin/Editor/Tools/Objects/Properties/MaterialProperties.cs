using System;
using System.Collections.Generic;
using System.Linq;
using Newtonsoft.Json.Linq;
using UnityEditor;
using UnityEngine;
using UnityEngine.Rendering;
using Object = UnityEngine.Object;

namespace Panelwright.Editor.Tools
{
    /// <summary>
    /// A material as its shader declares it. Its saved data would not do: that keeps the properties of earlier shaders,
    /// and in a variant it holds only the overrides. Setting a property changes the material at once.
    /// </summary>
    internal sealed class MaterialProperties : IDisposable
    {
        private readonly Material material;
        private readonly ObjectReferences references = new ObjectReferences(null);

        /// <summary>A new material of the same shader, which has the defaults.</summary>
        private Material fresh;

        public MaterialProperties(Material material)
        {
            this.material = material;
            fresh = new Material(material.shader);
        }

        public RecordProperty Root => new RecordProperty { Members = Members };

        public static Shader FindShader(string nameOrPath)
        {
            var shader = ProjectPaths.HasEnding(nameOrPath, ".shader", ".shadergraph") ? AssetDatabase.LoadAssetAtPath<Shader>(ProjectPaths.Readable(nameOrPath)) : Shader.Find(nameOrPath);
            return shader != null ? shader : throw new ToolException($"There is no shader \"{nameOrPath.Clip(100)}\". Give its whole name, such as Unlit/Color, or its path.");
        }

        public void Dispose() => Object.DestroyImmediate(fresh);

        private IEnumerable<Property> Members()
        {
            yield return new ValueProperty { Name = "m_Shader", Default = JValue.CreateNull(), Get = () => material.shader.name, Set = SetShader };
            yield return Value("m_CustomRenderQueue", from => from.renderQueue, value => material.renderQueue = Queue(value));
            yield return Value("m_EnableInstancingVariants", from => from.enableInstancing, value => material.enableInstancing = JsonValues.Boolean(value));
            yield return Value("m_ValidKeywords", from => new JArray(from.shaderKeywords), value => material.shaderKeywords = Keywords(value));
            var shader = material.shader;
            for (var index = 0; index < shader.GetPropertyCount(); index++)
            {
                var name = shader.GetPropertyName(index);
                var type = shader.GetPropertyType(index);
                yield return Declared(name, type);
                if (type == ShaderPropertyType.Texture)
                {
                    yield return Vector($"{name}_ST", "xyzw", from => Tiling(from, name), parts =>
                    {
                        material.SetTextureScale(name, new Vector2(parts[0], parts[1]));
                        material.SetTextureOffset(name, new Vector2(parts[2], parts[3]));
                    });
                }
            }
        }

        private Property Declared(string name, ShaderPropertyType type) => type switch
        {
            ShaderPropertyType.Color => Vector(name, "rgba", from => JsonValues.Parts(from.GetColor(name)), parts => material.SetColor(name, new Color(parts[0], parts[1], parts[2], parts[3]))),
            ShaderPropertyType.Vector => Vector(name, "xyzw", from => Parts(from.GetVector(name)), parts => material.SetVector(name, new Vector4(parts[0], parts[1], parts[2], parts[3]))),
            ShaderPropertyType.Int => Value(name, from => from.GetInteger(name), value => material.SetInteger(name, Whole(value, int.MinValue, int.MaxValue))),
            ShaderPropertyType.Texture => Value(
                name, from => JsonValues.From(ObjectReferences.Describe(from.GetTexture(name))), value => material.SetTexture(name, (Texture)references.Resolve(value, nameof(Texture)))),
            _ => Value(name, from => JsonValues.From(from.GetFloat(name)), value => material.SetFloat(name, JsonValues.Float(value))),
        };

        private ValueProperty Value(string name, Func<Material, JToken> get, Action<JToken> set) =>
            new ValueProperty { Name = name, Default = get(fresh), Get = () => get(material), Set = set };

        private RecordProperty Vector(string name, string names, Func<Material, float[]> get, Action<float[]> set) =>
            RecordProperty.OfVector(name, names, () => get(material), set, get(fresh));

        private void SetShader(JToken value)
        {
            // Assigning a shader resets the render queue, even if it is the same one.
            var shader = FindShader(JsonValues.Text(value));
            if (shader != material.shader)
            {
                material.shader = shader;
                Dispose();
                fresh = new Material(shader);
            }
        }

        /// <summary>-1 follows the shader.</summary>
        private int Queue(JToken value) => Whole(value, -1, 5000) is var queue && queue != fresh.renderQueue ? queue : -1;

        private static int Whole(JToken value, int least, int most) =>
            JsonValues.Integer(value) is var number && number >= least && number <= most ? (int)number : throw JsonValues.Expected($"a number from {least} to {most}", value);

        private static string[] Keywords(JToken value) =>
            JsonValues.Unwrap(value) is JArray words ? words.Select(JsonValues.Text).ToArray() : throw JsonValues.Expected("a list of keywords", value);

        private static float[] Parts(Vector4 vector) => new[] { vector.x, vector.y, vector.z, vector.w };

        private static float[] Tiling(Material from, string name)
        {
            var (scale, offset) = (from.GetTextureScale(name), from.GetTextureOffset(name));
            return new[] { scale.x, scale.y, offset.x, offset.y };
        }
    }
}
