using ScriptHost;

if (args is not [string path] || !File.Exists(path))
{
    Console.Error.WriteLine("usage: ScriptHost SCRIPT_FILE");
    return 2;
}

using var cancellation = new CancellationTokenSource();
Console.CancelKeyPress += (_, press) =>
{
    press.Cancel = true;
    cancellation.Cancel();
};

try
{
    new Interpreter(Console.Out, cancellation.Token).Run(File.ReadLines(path));
    return 0;
}
catch (OperationCanceledException)
{
    Console.Error.WriteLine("Interrupted.");
    return 130;
}
