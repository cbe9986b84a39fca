namespace RubyRegex;

/// <summary>Gives the text that takes the place of a match, or <see langword="null"/> to leave the match as it is.</summary>
/// <param name="match">The match.</param>
/// <param name="stop">Set it to search no further. This match is still replaced by the result.</param>
/// <typeparam name="TMatch"><see cref="MatchData"/> or <see cref="ByteMatchData"/>.</typeparam>
/// <typeparam name="TText"><see cref="string"/> or <see cref="ByteString"/>.</typeparam>
public delegate TText? MatchReplacer<TMatch, TText>(TMatch match, ref bool stop)
    where TMatch : MatchData<TText>
    where TText : class;
