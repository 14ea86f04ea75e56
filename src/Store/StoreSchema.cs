namespace FamilyEstimates.Store;

/// <summary>
/// The steps that build the store. A store's schema version is the number of steps it has had. A released step never
/// changes.
/// </summary>
internal static class StoreSchema
{
    /// <summary>"fams", which tells a study's store from any other SQLite file.</summary>
    public const int ApplicationId = 0x66616D73;

    public static IReadOnlyList<string> Migrations { get; } =
    [
        """
            CREATE TABLE decisions (
                id INTEGER PRIMARY KEY AUTOINCREMENT,
                year INTEGER NOT NULL,
                household TEXT NOT NULL,
                grouping TEXT,              -- JSON; null withdraws the household's decision
                fingerprint TEXT,
                undoes INTEGER REFERENCES decisions (id),
                reviewer TEXT NOT NULL,
                note TEXT NOT NULL,
                created_utc TEXT NOT NULL);
            CREATE INDEX decisions_by_household ON decisions (year, household, id);
            CREATE TRIGGER decisions_stay BEFORE DELETE ON decisions BEGIN SELECT RAISE(ABORT, 'decisions are append-only'); END;
            CREATE TRIGGER decisions_stand BEFORE UPDATE ON decisions BEGIN SELECT RAISE(ABORT, 'decisions are append-only'); END;

            CREATE TABLE runs (
                id INTEGER PRIMARY KEY AUTOINCREMENT,
                created_utc TEXT NOT NULL,
                command TEXT NOT NULL,
                version TEXT NOT NULL,
                language TEXT NOT NULL,
                last_decision INTEGER NOT NULL,
                last_year INTEGER NOT NULL,
                families REAL NOT NULL);

            CREATE TABLE files (
                sha256 TEXT PRIMARY KEY,
                bytes INTEGER NOT NULL,
                gzip BLOB);                 -- null for a file too large to keep

            CREATE TABLE run_files (
                run INTEGER NOT NULL REFERENCES runs (id),
                kind TEXT NOT NULL CHECK (kind IN ('input', 'output')),
                name TEXT NOT NULL,
                sha256 TEXT NOT NULL REFERENCES files (sha256),
                PRIMARY KEY (run, kind, name));

            CREATE TABLE run_settings (
                run INTEGER NOT NULL REFERENCES runs (id),
                name TEXT NOT NULL,
                value TEXT NOT NULL,        -- JSON
                PRIMARY KEY (run, name));

            CREATE TABLE run_components (
                run INTEGER NOT NULL REFERENCES runs (id),
                year INTEGER NOT NULL,
                region TEXT NOT NULL,
                opening REAL NOT NULL,
                marriages REAL NOT NULL,
                divorces REAL NOT NULL,
                deaths REAL NOT NULL,
                immigration REAL NOT NULL,
                emigration REAL NOT NULL,
                interprovincial_in REAL NOT NULL,
                interprovincial_out REAL NOT NULL,
                unregistered REAL NOT NULL,
                closing REAL NOT NULL,
                PRIMARY KEY (run, year, region));
            """,
    ];
}
