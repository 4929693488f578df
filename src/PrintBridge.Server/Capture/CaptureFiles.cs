using System.Text;
using System.Text.Json.Nodes;
using PrintBridge.Diagnostics;
using PrintBridge.Output;
using PrintBridge.Server.Intake;

namespace PrintBridge.Server.Capture;

/// <summary>What captures keep in the state folder.</summary>
internal static class CaptureFiles
{
    /// <summary>A crash leaves the old file or the new one. Null removes the file.</summary>
    public static void Save(string path, JsonObject? content)
    {
        try
        {
            if (content is not null)
            {
                PendingFile.Write(path, Encoding.UTF8.GetBytes(content.ToLine()));
            }
            else if (File.Exists(path))
            {
                File.Delete(path);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new PrintBridgeException(JobIntake.ServerFault, $"Cannot save the capture's state: {error.Message}");
        }
    }
}
