namespace RubyRegex.Text;

/// <summary>The character classes that every encoding defines.</summary>
internal enum PosixClass
{
    Alnum,
    Alpha,
    Ascii,
    Blank,
    Cntrl,
    Digit,
    Graph,
    Lower,
    Print,
    Punct,
    Space,
    Upper,
    XDigit,
    Word,
}
