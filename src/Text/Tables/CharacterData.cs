namespace RubyRegex.Text;

/// <summary>The classes, properties and case pairs of Unicode or of one family of other encodings, each decoded on first use.</summary>
internal sealed class CharacterData
{
    // No name in the tables is longer, so a longer one need not be looked for.
    private const int MaxNameLength = 80;

    private readonly string _prefix;
    private readonly TableSource _setTable, _foldTable;
    private readonly Dictionary<string, CodePointSet> _sets = [];

    private CharacterData(string prefix, TableSource sets, TableSource folds) => (_prefix, _setTable, _foldTable) = (prefix, sets, folds);

    // Each table is named only where its encodings are made, so that trimming leaves out those that a program cannot reach.
    private delegate ReadOnlySpan<byte> TableSource();

    public static CharacterData Unicode { get; } = new("", static () => UnicodeTables.Sets, static () => UnicodeTables.Folds);

    public bool IsUnicode => _prefix.Length == 0;

    public CaseFolding CaseFolding => field ??= LoadFolding("");

    /// <inheritdoc cref="RubyEncoding.ClassFolding"/>
    public CaseFolding ClassFolding => field ??= IsUnicode ? CaseFolding : LoadFolding(":class");

    /// <inheritdoc cref="RubyEncoding.BoundaryWord"/>
    public CodePointSet BoundaryWord => field ??= Set(":boundary:");

    /// <summary>For US-ASCII or ASCII-8BIT.</summary>
    public static CharacterData OfCommon(string name) => Of(name, static () => EncodingTables.Common);

    public static CharacterData OfFamily(string family) => Of(family, static () => EncodingTables.Entries);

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
        Table.Numbers(_foldTable(), _prefix + key) ??
        throw new KeyNotFoundException(_prefix + key);

    private static CharacterData Of(string family, TableSource table) => new(family + "/", table, table);

    private CaseFolding LoadFolding(string kind) =>
        BuildMeter.Unmetered(() => new CaseFolding(Numbers(kind + ":cases"), Numbers(kind + ":long-folds")));

    private CodePointSet? LoadSet(string key) =>
        BuildMeter.Unmetered(() => Table.Set(_setTable(), _prefix + key));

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
