// The README's order, through the client that NSwag generates.
using Layercut;

var client = new Client(new HttpClient()) { BaseUrl = Environment.GetEnvironmentVariable("LAYERCUT_URL") };
var order = new PlanRequest
{
    Sheets = { new() { Length = 2800, Width = 2070 } },
    Machine = new() { Kerf = 4.4, Trim = new() { Left = 10, Right = 10, Bottom = 10, Top = 10 } },
    Parts =
    {
        new() { Id = "side", Length = 720, Width = 560, Quantity = 8 },
        new() { Id = "shelf", Length = 562, Width = 520, Quantity = 12 },
        new() { Id = "door", Length = 716, Width = 596, Quantity = 4, Rotate = false },
    },
};

var plan = await client.SolvePlanAsync(order);
var doors = plan.Parts.Single(part => part.Id == "door").Count;
Console.WriteLine($"{plan.Sheet_count} sheets, {doors} doors, left trim {plan.Machine.Trim.Left}");

var again = await client.RenderAsync(plan);
Console.WriteLine($"rendered {again.Sheet_count} sheets");

try
{
    order.Machine.Kerf = -3;
    await client.SolvePlanAsync(order);
}
catch (ApiException<Problem> refusal)
{
    var fault = refusal.Result.Errors.First();
    Console.WriteLine($"{refusal.StatusCode} {fault.Code} at {fault.Pointer}");
}
