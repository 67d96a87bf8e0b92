using System.Globalization;

namespace UnityEngine.UIElements;

public enum DisplayStyle { Flex, None }

public enum Visibility { Visible, Hidden }

public enum Position { Relative, Absolute }

public enum FlexDirection { Column, ColumnReverse, Row, RowReverse }

public enum Align { Auto, FlexStart, Center, FlexEnd, Stretch }

public enum Justify { FlexStart, Center, FlexEnd, SpaceBetween, SpaceAround }

public enum StyleKeyword { Undefined, Null, Auto, None, Initial }

public enum LengthUnit { Pixel, Percent }

public readonly struct Length(float value, LengthUnit unit)
{
    public Length(float value) : this(value, LengthUnit.Pixel) { }

    public float value { get; } = value;
    public LengthUnit unit { get; } = unit;

    public static Length Percent(float value) => new(value, LengthUnit.Percent);
    public static implicit operator Length(float value) => new(value);

    public override string ToString() => value.ToString(CultureInfo.InvariantCulture) + (unit == LengthUnit.Percent ? "%" : "px");
}

/// <summary>An inline value, as USS would spell it. Null when it is not set.</summary>
interface IUssValue
{
    string Uss { get; }
}

public readonly struct StyleEnum<T> : IUssValue where T : struct, IConvertible
{
    readonly T? set;

    public StyleEnum(T v) => set = v;

    public T value => set ?? default;
    string IUssValue.Uss => set is null ? null : Cascade.Kebab(set.ToString());

    public static implicit operator StyleEnum<T>(T v) => new(v);
    public static implicit operator StyleEnum<T>(StyleKeyword keyword) => default;
    public static bool operator ==(StyleEnum<T> lhs, StyleEnum<T> rhs) => lhs.Equals(rhs);
    public static bool operator !=(StyleEnum<T> lhs, StyleEnum<T> rhs) => !lhs.Equals(rhs);
    public override bool Equals(object obj) => obj is StyleEnum<T> other && set.Equals(other.set);
    public override int GetHashCode() => set.GetHashCode();
}

public readonly struct StyleFloat(float v) : IUssValue
{
    readonly float? set = v;

    public float value => set ?? 0;
    string IUssValue.Uss => set?.ToString(CultureInfo.InvariantCulture);

    public static implicit operator StyleFloat(float v) => new(v);
    public static implicit operator StyleFloat(StyleKeyword keyword) => default;
}

public readonly struct StyleLength(Length v) : IUssValue
{
    readonly Length? set = v;

    public Length value => set ?? default;
    string IUssValue.Uss => set?.ToString();

    public static implicit operator StyleLength(float v) => new(v);
    public static implicit operator StyleLength(Length v) => new(v);
    public static implicit operator StyleLength(StyleKeyword keyword) => default;
}

public readonly struct StyleColor(Color v) : IUssValue
{
    readonly Color? set = v;

    public Color value => set ?? default;
    string IUssValue.Uss => set is null ? null : $"#{ColorUtility.ToHtmlStringRGBA(value)}";

    public static implicit operator StyleColor(Color v) => new(v);
    public static implicit operator StyleColor(StyleKeyword keyword) => default;
}
