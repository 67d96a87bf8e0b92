namespace UnityEngine;

public sealed class SerializeField : Attribute;

public sealed class HideInInspector : Attribute;

public sealed class ExecuteAlways : Attribute;

public sealed class DisallowMultipleComponent : Attribute;

[AttributeUsage(AttributeTargets.Class, AllowMultiple = true)]
public sealed class RequireComponent(Type requiredComponent) : Attribute
{
    public Type m_Type0 = requiredComponent;
}

public class DefaultExecutionOrder(int order) : Attribute
{
    public int order { get; } = order;
}

public sealed class AddComponentMenu(string menuName) : Attribute
{
    public string componentMenu { get; } = menuName;
}

public class HeaderAttribute(string header) : Attribute
{
    public readonly string header = header;
}

public class TooltipAttribute(string tooltip) : Attribute
{
    public readonly string tooltip = tooltip;
}

public sealed class RangeAttribute(float min, float max) : Attribute
{
    public readonly float min = min, max = max;
}

public class SpaceAttribute : Attribute;

public sealed class TextAreaAttribute : Attribute;

public sealed class MinAttribute(float min) : Attribute
{
    public readonly float min = min;
}
