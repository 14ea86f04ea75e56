namespace FamilyEstimates.Simulation;

/// <summary>The yearly registers, tabulated as a statistical office would receive them.</summary>
internal static class EventTables
{
    private static readonly string[] DependentChildren = ["0", "1", "2+"];
    private static readonly LegalStatus[] AnyStatus = Enum.GetValues<LegalStatus>();
    private static readonly LegalStatus[] BeforeMarriage =
    [
        LegalStatus.Single,
        LegalStatus.Widowed,
        LegalStatus.Divorced,
    ];

    public static IEnumerable<(string Path, string Text)> From(IReadOnlyList<Register> registers) =>
        [
            ("marriages.csv", Persons(registers, Newlyweds, AgeBands.AtMarriage, BeforeMarriage)),
            ("marriage_pairs.csv", MarriagePairs(registers[0])),
            ("divorces.csv", Divorces(registers)),
            ("deaths.csv", Persons(registers, register => register.Deaths, AgeBands.Everyone, AnyStatus)),
            ("international_migration.csv", InternationalMigration(registers)),
            ("splits.csv", Splits(registers[0])),
            ("allowance_transfers.csv", AllowanceTransfers(registers)),
        ];

    private static IEnumerable<Registered> Newlyweds(Register register) =>
        register.Marriages.SelectMany(marriage => new[] { marriage.Bride, marriage.Groom });

    private static string Persons(
        IReadOnlyList<Register> registers,
        Func<Register, IEnumerable<Registered>> events,
        AgeBands bands,
        LegalStatus[] statuses
    )
    {
        var table = new CsvText("year,region,sex,age_group,marital_status,count");
        foreach (var register in registers)
        {
            var count = events(register)
                .Tally(person => (person.Province.Code, person.Sex, bands.LabelOf(person.Age), person.Status));
            foreach (var (region, sex, ages) in Cells.ByRegionSexAndAge(bands))
            {
                foreach (var status in statuses)
                    table.Add(register.Year, region, sex, ages, status, count((region, sex, ages, status)));
            }
        }

        return table.ToString();
    }

    private static string MarriagePairs(Register register)
    {
        var table = new CsvText("region,wife_status,husband_status,count");
        var count = register.Marriages.Tally(pair =>
            (pair.Bride.Province.Code, Cells.AnnexStatus(pair.Bride.Status), Cells.AnnexStatus(pair.Groom.Status))
        );
        var cells =
            from region in Cells.Regions
            from wife in Cells.AnnexStatuses
            from husband in Cells.AnnexStatuses
            select (region, wife, husband);
        foreach (var cell in cells)
            table.Add(cell.region, cell.wife, cell.husband, count(cell));
        return table.ToString();
    }

    private static string Divorces(IReadOnlyList<Register> registers)
    {
        var table = new CsvText("year,region,dependent_children,count");
        foreach (var register in registers)
        {
            var count = register.Divorces.Tally(divorce =>
                (divorce.Province.Code, Dependants(divorce.DependentChildren))
            );
            foreach (var (region, children) in Cells.Regions.Cross(DependentChildren))
                table.Add(register.Year, region, children, count((region, children)));
        }

        return table.ToString();
    }

    private static string Dependants(int children) =>
        DependentChildren[Math.Min(children, DependentChildren.Length - 1)];

    private static string InternationalMigration(IReadOnlyList<Register> registers)
    {
        var table = new CsvText("year,region,direction,sex,count");
        foreach (var register in registers)
        {
            AddMigrants(table, register.Year, "immigration", register.Immigrants);
            AddMigrants(table, register.Year, "emigration", register.Emigrants);
        }

        return table.ToString();
    }

    private static void AddMigrants(CsvText table, int year, string direction, List<Registered> migrants)
    {
        var count = migrants.Tally(migrant => (migrant.Province.Code, migrant.Sex));
        foreach (var (region, sex) in Cells.Regions.Cross(Cells.Sexes))
            table.Add(year, region, direction, sex, count((region, sex)));
    }

    private static string Splits(Register register)
    {
        const string source = "synthetic; range assumed";
        var migrants = register.Immigrants.Concat(register.Emigrants);
        var women = migrants.Where(migrant => migrant.Sex == Sex.Female).ToList();
        var wives = women.Count(woman => woman.Status == LegalStatus.Married);
        var married = Math.Round((decimal)wives / Math.Max(1, women.Count), 2);
        var table = new CsvText("input,dimension,category,share,low,high,source");
        foreach (var (status, share) in new[] { (LegalStatus.Married, married), (LegalStatus.Single, 1 - married) })
        {
            var low = Math.Max(0, share - Assumptions.MarriedShareMargin);
            var high = Math.Min(1, share + Assumptions.MarriedShareMargin);
            table.Add("international_migration", "marital_status", status, share, low, high, source);
        }

        return table.ToString();
    }

    private static string AllowanceTransfers(IReadOnlyList<Register> registers)
    {
        var table = new CsvText("year,origin,destination,count");
        foreach (var register in registers)
        {
            var count = register.AllowanceTransfers.Tally(transfer =>
                (transfer.Origin.Code, transfer.Destination.Code)
            );
            var routes = Cells.Regions.Cross(Cells.Regions).Where(route => count(route) > 0);
            foreach (var (origin, destination) in routes)
                table.Add(register.Year, origin, destination, count((origin, destination)));
        }

        return table.ToString();
    }
}
