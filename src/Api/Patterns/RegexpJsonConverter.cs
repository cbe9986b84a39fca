#if NET
using System.Text.Json;
using System.Text.Json.Serialization;
using RubyRegex.Api;

namespace RubyRegex;

/// <summary>Makes a <see cref="Regexp"/> a JSON string that holds its saved form. <see cref="JsonSerializer"/> uses it unasked.</summary>
/// <remarks>To give the regexps that it reads limits, add one with settings to <see cref="JsonSerializerOptions.Converters"/>.</remarks>
/// <param name="settings">As for <see cref="Regexp.Parse(string, RegexpSettings)"/>.</param>
public sealed class RegexpJsonConverter(RegexpSettings settings) : JsonConverter<Regexp>
{
    private readonly RegexpSettings _settings = Require.NotNull(settings);

    /// <summary>A converter with the default settings.</summary>
    public RegexpJsonConverter()
        : this(RegexpSettings.Default)
    {
    }

    /// <inheritdoc/>
    public override Regexp Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        try
        {
            return Regexp.Parse(reader.GetString()!, _settings);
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
