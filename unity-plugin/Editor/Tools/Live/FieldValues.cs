using System;
using System.Globalization;
using System.Linq;
using System.Reflection;
using UnityEngine.UIElements;

namespace Panelwright.Editor.Tools
{
    /// <summary>The value of any control that has one, as text.</summary>
    internal static class FieldValues
    {
        /// <summary>Null if the element has no value. A password is not given away.</summary>
        public static string Get(VisualElement element)
        {
            if (element is TextField { isPasswordField: true })
            {
                return "(hidden)";
            }

            var value = ValueOf(element)?.GetValue(element);
            return value is bool flag ? (flag ? "true" : "false") : value == null ? null : Convert.ToString(value, CultureInfo.InvariantCulture);
        }

        /// <summary>Checks the text, and returns the action that sets it and so raises the control's ChangeEvent.</summary>
        public static Action Setter(VisualElement element, string text)
        {
            var name = LiveElement.Describe(element);
            var property = ValueOf(element) ?? throw new ToolException($"{name} has no value. Use a field such as a Toggle, Slider or TextField.");
            if (element is TextField { isReadOnly: true })
            {
                throw new ToolException($"{name} is read-only, so a player could not change it.");
            }

            if (element is DropdownField dropdown && !dropdown.choices.Contains(text))
            {
                throw new ToolException($"{name} has no such choice. It has: {string.Join(", ", dropdown.choices.Take(50))}.");
            }

            var type = property.GetValue(element)?.GetType() ?? property.PropertyType;
            try
            {
                var value = type.IsEnum ? Enum.Parse(type, text, true) : Convert.ChangeType(text, type, CultureInfo.InvariantCulture);
                return () => property.SetValue(element, value);
            }
            catch (Exception error) when (error is FormatException || error is OverflowException || error is InvalidCastException || error is ArgumentException)
            {
                throw new ToolException($"{name} holds a {type.Name}, and \"{text.Clip(100)}\" cannot be read as one.");
            }
        }

        /// <summary>A label's text counts as its value in Unity, but no player can set it.</summary>
        private static PropertyInfo ValueOf(VisualElement element) => element is TextElement ? null : element.GetType().GetInterfaces()
            .FirstOrDefault(type => type.IsGenericType && type.GetGenericTypeDefinition() == typeof(INotifyValueChanged<>))
            ?.GetProperty(nameof(INotifyValueChanged<int>.value));
    }
}
