namespace RubyRegex.Text;

/// <summary>The classes, properties and case pairs of Unicode or of one family of other encodings, each decoded on first use.</summary>
internal sealed class CharacterData
{
    // No name in the tables is longer, so a longer one need not be looked for.
    private const int MaxNameLength = 80;

    private readonly string _prefix;
    private readonly Dictionary<string, CodePointSet> _sets = [];

    public CharacterData(string family) => _prefix = family + "/";

    private CharacterData() => _prefix = "";

    public static CharacterData Unicode { get; } = new();

    public bool IsUnicode => _prefix.Length == 0;

    public CaseFolding CaseFolding => field ??= LoadFolding("");

    /// <inheritdoc cref="RubyEncoding.ClassFolding"/>
    public CaseFolding ClassFolding => field ??= IsUnicode ? CaseFolding : LoadFolding(":class");

    /// <inheritdoc cref="RubyEncoding.BoundaryWord"/>
    public CodePointSet BoundaryWord => field ??= Set(":boundary:");

    public CodePointSet Class(PosixClass posixClass) => Set(posixClass switch
    {
        PosixClass.Alnum => ":alnum:",
        PosixClass.Alpha => ":alpha:",
        PosixClass.Ascii => ":ascii:",
        PosixClass.Blank => ":blank:",
        PosixClass.Cntrl => ":cntrl:",
        PosixClass.Digit => ":digit:",
        PosixClass.Graph => ":graph:",
        PosixClass.Lower => ":lower:",
        PosixClass.Print => ":print:",
        PosixClass.Punct => ":punct:",
        PosixClass.Space => ":space:",
        PosixClass.Upper => ":upper:",
        PosixClass.XDigit => ":xdigit:",
        _ => ":word:",
    });

    /// <summary>A property by its name as written. Case never counts; in Unicode, nor do spaces, hyphens and underscores.</summary>
    public CodePointSet? Property(string name)
    {
        char[] key = new char[MaxNameLength];
        int length = 0;
        foreach (char character in name)
        {
            if (IsUnicode && character is ' ' or '-' or '_')
            {
                continue;
            }

            char lower = character is >= 'A' and <= 'Z' ? (char)(character - 'A' + 'a') : character;
            if (length == key.Length || lower is not ((>= 'a' and <= 'z') or (>= '0' and <= '9') or '=' or '.'))
            {
                return null;
            }

            key[length++] = lower;
        }

        return Find(new string(key, 0, length));
    }

    /// <summary>A set that the tables are known to hold, by its exact key.</summary>
    public CodePointSet Set(string key) => Find(key) ?? throw new KeyNotFoundException(_prefix + key);

    /// <summary>An entry that the tables are known to hold, other than a set.</summary>
    public int[] Numbers(string key) =>
        Table.Numbers(IsUnicode ? UnicodeTables.Folds : EncodingTables.Entries, _prefix + key) ??
        throw new KeyNotFoundException(_prefix + key);

    private CaseFolding LoadFolding(string kind) =>
        BuildMeter.Unmetered(() => new CaseFolding(Numbers(kind + ":cases"), Numbers(kind + ":long-folds")));

    private CodePointSet? LoadSet(string key) =>
        BuildMeter.Unmetered(() => Table.Set(IsUnicode ? UnicodeTables.Sets : EncodingTables.Entries, _prefix + key));

    /// <summary>A set by its exact key, if the tables hold it.</summary>
    public CodePointSet? Find(string key)
    {
        lock (_sets)
        {
            if (!_sets.TryGetValue(key, out CodePointSet? set) && (set = LoadSet(key)) is not null)
            {
                _sets.Add(key, set);
            }

            return set;
        }
    }
}
