using FamilyEstimates.Benchmarks;

switch (args)
{
    case ["backtest"]:
        BacktestExperiment.Run();
        return 0;
    case ["coverage"]:
        CoverageExperiment.Run();
        return 0;
    default:
        Console.Error.WriteLine("Usage: dotnet run --project benchmarks -c Release -- backtest|coverage");
        return 2;
}
