using FamilyEstimates.Benchmarks;

switch (args)
{
    case [] or ["speed", ..]:
        new SpeedBenchmark().Run([.. args.Skip(1)]);
        return 0;
    case ["backtest"]:
        BacktestExperiment.Run();
        return 0;
    case ["accuracy", _, ..]:
        RealAccuracy.Run(args.Skip(1));
        return 0;
    case ["composite"] or ["composite", _]:
        CompositeExperiment.Run(args.ElementAtOrDefault(1));
        return 0;
    case ["recode", _, ..]:
        new RecodeExperiment(args.Skip(1)).Score();
        return 0;
    case ["recode-fit", _, ..]:
        new RecodeExperiment(args.Skip(1)).Fit();
        return 0;
    case ["counts", _, ..]:
        CountExperiment.Run(args.Skip(1));
        return 0;
    case ["coverage"]:
        CoverageExperiment.Run();
        return 0;
    default:
        Console.Error.WriteLine(
            "Usage: dotnet run --project benchmarks -c Release -- [speed [JOB…] | accuracy STUDY… | backtest | composite [ROSTER] | counts SURVEY… | coverage | recode SURVEY… | recode-fit SURVEY…]"
        );
        return 2;
}
