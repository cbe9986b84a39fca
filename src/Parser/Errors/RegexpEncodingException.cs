namespace RubyRegex;

/// <summary>A subject is broken in its encoding, or two encodings cannot be used together. The message is Ruby's.</summary>
public sealed class RegexpEncodingException : ArgumentException
{
    internal RegexpEncodingException(string message, bool isCompatibilityError)
        : base(message) => IsCompatibilityError = isCompatibilityError;

    /// <summary>Whether Ruby raises <c>Encoding::CompatibilityError</c> here; otherwise it raises <c>ArgumentError</c>.</summary>
    public bool IsCompatibilityError { get; }

    /// <summary>What may have been meant.</summary>
    internal string? Hint { get; init; }

    /// <summary>As for any exception, but after the message it may say what was meant.</summary>
    public override string ToString() => Hint is null ? base.ToString() : $"{GetType()}: {Message}\n{Hint}\n{StackTrace}".TrimEnd();
}
