using FamilyEstimates.Cli;

WarmStart.For(args.FirstOrDefault());
var (output, error) = StandardStreams.Open();
Terminal terminal = new(output, error, isInteractive: !Console.IsErrorRedirected);
using StopSignals signals = new(terminal);
return App.Run(args, terminal);
