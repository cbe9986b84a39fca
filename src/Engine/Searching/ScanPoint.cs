namespace RubyRegex.Engine.Searching;

/// <summary>Where a scan searches next. The default value begins a scan.</summary>
/// <param name="Index">Where the search starts. Past the end of the text when the scan is over.</param>
/// <param name="RejectsEmpty">Whether an empty match at that index has been reported already, and so does not count.</param>
internal readonly record struct ScanPoint(int Index, bool RejectsEmpty = false)
{
    public SearchOptions Options => RejectsEmpty ? SearchOptions.NotEmptyAtStart : SearchOptions.None;
}
