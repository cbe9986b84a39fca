using RubyRegex.Api;
using RubyRegex.Syntax;

namespace RubyRegex.Hosting;

/// <summary>What Ruby raises where this library throws.</summary>
public sealed class RubyError
{
    private RubyError(string className, ByteString message) => (ClassName, Message) = (className, message);

    /// <summary>The name of Ruby's class, such as <c>Encoding::CompatibilityError</c>.</summary>
    public string ClassName { get; }

    /// <summary>Ruby's message.</summary>
    public ByteString Message { get; }

    /// <summary>Ruby's error for an exception; <see langword="null"/> for one that is not this library's answer to a script.</summary>
    /// <remarks>Limits other than the timeout, which Ruby lacks, count as <c>RegexpError</c>.</remarks>
    public static RubyError? From(Exception exception)
    {
        string? className = RubyClass.NotedOn(Require.NotNull(exception)) ?? exception switch
        {
            RegexpSyntaxException or RegexpLimitException or RegexpCalloutException => "RegexpError",
            RegexpEncodingException { IsCompatibilityError: true } => "Encoding::CompatibilityError",
            RegexpEncodingException => "ArgumentError",
            RegexpIndexException => "IndexError",
            RegexpTimeoutException => "Regexp::TimeoutError",
            _ => null,
        };
        return className is null ? null : new(className, MessageOf(exception));
    }

    private static ByteString MessageOf(Exception exception)
    {
        // A .NET string cannot hold the broken bytes of a source.
        if (exception is RegexpSyntaxException { Quoted: ({ Text: null, Encoding.IsAsciiCompatible: true } source, var options) } syntax)
        {
            RubyEncoding encoding = source.Encoding.IsUnicode ? RubyEncoding.Utf8 : source.Encoding;
            bool isPlain = !exception.Message.AsSpan(syntax.Reason.Length).Contains("\uFFFD".AsSpan(), StringComparison.Ordinal);
            return isPlain ? RegexpText.FromChars(exception.Message, encoding) : default(Outlet).Give(
                encoding,
                RegexpText.FromChars($"{syntax.Reason}: /", encoding).Bytes,
                SourceRenderer.Escape(source, escapeNonAscii: true).Bytes.Span,
                RegexpText.FromChars($"/{SourceRenderer.Flags(options)}", encoding).Bytes);
        }

        string message = exception is RegexpTimeoutException ? RegexpTimeoutException.RubyMessage : exception.Message;
        return RegexpText.FromChars(message, RubyClass.QuotedIn(exception) ?? RubyEncoding.Utf8);
    }
}
