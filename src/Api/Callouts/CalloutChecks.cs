namespace RubyRegex.Api;

/// <summary>Checks a <see cref="NamedCallout"/> when it is put in a table, so that a mistake shows there and not in some search.</summary>
internal static class CalloutChecks
{
    /// <summary>The callout, with each default in the type that an argument would have.</summary>
    public static NamedCallout Checked(NamedCallout? callout)
    {
        if (callout is not { Name: { } name, Handler: not null })
        {
            throw new ArgumentException("A callout needs a name and a handler.");
        }

        if (name is "" or [>= '0' and <= '9', ..] ||
            !name.All(static each => each is '_' or (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') or (>= '0' and <= '9')))
        {
            throw new ArgumentException($"invalid callout name: {name}");
        }

        CalloutParameter[] parameters = [.. callout.Parameters.Select((parameter, index) => Checked(parameter, name, index))];
        if (parameters.SkipWhile(static each => each.Default is null).Any(static each => each.Default is null))
        {
            throw new ArgumentException($"The callout {name} has a required parameter after an optional one.");
        }

        return parameters.SequenceEqual(callout.Parameters) ? callout : callout with { Parameters = parameters };
    }

    private static CalloutParameter Checked(CalloutParameter? parameter, string callout, int index)
    {
        object? value = parameter?.Default switch
        {
            int number => (long)number,
            char character => character.ToString(),
            var other => other,
        };
        CalloutTypes suitable = value switch
        {
            null => CalloutTypes.Number | CalloutTypes.Tag | CalloutTypes.Character | CalloutTypes.Text,
            long => CalloutTypes.Number,
            string text => CalloutTypes.Text | (CalloutArguments.IsCharacter(text) ? CalloutTypes.Character : 0),
            _ => 0,
        };
        return parameter is not null && (parameter.Types & suitable) != 0
            ? parameter with { Default = value }
            : throw new ArgumentException($"Parameter {index + 1} of the callout {callout} has no type, or a default of another type.");
    }
}
