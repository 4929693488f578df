namespace PrintBridge.Drivers.EscP.Dialects;

/// <summary>The commands in which ESC/P and ESC/P2 differ. A step is the finest paper feed in use.</summary>
internal interface IEscPDialect
{
    int StepsPerInch { get; }

    int StepsPerRow { get; }

    /// <summary>The rows that the head prints at once.</summary>
    int Pins { get; }

    /// <summary>The rows from one pin to the next, which is also the number of paper positions that a band takes.</summary>
    int Interlace { get; }

    /// <summary>Whether the head may cross the same stretch of paper more than once.</summary>
    bool HasPasses { get; }

    /// <summary>Follows the printer's reset.</summary>
    void Begin();

    void Feed(int steps);

    /// <summary>The shortest form of at least <paramref name="steps"/> that the printer can be told.</summary>
    int FormLengthFrom(int steps);

    /// <summary>Sets a length that <see cref="FormLengthFrom"/> gave, and makes the current position the top of the form.</summary>
    void SetFormLength(int steps);

    IPassWriter NewPassWriter();
}
