namespace RubyRegex;

/// <summary>Whether a regexp may be compiled to machine code. The answers are the same in every mode.</summary>
public enum ExecutionMode
{
    /// <summary>Starts interpreted, and compiles once the work done would have paid for it, where the runtime can.</summary>
    Auto,

    /// <summary>Never emits code.</summary>
    Interpreted,

    /// <summary>Compiles at the first search, where the runtime can.</summary>
    Compiled,
}
