using System.Text;
using FamilyEstimates.Cli;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
return App.Run(args, new Terminal(Console.Out, Console.Error, isInteractive: !Console.IsErrorRedirected));
