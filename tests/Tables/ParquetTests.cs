using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Tests;

/// <summary>The files were written by Parquet/make.py.</summary>
public sealed class ParquetTests : IDisposable
{
    private readonly Sandbox box = new();

    [Fact]
    public void A_roster_from_pandas_gives_what_its_csv_does()
    {
        box.Write(
            "r.csv",
            """"
            household,person,region,relationship,age,sex,marital_status,weight
            1000000000000000,1,"Here, ""north""",head,45,male,married,1.234
            1000000000000000,2,"Here, ""north""",spouse,43,female,married,1.234
            1000000000000000,3,"Here, ""north""",child,10,female,,
            2,1,Québec,head,35,female,separated|divorced,60.5
            2,2,Québec,child,8,male,,60.5
            """"
        );

        box.Run("recode @r.csv --out @a").Succeeds();
        box.Run("recode --out @b", Sample("roster"))
            .Succeeds()
            .Error.Should()
            .Contain("(Parquet). Rows: 5 read, 5 used");

        box.Text("b/persons.csv").Should().Be(box.Text("a/persons.csv"));
        box.Text("b/household_family.csv").Should().Be(box.Text("a/household_family.csv"));
    }

    [Fact]
    public void Each_kind_of_column_is_read_and_a_null_is_blank()
    {
        Findings findings = new();
        using var table = TableFile.Open(InputFile.At(Sample("kinds")), new(findings), "whole");

        var rows = table.Rows(() => $"{table.Line}:" + string.Join(';', table.Header.Columns.Select(table.Text)));

        rows.Should()
            .Equal(
                "1:;0.1;300.5;;true;two lines;2021-06-01;",
                "2:-7;;45;-1.5;;;;",
                "3:4611686018427387904;;;2;false;;;"
            );
        findings.Doubts.Should().ContainSingle().Which.ToString().Should().Contain("list hold lists or records");
    }

    [Fact]
    public void Booleans_that_the_library_cannot_decode_are_refused()
    {
        var read = () =>
        {
            using var table = TableFile.Open(InputFile.At(Sample("runs")), new(new()), "whole");
            table.Next();
        };

        read.Should().Throw<InvalidInputException>().WithMessage("*column truth*booleans stored in runs*");
    }

    [Fact]
    public void A_fault_names_the_row() =>
        box.Run("parameters --out @o", Sample("negative")).Refuses("negative.parquet, row 4, column weight", "-3");

    [Fact]
    public void A_file_that_is_cut_off_is_refused() =>
        box.Write("r.parquet", File.ReadAllBytes(Sample("roster"))[..^20])
            .Run("recode @r.parquet --out @o")
            .Refuses("r.parquet", "cut off, damaged");

    [Fact]
    public void Damage_never_crashes_the_reader()
    {
        Random random = new(4);
        for (var trial = 0; trial < 40; trial++)
        {
            var bytes = File.ReadAllBytes(Sample("roster"));
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            var run = box.Write("r.parquet", bytes).Run("recode @r.parquet --out @o");
            if (run.Exit != 0)
                run.Refuses("r.parquet");
        }
    }

    [Fact]
    public void A_study_reads_a_roster_in_parquet()
    {
        box.Run("init @s").Succeeds();
        var roster = Directory.GetFiles(box["s/survey"]).Max()!;
        File.Delete(roster);
        File.Copy(Sample("negative"), Path.ChangeExtension(roster, "parquet"));

        box.Run("estimate @s --out @o").Refuses(".parquet, row 4, column weight");
    }

    public void Dispose() => box.Dispose();

    private static string Sample(string name) =>
        Path.Combine(Repository.Root, "tests", "Tables", "Parquet", name + ".parquet");
}
