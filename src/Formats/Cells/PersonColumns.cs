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

    public PersonGroup? Read() =>
        (sex.Read(table), age.Read(table), status.Read(table)) is ({ } s, { } a, { } m) ? new(s, a, m) : null;
}
