namespace FamilyEstimates.Tests;

/// <summary>The small inputs of the snapshots: built-in examples, and synthetic tables.</summary>
internal static class SnapshotInputs
{
    /// <summary>A built-in example, in a folder of its name.</summary>
    public static Sandbox WithExample(this Sandbox box, string example)
    {
        box.Run($"init @{example} --example {example}").Succeeds();
        return box;
    }

    /// <summary>The folder "rates": two statuses and few ages, with the scenarios of the example family-chain.</summary>
    public static Sandbox WithRates(this Sandbox box)
    {
        string[] files =
        [
            .. Directory.GetFiles(Release.PathOf("rates")),
            Repository.ReferenceData("examples/family-chain/rates/scenarios.csv"),
        ];
        foreach (var file in files)
            box.Write($"rates/{Path.GetFileName(file)}", File.ReadAllBytes(file));
        return box;
    }

    /// <summary>The study "combined": three censuses, the population, and a survey large enough to publish some cells.</summary>
    public static Sandbox WithCombinedStudy(this Sandbox box) =>
        box.Write(
                "combined/survey/1977.csv",
                string.Join('\n', [Studies.RosterHeader, .. Enumerable.Range(1, 400).SelectMany(Household)])
            )
            .Write(
                "combined/study.toml",
                """
                title = "Three censuses (synthetic)"
                census_year = 1976
                last_year = 1977
                method = "combined"
                """
            )
            .Write(
                "combined/census_families.csv",
                """
                year,region,families
                1966,QC,8300
                1966,ON,16100
                1971,QC,9200
                1971,ON,17900
                1976,QC,10000
                1976,ON,20000
                """
            )
            .Write(
                "combined/population.csv",
                string.Join(
                    '\n',
                    [
                        "year,region,age_group,count",
                        .. Enumerable
                            .Range(0, 12)
                            .SelectMany(t =>
                                new[]
                                {
                                    $"{1966 + t},QC,0-14,{11000 - 90 * t}",
                                    $"{1966 + t},QC,15-64,{22000 + 380 * t}",
                                    $"{1966 + t},QC,65+,{2500 + 70 * t}",
                                    $"{1966 + t},ON,0-14,{20000 - 60 * t}",
                                    $"{1966 + t},ON,15-64,{41000 + 900 * t}",
                                    $"{1966 + t},ON,65+,{5600 + 150 * t}",
                                }
                            ),
                    ]
                )
            );

    /// <summary>Two runs of two-provinces, with more deaths and another setting in the second.</summary>
    public static Sandbox WithTwoRuns(this Sandbox box)
    {
        box.WithExample("two-provinces").Run("estimate @two-provinces").Succeeds();
        box.Replace("two-provinces/deaths.csv", "married,40", "married,90")
            .Append("two-provinces/study.toml", "split_custody = 0.5");
        box.Run("estimate @two-provinces").Succeeds();
        return box;
    }

    /// <summary>The file "spells.csv": 60 episodes in two groups, a quarter of them censored.</summary>
    public static Sandbox WithSpells(this Sandbox box) =>
        box.Write(
            "spells.csv",
            string.Join(
                '\n',
                [
                    "id,start,stop,event,siblings,union",
                    .. Enumerable
                        .Range(1, 60)
                        .Select(id =>
                            $"{id},0,{1 + id * 7 % (id % 2 == 0 ? 11 : 19)},{(id % 8 < 2 ? 0 : 1)},{id % 5},{(id % 2 == 0 ? "married" : "single")}"
                        ),
                ]
            )
        );

    /// <summary>The file "closure.csv": estimates made elsewhere, beside the census.</summary>
    public static Sandbox WithClosure(this Sandbox box) =>
        box.Write("closure.csv", "region,estimate,census\nNorth,10150,10000\nSouth,19700,20000\nWest,5010,5000");

    private static IEnumerable<string> Household(int id)
    {
        var age = 25 + id * 7 % 50;
        string[] persons = (id % 11) switch
        {
            0 => [$"head,{age},male,single"],
            1 or 2 => [$"head,{age},female,divorced", $"child,{age - 24},male,single"],
            3 or 4 or 5 => [$"head,{age},male,married", $"spouse,{age - 2},female,married"],
            _ => [$"head,{age},male,married", $"spouse,{age - 2},female,married", $"child,{age - 25},female,single"],
        };
        return persons.Select((person, i) => $"{id},{i + 1},{(id % 3 == 0 ? "QC" : "ON")},{person},{70 + id % 20}");
    }
}
