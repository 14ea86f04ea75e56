namespace FamilyEstimates.Tests;

/// <summary>
/// Women and their children in continuous time, under made-up rates, with short lives so that it runs fast. A whole date
/// is 1 June. Fathers neither die nor form another union. It shares no code with the methods.
/// </summary>
internal sealed class SimulatedFamilies
{
    public const int CohortSize = 2000;
    public const int ChildAges = 10;
    public const int LastAge = 56;
    public const int FirstCensus = 2001;
    public const int Horizon = 2023;
    public const double CustodyAtDeath = 0.5;
    public const double CustodyAtDivorce = 0.4;

    /// <summary>The women born before the first census, in the years that reach past its last age.</summary>
    public const int Founders = YearsOfFounders * CohortSize;

    private const int YearsOfFounders = 60;
    private const double LeavingHome = 0.01;

    private static readonly string[] Exits = ["death", "birth", "married", "divorced"];

    /// <summary>The ages at which some rate changes.</summary>
    private static readonly double[] Breaks = [1, 18, 24, 30, 40, 50, double.PositiveInfinity];

    private readonly Random random = new(1995);

    public SimulatedFamilies()
    {
        for (var i = 0; i < Founders; i++)
            Lives.Add(Live(FirstCensus - (YearsOfFounders * random.NextDouble())));

        // The list grows as daughters are born.
        for (var mother = 0; mother < Lives.Count; mother++)
        {
            foreach (var child in Lives[mother].Children)
            {
                if (child.Born is >= FirstCensus and < Horizon && random.Next(205) < 100)
                    Lives.Add(Live(child.Born));
            }
        }
    }

    public List<Life> Lives { get; } = [];

    private static double Rate(string exit, double age, string status, int parity) =>
        (exit, status, age) switch
        {
            ("death", _, < 1) => 0.02,
            ("death", _, < 18) => 0.001,
            ("death", "married", < 50) => 0.008,
            ("death", _, < 50) => 0.012,
            ("death", _, _) => 0.2,
            (_, _, < 18 or >= 40) => 0,
            ("birth", _, _) when parity == 3 => 0,
            ("birth", "married", _) => age < 30 ? 0.3 : 0.15,
            ("birth", _, _) => 0.03,
            ("married", "single", _) => age < 24 ? 0.12 : 0.2,
            ("married", "divorced", _) => 0.1,
            ("divorced", "married", _) => 0.06,
            _ => 0,
        };

    private static double TotalRate(double age, string status, int parity)
    {
        var total = 0.0;
        foreach (var exit in Exits)
            total += Rate(exit, age, status, parity);
        return total;
    }

    private double Wait(double rate) => -Math.Log(1 - random.NextDouble()) / rate;

    private Life Live(double born)
    {
        Life life = new(born, [], []);
        LifeEvent now = new(0, "", "single", 0);
        while (true)
        {
            now = Next(now);
            life.Events.Add(now);
            var date = born + now.Age;
            var custody = now.What switch
            {
                "death" => CustodyAtDeath,
                "divorced" => CustodyAtDivorce,
                _ => 0,
            };
            if (random.NextDouble() < custody)
                life.Children.ForEach(child => child.GoesToFather = Math.Min(child.GoesToFather, date));
            if (now.What == "death")
                return life;
            if (now.What == "birth")
                life.Children.Add(new(date, date + AgeAtChildsDeath(), date + Wait(LeavingHome)));
            now = now.What == "birth" ? now with { Parity = now.Parity + 1 } : now with { Status = now.What };
        }
    }

    /// <summary>Children die as single girls do.</summary>
    private double AgeAtChildsDeath()
    {
        var inFirstYear = Wait(Rate("death", 0, "single", 0));
        return inFirstYear < 1 ? inFirstYear : 1 + Wait(Rate("death", 1, "single", 0));
    }

    private LifeEvent Next(LifeEvent last)
    {
        var (age, _, status, parity) = last;
        foreach (var end in Breaks)
        {
            if (end <= age)
                continue;
            var total = TotalRate(age, status, parity);
            var at = age + Wait(total);
            if (at < end)
            {
                var draw = total * random.NextDouble();
                var exit = 0;
                while ((draw -= Rate(Exits[exit], age, status, parity)) > 0)
                    exit++;
                return new(at, Exits[exit], status, parity);
            }

            age = end;
        }

        throw new InvalidOperationException("Everyone dies in the last age band.");
    }
}
