using PrintBridge.Cli;

using var rehearsal = Rehearsal.Start(args);
return CommandLine.Run(args, Terminal.OfProcess());
