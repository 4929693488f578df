using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using PrintBridge.Diagnostics;
using PrintBridge.Server.Security;

namespace PrintBridge.Server.Http;

/// <summary>A route under /api/v1, with what the OpenAPI document says of it.</summary>
/// <param name="Id">What generated clients call it.</param>
/// <param name="Method">GET, POST or DELETE.</param>
/// <param name="Path">What follows /api/v1.</param>
/// <param name="Role">Who may call it.</param>
/// <param name="Summary">What it does.</param>
/// <param name="Answer">One of the <see cref="ApiSchemas"/>, or a media type.</param>
internal sealed record ApiOperation(string Id, string Method, string Path, ApiRole Role, string Summary, string Answer)
{
    public const string Root = "/api/v1";

    /// <summary>One of the <see cref="ApiSchemas"/>, or a media type.</summary>
    public string? Body { get; init; }

    /// <summary>Whether it answers 202 with a new job, and takes an Idempotency-Key.</summary>
    public bool MakesJob { get; init; }

    /// <summary>The parameters that it takes. Any other is refused.</summary>
    public IReadOnlyList<(string Name, string Meaning)> Query { get; init; } = [];

    /// <summary>A <see cref="PrintBridgeException"/> from <paramref name="handle"/> becomes problem details.</summary>
    public void Map(IEndpointRouteBuilder routes, RequestDelegate handle) => routes.MapMethods(Root + Path, [Method], async context =>
    {
        try
        {
            var known = Query.Select(parameter => parameter.Name);
            if (context.Request.Query.Keys.Except(known, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } other)
            {
                throw new PrintBridgeException(
                    Requests.BadParameter,
                    $"This route has no parameter {Wording.Quote(other)}. {(Query.Count > 0 ? Wording.Suggest(other, known) : "")}".TrimEnd());
            }

            await handle(context);
        }
        catch (PrintBridgeException error) when (!context.Response.HasStarted)
        {
            await context.RefuseAsync(error.Diagnostics);
        }
    }).WithMetadata(this, new RequiredRole(Role));
}
