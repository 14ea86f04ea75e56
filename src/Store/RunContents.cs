namespace FamilyEstimates.Store;

/// <summary>What is kept of a run, so that it can be written again or run again.</summary>
internal sealed record RunContents(
    IEnumerable<StoredFile> Inputs,
    IReadOnlyDictionary<string, object> Settings,
    IEnumerable<StoredFile> Outputs,
    IEnumerable<StoredAccount> Accounts
);

/// <summary>A file of a run. One that was too large to keep has a hash and no content.</summary>
internal sealed record StoredFile(string Name, string Sha256, long Length, byte[]? Content);

/// <summary>A region's year by the component method, kept as a row that can be queried.</summary>
internal sealed record StoredAccount(
    int Year,
    string Region,
    double Opening,
    double Marriages,
    double Divorces,
    double Deaths,
    double Immigration,
    double Emigration,
    double InterprovincialIn,
    double InterprovincialOut,
    double Unregistered,
    double Closing
);
