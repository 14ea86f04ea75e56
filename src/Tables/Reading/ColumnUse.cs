using System.Collections.Concurrent;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Tables;

/// <summary>
/// What each column of a table is read as, and which of the others look as if they should have been read. The readers
/// of a table's blocks share one.
/// </summary>
internal sealed class ColumnUse(TableHeader header)
{
    /// <summary>Shorter names, such as id, to and age, are one letter away from too many others.</summary>
    private const int ShortestToMisspell = 4;

    private readonly ConcurrentDictionary<Column, Phrase> roles = [];
    private readonly ConcurrentDictionary<string, Column?> sought = [];
    private readonly HashSet<Column> expected = [];
    private readonly HashSet<Column> varying = [];
    private List<(Column Column, byte[] First)>? watched;

    /// <summary>The columns that are read only to tell apart the parts of a sum.</summary>
    public HashSet<Column> AddedOver { get; } = [];

    public IReadOnlyList<ColumnRole> Roles => [.. Named.Select(column => new ColumnRole(column.Name, RoleOf(column)))];

    public IEnumerable<Column> Used => roles.Select(role => role.Key);

    private IEnumerable<Column> Named => header.Columns.Where(column => column.Name.Length > 0);

    private IEnumerable<Column> Unread =>
        Named.Where(column => !roles.ContainsKey(column) && !expected.Contains(column));

    /// <summary>Notes that a column was looked for, and which one was found if any.</summary>
    public void Seek(string name, Column? found)
    {
        sought[name] = found;
        if (found is not null)
            roles.TryAdd(found, name);
    }

    /// <summary>Gives a role to columns that are found otherwise than by the name of their role.</summary>
    public void Use(IEnumerable<Column?> columns, Phrase role)
    {
        foreach (var column in columns.OfType<Column>())
            roles[column] = role;
    }

    /// <summary>Names columns that a table of this kind often has, and that mean nothing if they are not read.</summary>
    public void Expect(params string[] names) => expected.UnionWith(names.SelectMany(header.Named));

    /// <summary>Looks at a row, to learn whether a year or a region that is not read has several values.</summary>
    public void Watch(TableReader row)
    {
        watched ??=
        [
            .. Unread
                .Where(column => Means(column, "year") || Means(column, "region"))
                .Select(column => (column, row.Bytes(column).ToArray())),
        ];
        foreach (var (column, first) in watched)
        {
            if (!row.Bytes(column).IsEmpty && !row.Bytes(column).SequenceEqual(first))
                varying.Add(column);
        }
    }

    /// <summary>At most one doubt for each column that is not read.</summary>
    public IEnumerable<Phrase> Doubts(string file) => Unread.Select(column => Doubt(file, column)).OfType<Phrase>();

    private static bool IsSynonym(Column column, string name) =>
        Vocabulary.NamesColumn(Spelling.Fold(column.Name), name);

    private static bool Means(Column column, string name) =>
        IsSynonym(column, name) || Vocabulary.Hints(column.Name, name);

    private Phrase? RoleOf(Column column) =>
        roles.GetValueOrDefault(column) ?? (AddedOver.Contains(column) ? Messages.Reading.AddedUp : null);

    private Phrase? Doubt(string file, Column column)
    {
        var quoted = Fault.Quote(column.Name);
        var names = sought.Keys.Order(StringComparer.Ordinal).ToLookup(name => sought[name] is not null);
        var meant = names[false].FirstOrDefault(name => Means(column, name))
            ?? Spelling.Nearest(column.Name, names[false].Where(name => name.Length >= ShortestToMisspell))
            ?? names[false].FirstOrDefault(name => Spelling.Fold(column.Name) == $"{name}s");
        if (meant is not null)
            return Messages.Reading.NearMiss(file, quoted, meant);
        if (!AddedOver.Contains(column) && names[true].FirstOrDefault(name => IsSynonym(column, name)) is { } taken)
            return Messages.Reading.SecondName(file, quoted, Fault.Quote(sought[taken]!.Name), taken);
        if (IsSynonym(column, "weight"))
            return Messages.Reading.WeightIgnored(file, quoted);
        return varying.Contains(column) ? Messages.Reading.Pooled(file, quoted) : null;
    }
}
