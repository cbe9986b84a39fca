namespace RubyRegex;

/// <summary>A pattern is not valid. Show people its <see cref="Display"/>; the message is that of Ruby's <c>RegexpError</c>.</summary>
public sealed class RegexpSyntaxException : ArgumentException
{
    internal RegexpSyntaxException(string message, RegexpErrorKind kind, string reason, string pattern, int offset)
        : base(message)
    {
        Kind = kind;
        Reason = reason;
        Pattern = pattern;
        Offset = offset;
    }

    /// <summary>What sort of mistake it is.</summary>
    public RegexpErrorKind Kind { get; }

    /// <summary>The message without the pattern, such as <c>premature end of char-class</c>.</summary>
    public string Reason { get; }

    /// <summary>The pattern's source. One in an encoding that is not Unicode is given as its bytes, one to a char.</summary>
    public string Pattern { get; }

    /// <summary>Where the faulty construct starts, in code units of the source: chars for a string, bytes otherwise.</summary>
    public int Offset { get; }

    /// <summary>A few short lines: the reason, the pattern around the fault with a caret under it, and what may have been meant.</summary>
    public string Display => Syntax.ErrorDisplay.Of(this);

    /// <summary>The source that the message quotes, and its options.</summary>
    internal (Syntax.PatternSource Source, RegexpOptions Options)? Quoted { get; init; }

    /// <summary>The type, <see cref="Display"/> and the stack trace, which is what a log or an unhandled exception shows.</summary>
    public override string ToString() => $"{GetType()}: {Display}\n{StackTrace}".TrimEnd();
}
