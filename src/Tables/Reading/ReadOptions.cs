using System.Text;
using FamilyEstimates.Domain;

namespace FamilyEstimates.Tables;

/// <summary>Where a reader's faults go, and the decimal mark and encoding if the user has stated them.</summary>
internal sealed record ReadOptions(Findings Findings, char? DecimalMark = null, Encoding? Encoding = null);
