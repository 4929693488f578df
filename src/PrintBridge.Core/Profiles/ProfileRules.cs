using PrintBridge.Input;

namespace PrintBridge.Profiles;

/// <summary>Refuses a profile whose values cannot go together in its language.</summary>
internal static class ProfileRules
{
    public static void Check(PrinterProfile profile, ObjectReader file)
    {
        var (across, along) = profile.Resolution;
        switch (profile.Language)
        {
            case PrinterLanguage.Epl:
                // One command, O, sets both, and resets whichever it does not name.
                Demand(profile.Finishing is null || profile.PrintMethod is not null, "printMethod", "given when \"finishing\" is");
                break;
            case PrinterLanguage.EscP:
                Demand(profile.Pins is 9 or 24, "pins", "9 or 24");
                Demand(
                    profile.Pins == 9
                        ? across is 60 or 72 or 80 or 90 or 120 or 144 or 240 && along is 72 or 216
                        : across is 60 or 90 or 120 or 180 or 360 && along is 180 or 360,
                    "dpi",
                    profile.Pins == 9
                        ? "60, 72, 80, 90, 120, 144 or 240 across and 72 or 216 along"
                        : "60, 90, 120, 180 or 360 across and 180 or 360 along");
                break;
            case PrinterLanguage.EscP2:
                Demand((across, along) is (180, 180) or (360, 180) or (360, 360), "dpi", "[180, 180], [360, 180] or [360, 360]");
                break;
            case PrinterLanguage.Pcl:
                Demand(across == along && across is 150 or 300 or 600, "dpi", "150, 300 or 600 on both axes");
                Demand(profile.Paper is not null, "paper", "given");
                break;
        }

        void Demand(bool holds, string key, string allowed)
        {
            if (!holds)
            {
                file.Diagnostics.Error(
                    "profile.language", $"In a profile for {profile.Language.Name()}, \"{key}\" must be {allowed}.", file.PlaceOf(key));
            }
        }
    }
}
