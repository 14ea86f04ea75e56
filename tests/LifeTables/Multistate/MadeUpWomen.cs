using FamilyEstimates.LifeTables;

namespace FamilyEstimates.Tests;

/// <summary>
/// Made-up rates, and a microsimulation of them in continuous time that shares no code with the matrices.
/// </summary>
internal static class MadeUpWomen
{
    public const int LastAge = 60;
    public const int Top = 2;
    public const int ChildAges = 10;
    public const double CustodyAtDeath = 0.7;
    public const double CustodyAtSeparation = 0.25;
    public const double MenUnite = 0.12;
    public const double MenPart = 0.04;
    public const double MenDie = 0.01;

    public static readonly ConjugalStatus[] Statuses =
    [
        new("single", false),
        new("married", true),
        new("divorced", false),
        new("widowed", false, PartnerIsDead: true),
    ];

    public static double Death(int age) => age == LastAge ? 0.2 : 0.008;

    public static double Birth(int age, int status, int parity) =>
        age is >= 17 and < 40 ? (status == 1 ? 0.16 : 0.04) / (1 + (0.4 * parity)) : 0;

    public static double Move(int age, int from, int to) =>
        age < 17
            ? 0
            : (from, to) switch
            {
                (0, 1) => 0.15,
                (1, 2) => 0.05,
                (1, 3) => 0.01,
                (2 or 3, 1) => 0.08,
                _ => 0,
            };

    public static double Present(int childsAge) => childsAge is >= 0 and < ChildAges ? 0.97 - (0.05 * childsAge) : 0;

    public static FamilyRates Rates(double scale = 1)
    {
        var cells = (
            from age in Enumerable.Range(-1, LastAge + 2)
            from status in Enumerable.Range(0, 4)
            select (Age: age, Status: status, Statuses[status].Name)
        ).ToList();
        return new(Statuses, cells.ConvertAll(cell => new Rate(null, cell.Age, cell.Name, null, Death(cell.Age))))
        {
            Fertility =
            [
                .. from cell in cells
                from parity in Enumerable.Range(0, Top + 1)
                select new Rate(null, cell.Age, cell.Name, parity, scale * Birth(cell.Age, cell.Status, parity)),
            ],
            Transitions =
            [
                .. from cell in cells
                from to in Enumerable.Range(0, 4)
                select new Rate(null, cell.Age, cell.Name, null, scale * Move(cell.Age, cell.Status, to))
                {
                    To = Statuses[to].Name,
                },
            ],
            Presence = [.. Enumerable.Range(0, ChildAges).Select(age => new ChildPresence(null, age, Present(age)))],
        };
    }

    public static FatherInputs Fathers =>
        new(
            CustodyAtDeath,
            CustodyAtSeparation,
            [.. Enumerable.Range(0, LastAge + 1).Select(age => new PartnerRates(age, MenUnite, MenPart, MenDie))],
            [
                .. from hers in Enumerable.Range(0, Top + 1)
                from his in Enumerable.Range(0, Top + 1)
                select new CoupleCount(hers, his, 1 + (hers * his)),
            ]
        );

    /// <summary>
    /// A child is born when its mother is of an age, and stays while the chance of presence is above its own draw.
    /// </summary>
    internal sealed record Child(int MothersAge, double Draw)
    {
        public int AgeWhen(int mothersAge) => mothersAge - MothersAge - 1;
    }

    /// <summary>A man outside her union: 0 alone, 1 in another union, 2 dead.</summary>
    internal sealed class Man
    {
        public int State { get; set; }

        public List<Child> Children { get; init; } = [];
    }

    internal sealed class Woman(Random random, bool withFathers = false)
    {
        private Man former = new();

        public bool IsAlive { get; private set; } = true;

        public int Status { get; private set; }

        public int Parity { get; private set; }

        public List<Child> Children { get; private set; } = [];

        public List<Man> Custodians { get; } = [];

        public static int Count(List<Child> children, int age, int youngest = 0, int oldest = ChildAges) =>
            Math.Min(
                Top,
                children.Count(child =>
                    child.AgeWhen(age) >= youngest
                    && child.AgeWhen(age) <= oldest
                    && child.Draw < Present(child.AgeWhen(age))
                )
            );

        public void LiveThrough(int age)
        {
            for (var time = 0.0; ; )
            {
                List<(double Rate, Action Happen)> risks =
                [
                    .. Custodians
                        .Append(former)
                        .Distinct()
                        .Where(man => withFathers && man.State < 2)
                        .SelectMany(man =>
                            new (double, Action)[]
                            {
                                (MenDie, () => man.State = 2),
                                (man.State == 0 ? MenUnite : MenPart, () => man.State = 1 - man.State),
                            }
                        ),
                ];
                if (IsAlive)
                {
                    risks.Add((Death(age), Die));
                    risks.Add((Birth(age, Status, Parity), () => GiveBirth(age)));
                    risks.AddRange(
                        Enumerable.Range(1, 3).Select(to => (Move(age, Status, to), new Action(() => Enter(to))))
                    );
                }

                var total = risks.Sum(risk => risk.Rate);
                if (!((time -= Math.Log(1 - random.NextDouble()) / total) < 1))
                    return;
                var pick = random.NextDouble() * total;
                risks.First(risk => (pick -= risk.Rate) < 0).Happen();
            }
        }

        private void GiveBirth(int age)
        {
            Parity = Math.Min(Top, Parity + 1);
            Children.Add(new(age, random.NextDouble()));
        }

        private void Die()
        {
            IsAlive = false;
            HandOver(CustodyAtDeath, Status == 1 ? 0 : former.State);
        }

        private void Enter(int status)
        {
            if ((Status, status) == (1, 2))
                HandOver(CustodyAtSeparation, 0);
            Status = status;
            former = new() { State = status == 3 ? 2 : 0 };
        }

        private void HandOver(double share, int mansState)
        {
            if (!withFathers || random.NextDouble() >= share)
                return;
            Custodians.Add(new() { State = mansState, Children = Children });
            Children = [];
        }
    }
}
