using System.Text.Json.Nodes;

namespace PrintBridge.Cli.Commands;

/// <summary>A command's result, for people and for programs.</summary>
internal sealed record CommandOutcome(string Text = "", Func<JsonObject>? Json = null, bool IsFinding = false)
{
    public static CommandOutcome None { get; } = new();
}
