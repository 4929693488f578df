namespace PrintBridge.Units;

/// <summary>A clockwise turn. The values are degrees.</summary>
internal enum Rotation
{
    None = 0,
    Quarter = 90,
    Half = 180,
    ThreeQuarters = 270,
}

internal static class Rotations
{
    public static bool IsSideways(this Rotation rotation) => rotation is Rotation.Quarter or Rotation.ThreeQuarters;

    public static Rotation Plus(this Rotation first, Rotation second) => (Rotation)(((int)first + (int)second) % 360);

    /// <summary>The turn that leads back.</summary>
    public static Rotation Undone(this Rotation rotation) => (Rotation)((360 - (int)rotation) % 360);

    /// <summary>Turns an offset about the origin, with y pointing down.</summary>
    public static (int X, int Y) Turn(this Rotation rotation, int x, int y) => rotation switch
    {
        Rotation.Quarter => (-y, x),
        Rotation.Half => (-x, -y),
        Rotation.ThreeQuarters => (y, -x),
        _ => (x, y),
    };
}
