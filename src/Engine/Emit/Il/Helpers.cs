using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using RubyRegex.Engine.Codecs;
using RubyRegex.Text;

namespace RubyRegex.Engine.Emit.Il;

/// <summary>Looks up the methods of <see cref="Runtime{TUnit, TCodec}"/> for one codec.</summary>
internal sealed class Helpers(
    [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicMethods)] Type runtime,
    Type search,
    Type host,
    Type text,
    int unitSize)
{
    public Type Search => search;

    public Type Host => host;

    public Type Text => text;

    public int UnitSize => unitSize;

    public MethodInfo this[string name] => runtime.GetMethod(name)!;

    public static Helpers? For(Type unit, Type codec) =>
        unit == typeof(char) ? Of<char, Utf16Codec>() : codec == typeof(Utf8Codec) ? Of<byte, Utf8Codec>() : null;

    private static Helpers Of<TUnit, TCodec>()
        where TCodec : struct, ICodec<TUnit> =>
        new(
            typeof(Runtime<TUnit, TCodec>),
            typeof(EmittedSearch<TUnit>),
            typeof(CompiledMatcher<TUnit>),
            typeof(ReadOnlySpan<TUnit>),
            Unsafe.SizeOf<TUnit>());
}
