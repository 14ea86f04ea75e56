using FamilyEstimates.Domain;
using FamilyEstimates.Tables;

namespace FamilyEstimates.Formats;

/// <summary>The sex, age_group and marital_status columns of a table. One that it lacks stands for all.</summary>
internal sealed class PersonColumns(TableReader table)
{
    private readonly CachedCell<Sexes> sex = new(table.Optional("sex"), CellTypes.Sex, Sexes.All);
    private readonly CachedCell<AgeGroup> age = new(table.Optional("age_group"), CellTypes.Age, AgeGroup.All);
    private readonly CachedCell<MaritalStatuses> status = new(
        table.Optional("marital_status"),
        CellTypes.Status,
        MaritalStatuses.All
    );

    public PersonGroup? Read()
    {
        var sexes = sex.Read(table);
        var ages = age.Read(table);
        var statuses = status.Read(table);
        if (sexes is null || ages is null || statuses is null)
            return null;
        return new(sexes.Value, ages.Value, statuses.Value);
    }
}
