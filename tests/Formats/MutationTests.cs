using System.Text;

namespace FamilyEstimates.Tests;

/// <summary>
/// Runs commands on damaged copies of sample files. FAMEST_MUTATIONS sets how many, and FAMEST_FIRST_MUTATION the first
/// seed.
/// </summary>
public sealed class MutationTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    [Fact]
    public async Task No_damaged_file_gives_a_crash_a_hang_or_a_stack_trace()
    {
        using Sandbox box = new();
        var samples = Samples(box);
        List<string> failures = [];
        foreach (var seed in Enumerable.Range(Setting("FAMEST_FIRST_MUTATION", 1), Setting("FAMEST_MUTATIONS", 600)))
        {
            Random random = new(seed);
            var (file, command) = random.Pick([.. samples]);
            var clean = File.ReadAllBytes(box[file]);
            box.Write(file, Mutations.Apply(clean, random));

            var crash = await Record.ExceptionAsync(async () =>
                (await Task.Run(() => box.Run(command)).WaitAsync(Patience)).Exit.Should().BeOneOf(0, 1)
            );

            if (crash is not null)
            {
                var place = crash.StackTrace?.Split('\n').FirstOrDefault(at => at.Contains("/src/"));
                failures.Add($"Seed {seed}, {file}, {command}: {crash.GetType().Name} {crash.Message} {place}");
            }

            box.Write(file, clean);
            if (seed % 50 == 0)
                File.Delete(box["s/famest.db"]);
        }

        string.Join('\n', failures.DistinctBy(failure => failure.Split(" at ")[^1])).Should().BeEmpty();
    }

    private static int Setting(string name, int usual) =>
        int.TryParse(Environment.GetEnvironmentVariable(name), out var value) ? value : usual;

    /// <summary>Each sample file with a command that reads it. All of them succeed before they are damaged.</summary>
    internal static List<(string File, string Command)> Samples(Sandbox box)
    {
        var roster = Studies.TwoProvinces["survey/1977.csv"];
        box.WriteAll("s", Studies.TwoProvinces).Run("init @c --example canada-1971-1976").Succeeds();
        box.Write(
                "s/census_families.csv",
                "year,region,family_type,families\n"
                    + string.Join(
                        '\n',
                        from year in "1976 1977".Split()
                        from region in "QC ON".Split()
                        from type in "couple male_lone_parent female_lone_parent".Split()
                        select $"{year},{region},{type},9000"
                    )
            )
            .Write(
                "s/population.csv",
                "year,region,sex,age_group,count\n1976,QC,all,15+,900\n1976,ON,all,15+,900\n"
                    + "1977,QC,all,15+,950\n1977,ON,all,15+,950"
            )
            .Write("s/family_heads.csv", "year,region,sex,age_group,count\n1976,QC,all,15+,300\n1976,ON,all,15+,300")
            .Write("s/assumptions.csv", "name,age,value\ncustody_mother,,0.8\nprofile_families,20,1\nspouse_age_gap,,2")
            .Write(
                "r.csv",
                string.Join(
                    '\n',
                    roster
                        .TrimEnd()
                        .Split('\n')
                        .Select(
                            (line, i) =>
                                line + (i == 0 ? ",stratum,cluster,replicate_1,replicate_2" : $",1,{line[0]},90,110")
                        )
                )
            )
            .Write("t.csv", "region,families\nQC,1000\nON,3000")
            .Write("e.csv", File.ReadAllBytes(Repository.ReferenceData("published/backtest_1971_1976.csv")))
            .Write(
                "d.csv",
                "household,person,census_family,role,note\n6,1,1,head,seen\n6,2,2,head,\n6,3,1,child,\n6,4,2,child,"
            )
            .Write("l.toml", File.ReadAllBytes(Repository.ReferenceData("layouts/epa.toml")))
            .Write("epa.csv", "hh,npers,relpp1,edad5,sexo1,eciv1\n1,1,1,40,1,2\n1,2,2,35,6,2\n1,3,3,5,6,")
            .Write("r.csv.gz", SavedForms.Gzip(Encoding.UTF8.GetBytes(roster)))
            .Write("r.xlsx", SavedForms.Workbook(roster));
        foreach (var (i, shape) in ImportTests.Shapes.Index())
            box.Write($"17100006-{i}.csv", (string)shape[1]);

        List<(string File, string Command)> samples =
        [
            .. from study in "s c".Split()
            from path in Directory
                .GetFiles(box[study], "*.*", SearchOption.AllDirectories)
                .Order(StringComparer.Ordinal)
            where !path.EndsWith(".md", StringComparison.Ordinal)
            from command in study == "s" ? ["check @s", "backtest @s --correction --out @o"] : new[] { "check @c" }
            select (Path.GetRelativePath(box.Root, path), command),
            .. Directory
                .GetFiles(box.Root, "17100006-*")
                .Select(Path.GetFileName)
                .Order(StringComparer.Ordinal)
                .Select(name => (name!, $"import @{name} --force --out @o")),
            ("s/survey/1977.csv", "estimate @s --out @o"),
            ("s/study.toml", "estimate @s --lang fr --out @o"),
            ("r.csv", "recode @r.csv --out @o"),
            ("r.csv", "recode @r.csv --rules 1979 --definition 2021 --out @o"),
            ("r.csv", "parameters @r.csv --out @o"),
            ("r.csv", "distribute @r.csv --totals @t.csv --by family_type,size --out @o"),
            ("t.csv", "distribute @r.csv --totals @t.csv --out @o"),
            ("d.csv", "recode @r.csv --decisions @d.csv --out @o"),
            ("d.csv", "review import @s @d.csv"),
            ("e.csv", "backtest --estimates @e.csv --out @o"),
            ("l.toml", "recode @epa.csv --layout @l.toml --out @o"),
            ("epa.csv", "recode @epa.csv --layout @l.toml --out @o"),
            ("r.csv.gz", "recode @r.csv.gz --out @o"),
            ("r.xlsx", "recode @r.xlsx --out @o"),
            .. MethodSamples(box),
        ];
        foreach (var command in samples.Select(sample => sample.Command).Distinct())
            box.Run(command).Succeeds();
        return samples;
    }

    private static List<(string File, string Command)> MethodSamples(Sandbox box)
    {
        box.Run("init @k --example cohorts").Succeeds();
        box.Run("init @b --example first-births").Succeeds();
        ReconstructionCommandTests
            .WithWorkedCase(box)
            .Write("ep.csv", "id,start,stop,event,x\n1,0,2,1,0\n2,0,3,1,1\n3,1,5,0,0\n4,0,4,1,0\n5,2,6,1,1\n6,0,1,1,1")
            .Write("m/statuses.csv", "status,in_union\nsingle,false\nmarried,true")
            .Write("m/child_presence.csv", "age,probability\n0,0.9\n1,0.45")
            .Write("m/mortality.csv", "age,status,rate\n0-2,single,0.1\n3+,single,0.5\n0-2,married,0.1\n3+,married,0.5")
            .Write("m/transitions.csv", "age,from,to,rate\n1,single,married,0.3")
            .Write("m/fertility.csv", "age,status,parity,rate\n1,married,0,0.4\n2,married,1,0.2")
            .Write(
                "m/population.csv",
                "year,age,status,parity,women\n2000,0,single,0,100\n2000,1,married,0,200\n2000,3,single,0,400"
            );
        return
        [
            (
                "k/cohort_widower_remarriage.csv",
                "cohort @k/cohort_widower_remarriage.csv --method probabilities --out @o"
            ),
            (
                "k/cohort_births_1946_marriages.csv",
                "cohort @k/cohort_births_1946_marriages.csv --method fertility --out @o"
            ),
            .. "persons changes"
                .Split()
                .Select(name => ($"b/{name}.csv", "episodes @b/persons.csv @b/changes.csv --origin 15 --out @o")),
            (
                "b/published_life_tables.csv",
                "hazard @b/published_life_tables.csv --model poisson --covariates union --out @o"
            ),
            ("ep.csv", "life-table @ep.csv --breaks 0:6:2 --out @o"),
            ("ep.csv", "hazard @ep.csv --covariates x --out @o"),
            ("ep.csv", "hazard @ep.csv --model weibull --covariates x --out @o"),
            .. from name in "statuses child_presence mortality transitions fertility population".Split()
            from command in new[] { "status-table @m --out @o", "project @m --to 2005 --out @o" }
            select ($"m/{name}.csv", command),
            .. Directory
                .GetFiles(box["in"])
                .Order(StringComparer.Ordinal)
                .Select(path => (Path.GetRelativePath(box.Root, path), "reconstruct @in --out @o")),
        ];
    }
}
