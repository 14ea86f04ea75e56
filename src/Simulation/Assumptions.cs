namespace FamilyEstimates.Simulation;

/// <summary>
/// Every rate of the simulation. All are assumed: they resemble late twentieth-century Canada and are fitted to no
/// data.
/// Probabilities are yearly unless they are called shares. Schedules run by age unless they say otherwise.
/// </summary>
internal static class Assumptions
{
    public const int BurnInYears = 30;

    /// <summary>Founders per person at the first census, which allows for growth during the burn-in.</summary>
    public const double FoundersPerPerson = 0.76;

    public static readonly Province[] Provinces =
    [
        // Code, share, common law, marriage, breakdown, fertility, departure, attraction, immigration, strata.
        new("NL", 0.05, 0.7, 1.05, 0.7, 1.05, 1.3, 0.8, 0.7, 2),
        new("PE", 0.04, 0.7, 1.10, 0.8, 1.05, 1.3, 1.0, 0.7, 2),
        new("NS", 0.06, 0.9, 1.00, 1.0, 0.95, 1.3, 1.1, 0.7, 2),
        new("NB", 0.06, 1.0, 1.00, 0.9, 1.00, 1.2, 1.0, 0.7, 2),
        new("QC", 0.21, 1.7, 0.70, 1.1, 0.95, 0.5, 0.4, 0.8, 3),
        new("ON", 0.25, 0.8, 1.05, 1.0, 1.00, 0.7, 0.8, 1.5, 3),
        new("MB", 0.07, 0.8, 1.05, 0.9, 1.10, 1.3, 0.9, 0.9, 2),
        new("SK", 0.07, 0.8, 1.10, 0.8, 1.15, 1.4, 0.9, 0.7, 2),
        new("AB", 0.09, 1.0, 1.05, 1.2, 1.05, 1.3, 1.9, 1.0, 2),
        new("BC", 0.10, 1.0, 1.00, 1.2, 0.95, 1.0, 1.6, 1.4, 2),
    ];

    // Deaths.
    public const double MaleExcessMortality = 1.7;
    public static readonly Schedule FemaleMortality = new(
        (0, 0.006),
        (1, 0.0003),
        (15, 0.0003),
        (30, 0.0005),
        (40, 0.0011),
        (50, 0.003),
        (60, 0.007),
        (70, 0.018),
        (80, 0.05),
        (90, 0.15),
        (100, 0.35),
        (108, 1)
    );

    // Births. The schedule is that of a wife with no child or one.
    public const double ShareOfBoys = 105.0 / 205;
    public const double CommonLawFertility = 0.6;
    public static readonly Schedule MaritalFertility = new(
        (17, 0.3),
        (27, 0.28),
        (32, 0.2),
        (37, 0.09),
        (42, 0.02),
        (46, 0)
    );
    public static readonly Schedule LoneFertility = new((15, 0.004), (19, 0.02), (30, 0.025), (40, 0.005), (45, 0));
    public static readonly Schedule FertilityByParity = new((0, 1), (1, 1), (2, 0.4), (3, 0.3));

    // Unions, by the woman's age.
    public const int YoungestGroom = 18;
    public const double MarriageOfCohabitants = 0.1;
    public const double RemarriageOfWidows = 0.4;
    public const double AcceptanceOfOtherStatus = 0.4;
    public const double ShareOfCouplesStayingWithParents = 0.15;
    public static readonly Schedule FirstMarriage = new(
        (17, 0.01),
        (22, 0.1),
        (27, 0.13),
        (35, 0.07),
        (45, 0.02),
        (70, 0.001)
    );
    public static readonly Schedule Remarriage = new(
        (18, 0.14),
        (30, 0.12),
        (40, 0.06),
        (55, 0.02),
        (70, 0.004),
        (85, 0)
    );
    public static readonly Schedule CommonLawEntry = new(
        (17, 0.02),
        (22, 0.08),
        (30, 0.09),
        (45, 0.04),
        (60, 0.01),
        (80, 0)
    );

    /// <summary>The relative frequency of each difference between the man's age and the woman's.</summary>
    public static readonly Schedule AgeGap = new((-5, 0.05), (0, 0.7), (2, 1), (6, 0.3), (12, 0.03));

    /// <summary>
    /// A factor on entry into common-law unions, by year. The three courses part at the first census.
    /// </summary>
    public static Schedule CommonLawSpread(UnregisteredUnions course) =>
        course switch
        {
            UnregisteredUnions.Absent => new((2011, 0)),
            UnregisteredUnions.Steady => new((1990, 0), (2011, 0.8), (2016, 1.08), (2021, 1.3)),
            UnregisteredUnions.SpeedingUp => new((1990, 0), (2011, 0.8), (2016, 1.1), (2021, 2.1)),
            UnregisteredUnions.SlowingDown => new((1990, 0), (2011, 0.8), (2013, 1.05), (2016, 1.1), (2021, 1.05)),
            _ => throw new ArgumentOutOfRangeException(nameof(course), course, "Not a course of unregistered unions."),
        };

    // Ends of unions, by the woman's age.
    public const double DivorceOfSeparated = 0.25;
    public const double ShareOfCustodyToMother = 0.85;
    public static readonly Schedule MarriageBreakdown = new(
        (17, 0.022),
        (30, 0.02),
        (45, 0.011),
        (60, 0.003),
        (75, 0.0005)
    );
    public static readonly Schedule CommonLawBreakdown = new((17, 0.14), (30, 0.08), (50, 0.04));

    // Living arrangements.
    public const int AgeOfMajority = 18;
    public const int YoungestHouseholder = 17;
    public const double ShareOfLeaversLodging = 0.2;
    public const double ShareOfLeaversJoiningSibling = 0.15;
    public const double ShareOfLeavingFamiliesLodging = 0.1;
    public const double LodgerMovingOut = 0.25;
    public const double SubfamilyLeaving = 0.15;
    public const double PlacementWithGrandparent = 0.0006;
    public const double PlacementInFosterCare = 0.0006;
    public static readonly Schedule LeavingHome = new((18, 0.04), (24, 0.12), (30, 0.12), (45, 0.05));
    public static readonly Schedule ReturningToParents = new((18, 0.05), (30, 0.025), (55, 0.005));
    public static readonly Schedule MovingInWithChild = new((60, 0.005), (75, 0.025), (90, 0.06));
    public static readonly Schedule FosterParentAges = new((30, 1), (60, 1), (61, 0));

    // Migration, by the householder's age.
    public const double ImmigrantsPerResident = 0.007;
    public static readonly Schedule Emigration = new((17, 0.004), (35, 0.003), (65, 0.001));
    public static readonly Schedule InterprovincialMove = new((17, 0.035), (30, 0.022), (45, 0.009), (65, 0.004));

    // Founders and immigrants, by the age of the woman or of the person alone.
    public const double ShareOfLoneWomenOnceMarried = 0.4;
    public const double FertilityOfNewcomers = 0.55;
    public const int NewcomersChildrenLeaveAt = 21;
    public static readonly Schedule FounderAges = new(
        (20, 0.6),
        (25, 1),
        (40, 0.75),
        (60, 0.55),
        (75, 0.35),
        (90, 0.03)
    );
    public static readonly Schedule ImmigrantAges = new((19, 0.5), (27, 1), (40, 0.4), (55, 0.1), (75, 0.03));
    public static readonly Schedule ShareInCouples = new((19, 0.15), (30, 0.6), (40, 0.7), (60, 0.65), (90, 0.15));
    public static readonly Schedule ShareWidowedOfOnceMarried = new((20, 0.02), (45, 0.2), (70, 0.9));

    // Where new households settle, from the centre of a province (0) to its edge (1).
    public static readonly (double From, double To) AddressesOfSingles = (0, 0.75);
    public static readonly (double From, double To) AddressesOfCouples = (0.15, 1);

    // The survey.
    public const int HouseholdsPerCluster = 4;
    public const int FewestClustersPerStratum = 20;
    public const int YoungestChildAsReference = 25;
    public const double ShareWithWomanAsReference = 0.25;
    public const double ShareWithAdultChildAsReference = 0.15;
    public const double ShareOfPartnersReportingCommonLaw = 0.7;
    public const double ShareOfHouseholdsMiscoded = 0.003;

    /// <summary>How far the range in <c>splits.csv</c> reaches on each side of the married share of migrants.</summary>
    public const decimal MarriedShareMargin = 0.05m;
}
