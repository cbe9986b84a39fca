using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Planning;
using RubyRegex.Syntax;
using RubyRegex.Text;

namespace RubyRegex.Engine.Searching;

/// <summary>Applies what lowering has recorded about a pattern's searches: where they may start, and how one follows another.</summary>
internal sealed class ScanRules<TUnit, TCodec>(TCodec codec, CompiledPattern pattern, MatchState state)
    where TCodec : struct, ICodec<TUnit>
{
    /// <inheritdoc cref="ScanHabits.Retries"/>
    public readonly bool Retries = (pattern.Summary.Habits & ScanHabits.Retries) != 0;

    /// <summary>Whether a plain search needs nothing done before or after it.</summary>
    public readonly bool AreOrdinary = (pattern.Summary.Habits & ScanHabits.Unusual) == 0;

    /// <summary>Sets the state up for a request, and gives the last start that its search may try.</summary>
    public int Begin(ReadOnlySpan<TUnit> text, ref SearchRequest request)
    {
        if (!request.IsContinued && request.Goal != Goal.Resumed)
        {
            state.TextNumber++;
            BeginScan(text.Length);
        }

        (state.Origin, state.AsksExistence) = (request.Origin, request.Wants == Wanted.Existence);
        state.RejectsEmptyAt = request.IsAfterEmpty || (request.Options & SearchOptions.NotEmptyAtStart) != 0 ? request.Origin : -1;
        state.Callouts?.BeginSearch();
        return !AreOrdinary && pattern.Pattern.FirstLineEnd is { } newline && request.Goal != Goal.Last
            ? LastInFirstLine(text, ref request, newline)
            : request.Last;
    }

    public void BeginScan(int length)
    {
        state.ForgetStates();
        state.ScanAllowance = state.Budget.Steps + Costs.ScanAllowance(length);
    }

    /// <summary>
    /// All searches of a scan that retries use one variant, since they are linear together only if they share its memory.
    /// </summary>
    public SearchOptions OptionsOf(in SearchRequest request, SearcherPool<TUnit> pool) =>
        (request.Options == SearchOptions.None ? SearchOptions.None : request.Options & pool.RelevantOptions) |
        (Retries && (request.IsScan || request.IsAfterEmpty) ? SearchOptions.NotEmptyAtStart : SearchOptions.None);

    /// <summary>Whether a routine's own way from one match to the next is the right one.</summary>
    public bool CanBatch(in SearchRequest request) =>
        AreOrdinary && request.IsScan && (request.Options & SearchOptions.NotEmptyAtStart) == 0;

    /// <summary>Moves a request to where its search has come, and gives how many matches that has found.</summary>
    public int End(ReadOnlySpan<TUnit> text, ref SearchRequest request, Verdict verdict)
    {
        int count = state.Recorded + (verdict == Verdict.Match ? 1 : 0);
        if (verdict == Verdict.Match)
        {
            int record = state.Recorded * state.RecordLength;
            state.Callouts?.NoteMatch(state.AttemptStart);
            MovePastMatch(text, ref request, state.Slots[record], state.Slots[record + 1]);
        }
        else
        {
            (request.Origin, request.IsAfterEmpty) = (state.Origin, Retries && state.RejectsEmptyAt == state.Origin);
            request.First = verdict == Verdict.NoMatch ? int.MaxValue : state.NextStart;
        }

        state.ScanAllowance += Costs.StepsPerMatch * (state.Recorded + 1L);
        (state.Recorded, state.MoreWanted, state.RejectsEmptyAt, request.IsContinued) = (0, 0, -1, true);
        return count;
    }

    /// <summary>With <c>\K</c>, a match can be empty though it consumed text, or have text though it consumed none.</summary>
    public void MovePastMatch(ReadOnlySpan<TUnit> text, ref SearchRequest request, int start, int end)
    {
        bool stays = start == end ? (pattern.Summary.Habits & ScanHabits.StaysAfterEmpty) != 0 : end > state.AttemptStart;

        // At the end of a whole text there is nothing longer to find, and a search for it can fail, as in |(?R).
        stays &= start < end || end < text.Length || request.Goal != Goal.First;
        request.MoveTo(
            stays ? end : Runs<TUnit, TCodec>.After(codec, text, Math.Max(end, state.AttemptStart)), stays && start == end && Retries);
    }

    private int LastInFirstLine(ReadOnlySpan<TUnit> text, ref SearchRequest request, NewlineConvention newline)
    {
        if (request.LineEnd < request.Origin)
        {
            (CodePointSet singles, int position) = (newline.Singles(pattern.Pattern.Encoding), request.Origin);
            while (position < Math.Min(request.Last, text.Length) && !singles.Contains(codec.Read(text, position).Code) &&
                !(newline.HasPair() && IsAtPair(text, position)))
            {
                state.Budget.Spend(1);
                position = Runs<TUnit, TCodec>.After(codec, text, position);
            }

            request.LineEnd = position;
        }

        return Math.Min(request.LineEnd, request.Last);
    }

    private bool IsAtPair(ReadOnlySpan<TUnit> text, int position) =>
        codec.Read(text, position) is { Code: '\r', Width: int width } &&
        position + width < text.Length && codec.Read(text, position + width).Code == '\n';
}
