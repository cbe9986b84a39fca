namespace RubyRegex;

/// <summary>Notes on an exception what its type does not tell: the class that Ruby raises, and the encoding of the message.</summary>
/// <remarks>So a <see cref="FormatException"/> of ours can be told from one that a host's own block has thrown.</remarks>
internal static class RubyClass
{
    private const string ClassKey = "RubyRegex.RubyClass", EncodingKey = "RubyRegex.MessageEncoding";

    public static TException RaisedAs<TException>(this TException error, string className)
        where TException : Exception
    {
        error.Data[ClassKey] = className;
        return error;
    }

    /// <summary>For a message that quotes a text, which in an encoding that is not Unicode has one char for each byte.</summary>
    public static TException Quoting<TException>(this TException error, RubyEncoding? encoding)
        where TException : Exception
    {
        error.Data[EncodingKey] = encoding is { IsUnicode: false } ? encoding.Name : null;
        return error;
    }

    public static string? NotedOn(Exception error) => error.Data[ClassKey] as string;

    public static RubyEncoding? QuotedIn(Exception error) => error.Data[EncodingKey] is string name ? RubyEncoding.Find(name) : null;
}
