using System;
using System.Linq;

namespace Panelwright.Core
{
    internal static class TypeNames
    {
        /// <summary>Without its namespace, and with its arguments: List&lt;Int32&gt;.</summary>
        public static string Of(Type type) => type switch
        {
            _ when type.Name.StartsWith('<') => "anonymous",
            { IsArray: true } => $"{Of(type.GetElementType())}[{new string(',', type.GetArrayRank() - 1)}]",
            { IsGenericType: true } => $"{type.Name.Split('`')[0]}<{string.Join(", ", type.GetGenericArguments().Select(Of))}>",
            _ => type.Name,
        };

        /// <summary>As C# writes it, also when it is nested.</summary>
        public static string Full(Type type) => (type.FullName ?? type.Name).Replace('+', '.');
    }
}
