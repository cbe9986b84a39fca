using System.ComponentModel;
using System.Globalization;
using RubyRegex.Api;

namespace RubyRegex;

/// <summary>Converts between a <see cref="Regexp"/> and its saved form, so that a regexp binds from a configuration file.</summary>
/// <remarks>
/// To give those regexps limits, derive a class that passes settings, and name it in a <see cref="TypeConverterAttribute"/> for
/// <see cref="TypeDescriptor.AddAttributes(Type, Attribute[])"/>.
/// </remarks>
/// <param name="settings">As for <see cref="Regexp.Parse(string, RegexpSettings)"/>.</param>
public class RegexpConverter(RegexpSettings settings) : TypeConverter
{
    private readonly RegexpSettings _settings = Require.NotNull(settings);

    /// <summary>A converter with the default settings.</summary>
    public RegexpConverter()
        : this(RegexpSettings.Default)
    {
    }

    /// <inheritdoc/>
    public override bool CanConvertFrom(ITypeDescriptorContext? context, Type sourceType) =>
        sourceType == typeof(string) || base.CanConvertFrom(context, sourceType);

    /// <summary>Reads a string with <see cref="Regexp.Parse(string, RegexpSettings)"/>.</summary>
    public override object? ConvertFrom(ITypeDescriptorContext? context, CultureInfo? culture, object value) =>
        value is string text ? Regexp.Parse(text, _settings) : base.ConvertFrom(context, culture, value);

    /// <summary>Writes a string with <see cref="Regexp.ToSavedForm"/>.</summary>
    public override object? ConvertTo(ITypeDescriptorContext? context, CultureInfo? culture, object? value, Type destinationType) =>
        value is Regexp regexp && destinationType == typeof(string)
            ? regexp.ToSavedForm()
            : base.ConvertTo(context, culture, value, destinationType);
}
