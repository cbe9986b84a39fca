using System;
using RubyRegex;

namespace StandardLibrary
{
    /// <summary>Calls init accessors, whose signatures name a marker type that the two builds get from different places.</summary>
    public static class Wildcards
    {
        /// <summary>Builds a regexp in which <c>*</c> stands for any text, and case does not count.</summary>
        public static Regexp Compile(string pattern) => new(pattern, new RegexpSettings
        {
            Options = RegexpOptions.IgnoreCase,
            Syntax = RegexpSyntax.AsIs with { MetaCharacters = new MetaCharacters { AnyText = '*' } },
            Execution = ExecutionMode.Auto,
            Timeout = TimeSpan.FromMinutes(1),
            MatchLimit = 1_000_000,
            StackLimit = 1 << 20,
        });
    }
}
