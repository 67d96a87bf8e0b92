using System.Reflection.Emit;

namespace UnityDouble;

/// <summary>A built-in component that the double does not model, such as a Light, gets an empty class of its name.</summary>
static class BuiltInComponents
{
    static readonly ModuleBuilder Module = AssemblyBuilder.DefineDynamicAssembly(new("BuiltInComponents"), AssemblyBuilderAccess.Run).DefineDynamicModule("BuiltInComponents");
    static readonly Dictionary<string, Type> Made = [];

    public static Type Find(string fullName) => typeof(Object).Assembly.GetType(fullName) ?? Made.GetValueOrDefault(fullName);

    public static Type Named(string className) => Find($"UnityEngine.{className}")
        ?? (Made[$"UnityEngine.{className}"] = Module.DefineType($"UnityEngine.{className}", TypeAttributes.Public, typeof(Component)).CreateType());
}
