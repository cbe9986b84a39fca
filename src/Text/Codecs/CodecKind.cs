namespace RubyRegex.Text;

/// <summary>The codecs for bytes.</summary>
internal enum CodecKind
{
    Utf8,
    SingleByte,
    MultiByte,
}
