using System.ComponentModel;
using System.Globalization;
using RubyRegex.Api;

namespace RubyRegex;

/// <summary>Converts between a <see cref="Regexp"/> and its saved form, so that a regexp binds from a configuration file.</summary>
/// <remarks>
/// To give those regexps limits, derive a class that passes settings, and name it in a <see cref="TypeConverterAttribute"/> for
/// <see cref="TypeDescriptor.AddAttributes(Type, Attribute[])"/>.
/// </remarks>
public class RegexpConverter : TypeConverter
{
    // Null for the defaults: every AOT program has this class, and most need no settings.
    private readonly RegexpSettings? _settings;

    /// <summary>A converter with the default settings.</summary>
    public RegexpConverter()
    {
    }

    /// <summary>A converter with settings, as for <see cref="Regexp.Parse(string, RegexpSettings)"/>.</summary>
    public RegexpConverter(RegexpSettings settings) => _settings = Require.NotNull(settings);

    /// <inheritdoc/>
    public override bool CanConvertFrom(ITypeDescriptorContext? context, Type sourceType) =>
        sourceType == typeof(string) || base.CanConvertFrom(context, sourceType);

    /// <summary>Reads a string with <see cref="Regexp.Parse(string, RegexpSettings)"/>.</summary>
    public override object? ConvertFrom(ITypeDescriptorContext? context, CultureInfo? culture, object value) =>
        value is string text ? Regexp.Parse(text, _settings ?? RegexpSettings.Default) : base.ConvertFrom(context, culture, value);

    /// <summary>Writes a string with <see cref="Regexp.ToSavedForm"/>.</summary>
    public override object? ConvertTo(ITypeDescriptorContext? context, CultureInfo? culture, object? value, Type destinationType) =>
        value is Regexp regexp && destinationType == typeof(string)
            ? regexp.ToSavedForm()
            : base.ConvertTo(context, culture, value, destinationType);
}
