#if NET
using System.Text.Json;
using System.Text.Json.Serialization;
using RubyRegex.Api;

namespace RubyRegex;

/// <summary>Makes a <see cref="Regexp"/> a JSON string that holds its saved form. <see cref="JsonSerializer"/> uses it unasked.</summary>
/// <remarks>To give the regexps that it reads limits, add one with settings to <see cref="JsonSerializerOptions.Converters"/>.</remarks>
public sealed class RegexpJsonConverter : JsonConverter<Regexp>
{
    // Null for the defaults: every AOT program has this class, and most need no settings.
    private readonly RegexpSettings? _settings;

    /// <summary>A converter with the default settings.</summary>
    public RegexpJsonConverter()
    {
    }

    /// <summary>A converter with settings, as for <see cref="Regexp.Parse(string, RegexpSettings)"/>.</summary>
    public RegexpJsonConverter(RegexpSettings settings) => _settings = Require.NotNull(settings);

    /// <inheritdoc/>
    public override Regexp Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        try
        {
            return Regexp.Parse(reader.GetString()!, _settings ?? RegexpSettings.Default);
        }
        catch (Exception error) when (error is FormatException or RegexpSyntaxException)
        {
            throw new JsonException(error.Message, error);
        }
    }

    /// <inheritdoc/>
    public override Regexp ReadAsPropertyName(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Read(ref reader, typeToConvert, options);

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, Regexp value, JsonSerializerOptions options) =>
        Require.NotNull(writer).WriteStringValue(Require.NotNull(value).ToSavedForm());

    /// <inheritdoc/>
    public override void WriteAsPropertyName(Utf8JsonWriter writer, Regexp value, JsonSerializerOptions options) =>
        Require.NotNull(writer).WritePropertyName(Require.NotNull(value).ToSavedForm());
}
#endif
