namespace Aftercare.Data.Columns;

/// <summary>What a table's rows are.</summary>
internal enum TableKind
{
    Unknown,
    LifeTable,
    NevadaChart,
    Sales,
    Claims,
    SalesWithClaims,
    RepairHistories,
}

internal static class TableKinds
{
    extension(TableKind kind)
    {
        /// <summary>The layout that such a table is part of.</summary>
        public Layout Layout => kind switch
        {
            TableKind.LifeTable => Layout.LifeTable,
            TableKind.NevadaChart => Layout.NevadaChart,
            TableKind.RepairHistories => Layout.RepairHistories,
            _ => Layout.SalesAndClaims,
        };

        /// <summary>It completes "the file is ...".</summary>
        public string Description => kind switch
        {
            TableKind.LifeTable => "a life table",
            TableKind.NevadaChart => "a Nevada chart",
            TableKind.Sales => "a table of sales",
            TableKind.Claims => "a table of claims",
            TableKind.SalesWithClaims => "a table of sales with their claims",
            _ => "a table of repair histories",
        };
    }
}
