using System.Text;

namespace RubyRegex.Cli;

/// <summary>One <c>--glob</c>, in the language of ripgrep and <c>.gitignore</c>, translated to a regexp over paths with slashes.</summary>
internal sealed class Glob
{
    private readonly Regexp _regexp;
    private readonly bool _isForFolders;
    private readonly bool _isForPaths;

    /// <exception cref="UsageException">The glob is malformed.</exception>
    public Glob(string written, bool ignoresCase)
    {
        IsExclusion = written.StartsWith('!');
        string body = WithSlashes(written[(IsExclusion ? 1 : 0)..]);
        _isForFolders = body.EndsWith('/');
        _isForPaths = body.TrimEnd('/').Contains('/');
        body = string.Join('/', body.Split('/').Where(part => part is not ("" or ".")));
        try
        {
            string source = new Translator(body).Translate();
            _regexp = new($@"\A{source}\z", RegexpOptions.Multiline | (ignoresCase ? RegexpOptions.IgnoreCase : 0));
        }
        catch (Exception error) when (error is FormatException or RegexpSyntaxException)
        {
            throw new UsageException($"bad glob '{written}': {(error as RegexpSyntaxException)?.Reason ?? error.Message}");
        }
    }

    public bool IsExclusion { get; }

    /// <param name="paths">The ways to write an entry's path.</param>
    /// <param name="isFolder">Whether it is a folder.</param>
    public bool Matches(string[] paths, bool isFolder) => (isFolder || !_isForFolders) && paths.Any(Fits);

    /// <summary>Whether it asks for a hidden entry in so many words: the dot that hides it is not left to a wildcard.</summary>
    public bool SpellsOutDot(string[] paths) => paths.Any(path =>
    {
        int dot = path.LastIndexOf('/') + 1;
        return Fits(path) && !Fits(path.Insert(dot, "\0")) && !Fits(path.Remove(dot, 1).Insert(dot, "\0"));
    });

    /// <summary>
    /// On Windows, <c>!vendor\**</c> means a folder. A backslash there quotes only what a name can hold and a glob reads.
    /// </summary>
    private static string WithSlashes(string glob) =>
        OperatingSystem.IsWindows() && glob.Contains('\\') ? new Regexp(@"\\(?![\[\]{},!])").Gsub(glob, "/") : glob;

    private bool Fits(string path) => IsMatch(_isForPaths ? path : path[(path.LastIndexOf('/') + 1)..]);

    // As UTF-8, to run the code that the search itself will have the runtime compile.
    private bool IsMatch(string text) => _regexp.IsMatch(Encoding.UTF8.GetBytes(text));

    private sealed class Translator(string glob)
    {
        private readonly StringBuilder _source = new();
        private int _index;
        private int _openBraces;

        public string Translate()
        {
            if (glob == "" || !RawArguments.IsText(glob))
            {
                throw new FormatException(glob == "" ? "it names nothing" : "it is not UTF-8");
            }

            while (_index < glob.Length)
            {
                _source.Append(Next());
            }

            return _openBraces == 0 ? _source.ToString() : throw new FormatException("a { is not closed");
        }

        private static string Quote(Rune character) => character.IsAscii ? $@"\x{character.Value:X2}" : character.ToString();

        private string Next()
        {
            bool beginsPart = _index == 0 || glob[_index - 1] == '/' || (_openBraces > 0 && glob[_index - 1] is '{' or ',');
            Rune character = Read();
            switch (character.Value)
            {
                case '*':
                    return Stars(beginsPart);
                case '?':
                    return "[^/]";
                case '[':
                    return Set();
                case '{':
                    _openBraces++;
                    return "(?:";
                case ',' when _openBraces > 0:
                    return "|";
                case '}':
                    return _openBraces-- > 0 ? ")" : throw new FormatException("a } has no {");
                case '\\':
                    return _index < glob.Length ? Quote(Read()) : throw new FormatException(@"it ends in a \");
                default:
                    return Quote(character);
            }
        }

        /// <summary>Two stars cross folders only as a whole part of the path.</summary>
        private string Stars(bool beginsPart)
        {
            bool crosses = Take('*') && beginsPart;
            return crosses && Take('/') ? "(?:.*/)?"
                : crosses && (_index == glob.Length || (_openBraces > 0 && glob[_index] is ',' or '}')) ? ".*"
                : "[^/]*";
        }

        private string Set()
        {
            var members = new StringBuilder();
            bool isNegated = Take('!') || Take('^');
            while (members.Length == 0 || !Take(']'))
            {
                Rune first = _index < glob.Length ? Read() : throw new FormatException("a [ is not closed");
                if (first.Value == '[' && glob.AsSpan(_index) is [':', .. var rest] && rest.IndexOf(":]") is > 0 and int length
                    && !rest[..length].ContainsAnyExceptInRange('a', 'z'))
                {
                    members.Append("[:").Append(rest[..length]).Append(":]");
                    _index += length + 3;
                    continue;
                }

                Rune last = glob.AsSpan(_index) is ['-', not ']', ..] && Take('-') ? Read() : first;
                members.Append(first <= last ? $"{Quote(first)}-{Quote(last)}" : throw new FormatException($"{first}-{last} is backwards"));
            }

            return isNegated ? $"[^/{members}]" : $"[{members}&&[^/]]";
        }

        private bool Take(char wanted)
        {
            bool isNext = _index < glob.Length && glob[_index] == wanted;
            _index += isNext ? 1 : 0;
            return isNext;
        }

        private Rune Read()
        {
            Rune.DecodeFromUtf16(glob.AsSpan(_index), out Rune character, out int length);
            _index += length;
            return character;
        }
    }
}
