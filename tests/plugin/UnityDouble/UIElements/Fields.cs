namespace UnityEngine.UIElements;

public interface INotifyValueChanged<T>
{
    T value { get; set; }

    void SetValueWithoutNotify(T newValue);
}

public static class INotifyValueChangedExtensions
{
    public static bool RegisterValueChangedCallback<T>(this INotifyValueChanged<T> control, EventCallback<ChangeEvent<T>> callback)
    {
        (control as CallbackEventHandler)?.RegisterCallback(callback);
        return control is CallbackEventHandler;
    }

    public static bool UnregisterValueChangedCallback<T>(this INotifyValueChanged<T> control, EventCallback<ChangeEvent<T>> callback)
    {
        (control as CallbackEventHandler)?.UnregisterCallback(callback);
        return control is CallbackEventHandler;
    }

    internal static void Change<T>(this INotifyValueChanged<T> control, T value)
    {
        var previous = control.value;
        control.SetValueWithoutNotify(value);
        if (!Equals(previous, control.value)) control.SendChange(previous, control.value);
    }

    internal static void SendChange<T>(this INotifyValueChanged<T> control, T previous, T value)
    {
        var evt = ChangeEvent<T>.GetPooled(previous, value);
        (evt.target = (IEventHandler)control).SendEvent(evt);
    }
}

public abstract partial class BaseField<TValueType> : BindableElement, INotifyValueChanged<TValueType>
{
    TValueType current;

    private protected BaseField(string label, string className)
    {
        focusable = true;
        AddToClassList("unity-base-field");
        AddToClassList(className);
        this.label = label;
    }

    public Label labelElement { get; } = new();
    public virtual TValueType value { get => current; set => this.Change(value); }

    public string label
    {
        get => labelElement.text;
        set
        {
            if (string.IsNullOrEmpty(labelElement.text = value)) labelElement.RemoveFromHierarchy();
            else hierarchy.Insert(0, labelElement);
        }
    }

    public virtual void SetValueWithoutNotify(TValueType newValue) => current = newValue;
}

public partial class Toggle : BaseField<bool>
{
    public Toggle() : this(null) { }

    public Toggle(string label) : base(label, "unity-toggle") => RegisterCallback<ClickEvent>(_ => value = !value);

    public string text { get; set; }
}

public partial class TextField : BaseField<string>
{
    public TextField() : this(null) { }

    public TextField(string label) : base(label, "unity-text-field") => SetValueWithoutNotify("");

    public string text => value;
    public bool multiline { get; set; }
    public bool isReadOnly { get; set; }
    public bool isPasswordField { get; set; }
    public bool isDelayed { get; set; }
    public int maxLength { get; set; } = -1;
}

public abstract class BaseSlider<TValueType> : BaseField<TValueType> where TValueType : IComparable<TValueType>
{
    private protected BaseSlider(string className, TValueType high) : base(null, className) => highValue = high;

    public TValueType lowValue { get; set; }
    public TValueType highValue { get; set; }

    public override void SetValueWithoutNotify(TValueType newValue) => base.SetValueWithoutNotify(new[] { lowValue, newValue, highValue }.Order().ElementAt(1));
}

public class Slider() : BaseSlider<float>("unity-slider", 10);

public class SliderInt() : BaseSlider<int>("unity-slider-int", 10);

public partial class DropdownField : BaseField<string>
{
    public DropdownField() : this(null) { }

    public DropdownField(string label) : base(label, "unity-popup-field") { }

    public List<string> choices { get; set; } = [];
    public int index { get => choices.IndexOf(value); set => this.value = choices.ElementAtOrDefault(value); }
}

public class RadioButtonGroup() : BaseField<int>(null, "unity-radio-button-group")
{
    public IEnumerable<string> choices { get; set; } = [];
}

public class RadioButton : BaseField<bool>
{
    public RadioButton() : base(null, "unity-radio-button") => RegisterCallback<ClickEvent>(_ => value = true);

    public string text { get; set; }
}
