namespace RubyRegex.Api;

/// <summary>The places of a needle in a subject, one after another, as <c>scan</c> and <c>gsub</c> find them.</summary>
internal sealed class NeedleScan<TUnit>(Regexp regexp, Subject<TUnit> subject, int start)
{
    private int _next = start;

    /// <summary>The start and end of the current place.</summary>
    public int[] Offsets { get; } = new int[2];

    public bool MoveNext()
    {
        regexp.Cancellation.ThrowIfCancellationRequested();
        if (_next > subject.Length || regexp.Needle!.Find(subject, _next) is not var (first, end))
        {
            return false;
        }

        (Offsets[0], Offsets[1], _next) = (first, end, end > first ? end : After(end));
        return true;
    }

    /// <summary>Ruby steps over all of a character that the end of the text cuts.</summary>
    private int After(int index) =>
        subject.Bytes is { } text && EncodingRules.IsCutCharacter(text.Bytes.Slice(index), text.Encoding)
            ? text.Length
            : subject.View.After(index);
}
