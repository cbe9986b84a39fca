namespace RubyRegex.Syntax;

/// <summary>What stands between the delimiters of a group's name or of a reference: a name or a number, and perhaps a level.</summary>
/// <param name="Start">The position of its first character.</param>
/// <param name="End">The position after it, before any level.</param>
/// <param name="Number">The number with its sign, or <see langword="null"/> for a name.</param>
/// <param name="IsRelative">Whether the number has a sign.</param>
/// <param name="Level">The recursion level.</param>
internal readonly record struct WrittenName(int Start, int End, int? Number = null, bool IsRelative = false, int? Level = null);
