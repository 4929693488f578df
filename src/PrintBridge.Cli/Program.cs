using PrintBridge.Cli;

return CommandLine.Run(args, Terminal.OfProcess());
