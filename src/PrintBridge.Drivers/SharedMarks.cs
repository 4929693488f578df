using PrintBridge.Pages;

namespace PrintBridge.Drivers;

/// <summary>
/// Finds the marks that pages have in common, so that they are encoded once and painted before the rest. Marks are
/// compared by value, because every sheet of labels has its own copies of them.
/// </summary>
internal static class SharedMarks
{
    /// <summary>The page's marks that are among <paramref name="others"/> and may be painted first.</summary>
    public static List<Mark> Of(Page page, IEnumerable<Mark> others)
    {
        HashSet<Mark> wanted = [.. others];
        List<Mark> shared = [];
        var order = new PaintOrder(page);
        for (var i = 0; i < page.Marks.Count; i++)
        {
            if (wanted.Contains(page.Marks[i]) && order.MayGoFirst(i))
            {
                shared.Add(page.Marks[i]);
            }
            else
            {
                order.Postpone(i);
            }
        }

        return shared;
    }

    /// <summary>What completes the page once <paramref name="shared"/> is painted; null when it cannot start with those marks.</summary>
    public static List<Mark>? Rest(Page page, List<Mark> shared)
    {
        List<Mark> rest = new(page.Marks.Count);
        var order = new PaintOrder(page);
        var found = 0;
        for (var i = 0; i < page.Marks.Count; i++)
        {
            if (found < shared.Count && page.Marks[i] == shared[found] && order.MayGoFirst(i))
            {
                found++;
            }
            else
            {
                order.Postpone(i);
                rest.Add(page.Marks[i]);
            }
        }

        return found == shared.Count ? rest : null;
    }
}
