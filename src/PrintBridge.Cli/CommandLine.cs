using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using PrintBridge.Cli.Commands;
using PrintBridge.Cli.Commands.Calibrate;
using PrintBridge.Cli.Commands.Capture;
using PrintBridge.Cli.Commands.Cups;
using PrintBridge.Cli.Commands.Jobs;
using PrintBridge.Cli.Commands.Tables;
using PrintBridge.Cli.Commands.Virtual;

namespace PrintBridge.Cli;

/// <summary>The commands of <c>printbridge</c>.</summary>
internal static class CommandLine
{
    // In the order of the help.
    private static readonly Entry[] Entries =
    [
        new("compile", terminal => new CompileCommand(terminal)),
        new("preview", terminal => new PreviewCommand(terminal)),
        new("check", terminal => new CheckCommand(terminal)),
        new("print", terminal => new PrintCommand(terminal)),
        new("emulate", terminal => new EmulateCommand(terminal)),
        new("convert", terminal => new ConvertCommand(terminal)),
        new("diff", terminal => new DiffCommand(terminal)),
        new("calibrate", terminal => new CalibrateCommand(terminal)),
        new("verify", terminal => new VerifyCommand(terminal)),
        new("profiles", terminal => new ProfilesCommand(terminal)),
        new("sheets", terminal => new SheetsCommand(terminal)),
        new("serve", terminal => new ServeCommand(terminal)),
        new("jobs", terminal => new JobsCommand(terminal)),
        new("tables", terminal => new TablesCommand(terminal)),
        new("counters", terminal => new CountersCommand(terminal)),
        new("capture", terminal => new CaptureCommand(terminal)),
        new("virtual-printer", terminal => new VirtualPrinterCommand(terminal)),
        new("cups", terminal => new CupsCommand(terminal)),
        new("completion", terminal => new CompletionCommand(terminal)),
    ];

    public static int Run(string[] arguments, Terminal terminal)
    {
        // An argument that starts with @ is a user's value, not a file of more arguments.
        var parsed = RootFor(arguments, terminal).Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction)
        {
            var advice = $"See: printbridge {PathOf(parsed.CommandResult)}--help";
            terminal.Error.WriteLine(string.Join('\n', parsed.Errors.Select(error => error.Message).Append(advice)));
            return ExitCode.BadUsage;
        }

        // Only the parser's own actions, such as help, need the writers at once.
        return parsed.Action == parsed.CommandResult.Command.Action && parsed.Action is SynchronousCommandLineAction own
            ? own.Invoke(parsed)
            : parsed.Invoke(new() { Output = terminal.Out, Error = terminal.Error, EnableDefaultExceptionHandler = false });
    }

    /// <summary>Building a command loads the code behind it, so a plain run gets neither the other commands nor the help.</summary>
    private static Command RootFor(string[] arguments, Terminal terminal)
    {
        var asksForHelp = Array.Exists(arguments, argument => argument is "--help" or "-h" or "/h" or "-?" or "/?");
        if (!asksForHelp && arguments.Length > 0 && Array.Find(Entries, entry => entry.Name == arguments[0]) is { } named)
        {
            return new("printbridge") { named.Create(terminal) };
        }

        var root = new RootCommand("Prints one neutral label on thermal, dot-matrix and laser printers, and emulates them.");
        Array.ForEach(Entries, entry => root.Add(entry.Create(terminal)));
        return root;
    }

    private static string PathOf(CommandResult command) => command.Parent is CommandResult parent ? $"{PathOf(parent)}{command.Command.Name} " : "";

    private sealed record Entry(string Name, Func<Terminal, Command> Create);
}
