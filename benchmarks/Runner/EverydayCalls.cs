using System.Text.RegularExpressions;

namespace RubyRegex.Benchmarks;

/// <summary>What programs most often do with a short string, beside <c>[GeneratedRegex]</c>.</summary>
internal static partial class EverydayCalls
{
    private const RegexOptions LikeRuby = DotNetWork.LikeRuby;
    private const int CallsInRun = 300;

    [GeneratedRegexp(@"\A[\w.+-]+@[a-z\d-]+(?:\.[a-z]+)+\z")]
    private static partial Regexp IsEmail { get; }

    [GeneratedRegex(@"\A[\w.+-]+@[a-z\d-]+(?:\.[a-z]+)+\z", LikeRuby)]
    private static partial Regex IsEmailPeer { get; }

    [GeneratedRegexp(@"\A\d{4}-\d\d-\d\d\z")]
    private static partial Regexp IsDate { get; }

    [GeneratedRegex(@"\A\d{4}-\d\d-\d\d\z", LikeRuby)]
    private static partial Regex IsDatePeer { get; }

    [GeneratedRegexp(@"\A[A-Za-z_]\w*\z")]
    private static partial Regexp IsName { get; }

    [GeneratedRegex(@"\A[A-Za-z_]\w*\z", LikeRuby)]
    private static partial Regex IsNamePeer { get; }

    [GeneratedRegexp(@"\A#(?:[0-9a-fA-F]{3}){1,2}\z")]
    private static partial Regexp IsColour { get; }

    [GeneratedRegex(@"\A#(?:[0-9a-fA-F]{3}){1,2}\z", LikeRuby)]
    private static partial Regex IsColourPeer { get; }

    [GeneratedRegexp(@"\d")]
    private static partial Regexp HasDigit { get; }

    [GeneratedRegex(@"\d", LikeRuby)]
    private static partial Regex HasDigitPeer { get; }

    [GeneratedRegexp(@"(?i)\.(?:png|jpe?g|gif)\z")]
    private static partial Regexp IsImage { get; }

    [GeneratedRegex(@"(?i)\.(?:png|jpe?g|gif)\z", LikeRuby)]
    private static partial Regex IsImagePeer { get; }

    [GeneratedRegexp(@"(\d+)\.(\d+)\.(\d+)")]
    private static partial Regexp Version { get; }

    [GeneratedRegex(@"(\d+)\.(\d+)\.(\d+)", LikeRuby)]
    private static partial Regex VersionPeer { get; }

    [GeneratedRegexp(@"\A(?<key>\w+)\s*=\s*(?<value>.*)\z")]
    private static partial Regexp Setting { get; }

    [GeneratedRegex(@"\A(?<key>\w+)\s*=\s*(?<value>.*)\z", LikeRuby)]
    private static partial Regex SettingPeer { get; }

    [GeneratedRegexp("https?://([^/:]+)")]
    private static partial Regexp Host { get; }

    [GeneratedRegex("https?://([^/:]+)", LikeRuby)]
    private static partial Regex HostPeer { get; }

    [GeneratedRegexp(@"""(.*?)""")]
    private static partial Regexp Quoted { get; }

    [GeneratedRegex(@"""(.*?)""", LikeRuby)]
    private static partial Regex QuotedPeer { get; }

    [GeneratedRegexp(@"\s+")]
    private static partial Regexp Blanks { get; }

    [GeneratedRegex(@"\s+", LikeRuby)]
    private static partial Regex BlanksPeer { get; }

    [GeneratedRegexp(@"\D")]
    private static partial Regexp NotDigit { get; }

    [GeneratedRegex(@"\D", LikeRuby)]
    private static partial Regex NotDigitPeer { get; }

    [GeneratedRegexp("([a-z])([A-Z])")]
    private static partial Regexp Hump { get; }

    [GeneratedRegex("([a-z])([A-Z])", LikeRuby)]
    private static partial Regex HumpPeer { get; }

    [GeneratedRegexp(@"\s*,\s*")]
    private static partial Regexp Comma { get; }

    [GeneratedRegex(@"\s*,\s*", LikeRuby)]
    private static partial Regex CommaPeer { get; }

    [GeneratedRegexp(@"[/\\]")]
    private static partial Regexp Slash { get; }

    [GeneratedRegex(@"[/\\]", LikeRuby)]
    private static partial Regex SlashPeer { get; }

    public static IEnumerable<Timing> Time(int rounds)
    {
        Call[] calls = All();
        Race.Run([.. calls.SelectMany(call => new[] { call.Ours, call.Peer })], rounds);
        return calls.Select(call => Timing.Of("", call.Name, call.Ours, call.Peer)!)
            .Select(timing => timing with { Ours = timing.Ours / CallsInRun, Peer = timing.Peer / CallsInRun });
    }

    private static Call[] All() =>
    [
        Validating(nameof(IsEmail), IsEmail, IsEmailPeer, ["post.box@mail.example", "no at sign here", "a+b@c-d.co.uk"]),
        Validating(nameof(IsDate), IsDate, IsDatePeer, ["2026-10-03", "03/10/2026", "2026-1-3"]),
        Validating(nameof(IsName), IsName, IsNamePeer, ["retry_count2", "9lives", "HttpClient"]),
        Validating(nameof(IsColour), IsColour, IsColourPeer, ["#ffcc00", "#abc", "red"]),
        Validating(nameof(HasDigit), HasDigit, HasDigitPeer, ["correct horse 7", "no digits at all here"]),
        Validating(nameof(IsImage), IsImage, IsImagePeer, ["holiday/IMG_0042.JPG", "notes.txt", "logo.png"]),
        Extracting(nameof(Version), Version, VersionPeer, ["release v10.2.33-beta", "1.0.0", "no version"]),
        Extracting(nameof(Setting), Setting, SettingPeer, ["timeout = 30s", "name=Ada Lovelace", "# comment"]),
        Extracting(nameof(Host), Host, HostPeer, ["see https://www.example.org/a/b", "http://localhost:8080"]),
        Extracting(nameof(Quoted), Quoted, QuotedPeer, [@"say ""hello"" and ""bye""", @"title=""A short one"""]),
        Replacing(nameof(Blanks), Blanks, BlanksPeer, " ", ["too   many    spaces here", "one"]),
        Replacing(nameof(NotDigit), NotDigit, NotDigitPeer, "", ["+1 (555) 010-9999", "20261003"]),
        Replacing(nameof(Hump), Hump, HumpPeer, @"\1_\2", ["maxRetryCount", "plain", "parseHttpHeader"]),
        Splitting(nameof(Comma), Comma, CommaPeer, ["red, green ,blue,cyan", "single"]),
        Splitting(nameof(Slash), Slash, SlashPeer, ["usr/local/share/doc", @"C:\Users\ada\notes.txt"]),
    ];

    private static Call Validating(string name, Regexp ours, Regex peer, string[] subjects) =>
        NewCall(name, subjects, text => ours.IsMatch(text) ? 1 : 0, text => peer.IsMatch(text) ? 1 : 0);

    private static Call Extracting(string name, Regexp ours, Regex peer, string[] subjects) =>
        NewCall(name, subjects, text => ours.Match(text)?[1]!.Length ?? 0, text => peer.Match(text).Groups[1].Value.Length);

    private static Call Replacing(string name, Regexp ours, Regex peer, string template, string[] subjects)
    {
        string replacement = template.Replace('\\', '$');
        return NewCall(name, subjects, text => ours.Gsub(text, template).Length, text => peer.Replace(text, replacement).Length);
    }

    private static Call Splitting(string name, Regexp ours, Regex peer, string[] subjects) =>
        NewCall(name, subjects, text => ours.Split(text).Length, text => peer.Split(text).Length);

    private static Call NewCall(string name, string[] subjects, Func<string, int> ours, Func<string, int> peer)
    {
        long expected = Run(peer);
        return new(name, new(() => () => Run(ours), expected), new(() => () => Run(peer), expected));

        long Run(Func<string, int> call)
        {
            long sum = 0;
            for (int made = 0, next = 0; made < CallsInRun; made++, next = next + 1 < subjects.Length ? next + 1 : 0)
            {
                sum += call(subjects[next]);
            }

            return sum;
        }
    }

    private sealed record Call(string Name, Trial Ours, Trial Peer);
}
