using System.ComponentModel;
using System.Globalization;

namespace RubyRegex;

/// <summary>Converts between a <see cref="Regexp"/> and its saved form, so that a regexp binds from a configuration file.</summary>
public sealed class RegexpConverter : TypeConverter
{
    /// <inheritdoc/>
    public override bool CanConvertFrom(ITypeDescriptorContext? context, Type sourceType) =>
        sourceType == typeof(string) || base.CanConvertFrom(context, sourceType);

    /// <summary>Reads a string with <see cref="Regexp.Parse"/>.</summary>
    public override object? ConvertFrom(ITypeDescriptorContext? context, CultureInfo? culture, object value) =>
        value is string text ? Regexp.Parse(text) : base.ConvertFrom(context, culture, value);

    /// <summary>Writes a string with <see cref="Regexp.ToSavedForm"/>.</summary>
    public override object? ConvertTo(ITypeDescriptorContext? context, CultureInfo? culture, object? value, Type destinationType) =>
        value is Regexp regexp && destinationType == typeof(string)
            ? regexp.ToSavedForm()
            : base.ConvertTo(context, culture, value, destinationType);
}
