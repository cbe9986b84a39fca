namespace RubyRegex;

/// <summary>A subject is broken in its encoding, or two encodings cannot be used together. The message is Ruby's.</summary>
public sealed class RegexpEncodingException : ArgumentException
{
    internal RegexpEncodingException(string message, bool isCompatibilityError)
        : base(message) => IsCompatibilityError = isCompatibilityError;

    /// <summary>Whether Ruby raises <c>Encoding::CompatibilityError</c> here; otherwise it raises <c>ArgumentError</c>.</summary>
    public bool IsCompatibilityError { get; }
}
