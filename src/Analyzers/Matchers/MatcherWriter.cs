using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Routines;
using RubyRegex.Syntax;

namespace RubyRegex.Analyzers;

/// <summary>Writes the class that makes a regexp from its generated routines.</summary>
internal static class MatcherWriter
{
    public const string Namespace = "RubyRegex.Generated";

    public static void Write(Code code, Target target, MatcherPrograms programs)
    {
        (SyntaxTree tree, RegexpAttribute attribute) = (programs.Tree, target.Attribute);
        GeneratedFlags flags = (tree.Encoding == RubyEncoding.Utf8 ? GeneratedFlags.IsUtf8 : 0) |
            (tree.IsEncodingFixed ? GeneratedFlags.IsEncodingFixed : 0) |
            (tree.CapturesOnlyNames ? GeneratedFlags.CapturesOnlyNames : 0) |
            (tree.SharedNameMeansFirst ? GeneratedFlags.SharedNameMeansFirst : 0);
        var captions = new Captions(tree);
        code.Open($"namespace {Namespace}");
        code.Add($"using global::System;\n\n/// <summary>The matcher of <c>{Code.Documentation(attribute.Source!)}</c></summary>");
        code.Add("[global::System.ComponentModel.EditorBrowsable(global::System.ComponentModel.EditorBrowsableState.Never)]");
        code.Add("[global::System.Diagnostics.CodeAnalysis.ExcludeFromCodeCoverage]");
        code.Open($"internal static class {target.UniqueName}");
        code.Add(FormattableString.Invariant($"""
            public static Regexp Create() => GeneratedRegexpV1.Create(
                revision: {Revision.Current},
                source: {Code.Literal(attribute.Source!)},
                options: {attribute.OptionsCode},
                syntax: {(attribute.SyntaxCode is { } syntax ? $"() => {syntax}" : "null")},
                timeout: {attribute.TimeoutMilliseconds},
                names: {ArrayOf(tree.Names.Select(name => Code.Literal(name.Name)))},
                groups: {ArrayOf(tree.Names.Select(name => ArrayOf(name.Groups.Select(Code.Number))))},
                groupCount: {tree.GroupCount}, // with the whole match
                traits: {(int)programs.Summary.Traits}, // {programs.Summary.Traits}
                habits: {(int)programs.Summary.Habits}, // {programs.Summary.Habits}
                flags: {(int)flags}, // {flags}
                new Chars(), new Bytes());
            """));
        WriteRoutine(code, "Chars", programs.Chars, new(IsWide: true, target.HasVectors), captions);
        WriteRoutine(code, "Bytes", programs.Bytes, new(IsWide: false, target.HasVectors), captions);
        code.Close();
        code.Close();
    }

    private static string ArrayOf(IEnumerable<string> items) => items.Any() ? $"new[] {{ {string.Join(", ", items)} }}" : "null";

    private static void WriteRoutine(Code code, string name, Program program, RoutineSettings settings, Captions captions)
    {
        RoutineTree routine = RoutineBuilder.Build(program, settings);
        (string unit, var expressions) = (settings.IsWide ? "char" : "byte", new ExpressionWriter(settings.IsWide));
        code.Add("");
        code.Open($"private sealed class {name} : RoutineV1<{unit}>");
        FormattableString sizes =
            $"tableCount: {routine.Tables.Count}, stepsPerUnit: {program.LinearStepsPerUnit}, weight: {program.Weight}";
        code.Add($"public {name}() : base({FormattableString.Invariant(sizes)}) {{ }}\n");
        code.Open($"protected override int Search(ReadOnlySpan<{unit}> text, int first, int last)");
        new StatementWriter(code, expressions, address => captions.Of(program.Code[address], settings.IsWide)).WriteBody(routine.Body);
        code.Close();
        if (routine.Tables.Count > 0)
        {
            code.Add("");
            code.Open("protected override string TextOfTable(int number) => number switch");
            for (int i = 0; i < routine.Tables.Count; i++)
            {
                string key = i == routine.Tables.Count - 1 ? "_" : Code.Number(i);
                code.Add($"{key} => \"{routine.Tables[i]}\",{(routine.Tables[i].Set is { } set ? $" // {captions.Of(set)}" : "")}");
            }

            code.Close(";");
        }

        expressions.WriteSets(code);
        code.Close();
    }
}
