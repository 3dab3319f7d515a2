namespace Aftercare.Commands.Scenarios;

/// <summary>A key that a scenario may hold. The description is what an editor shows while completing it.</summary>
internal sealed record Field(string Name, Shape Shape, string Description);

/// <summary>
/// The form of a scenario value. One declaration serves twice: it refuses unknown keys before anything is read,
/// and it is written out as the JSON Schema. Values are checked by the code that reads them.
/// </summary>
internal abstract record Shape
{
    public static Shape Number { get; } = new Single("number");

    public static Shape Integer { get; } = new Single("integer");

    public static Shape Text { get; } = new Single("string");

    public static Shape Flag { get; } = new Single("boolean");

    public static Shape Duration { get; } = Either(Number, Text);

    public static Shape Choice(params string[] words) => new Single("string", words);

    public static Shape List(Shape item) => new Sequence(item);

    public static Shape Section(params Field[] fields) => new Fixed(fields);

    /// <summary>A section whose keys the user chooses.</summary>
    public static Shape Named(Shape value) => new Open(value);

    public static Shape Either(params Shape[] shapes) => new Union(shapes);

    /// <summary>A shape that is used in several places, or inside itself. The schema defines it once.</summary>
    public static Shape Shared(string name, Func<Shape> define) => new Reference(name, new Lazy<Shape>(define));

    public virtual void CheckKeys(ScenarioNode node)
    {
    }

    public abstract JsonObject Schema(JsonObject definitions);

    protected abstract bool Suits(ScenarioNode node);

    private sealed record Single(string Type, string[]? Words = null) : Shape
    {
        public override JsonObject Schema(JsonObject definitions) =>
            Words is null ? new() { ["type"] = Type } : new() { ["enum"] = Json.List(Words) };

        public override void CheckKeys(ScenarioNode node)
        {
            if (!Suits(node))
            {
                throw node.Expected("a single value");
            }
        }

        protected override bool Suits(ScenarioNode node) => !node.IsMap && !node.IsList;
    }

    private sealed record Sequence(Shape Item) : Shape
    {
        public override void CheckKeys(ScenarioNode node)
        {
            foreach (var item in node.IfGiven?.Items() ?? [])
            {
                Item.CheckKeys(item);
            }
        }

        public override JsonObject Schema(JsonObject definitions) => new() { ["type"] = "array", ["items"] = Item.Schema(definitions) };

        protected override bool Suits(ScenarioNode node) => node.IsList;
    }

    private sealed record Fixed(Field[] Fields) : Shape
    {
        public override void CheckKeys(ScenarioNode node)
        {
            foreach (var (key, child) in node.Entries())
            {
                var names = Fields.Select(field => field.Name);
                var field = Array.Find(Fields, field => field.Name == key) ?? throw child.Refuse(
                    $"this key is not known; the nearest is \"{Spelling.Nearest(key, names)}\". "
                    + $"The keys here are {string.Join(", ", names)}.");
                field.Shape.CheckKeys(child);
            }
        }

        public override JsonObject Schema(JsonObject definitions)
        {
            var properties = new JsonObject();
            foreach (var field in Fields)
            {
                var schema = field.Shape.Schema(definitions);
                schema.Insert(0, "description", field.Description);
                properties[field.Name] = schema;
            }

            return new() { ["type"] = "object", ["additionalProperties"] = false, ["properties"] = properties };
        }

        // Of two sections in a union, the one that knows the first key.
        protected override bool Suits(ScenarioNode node) =>
            node.IsMap && node.Entries().Take(1).All(entry => Fields.Any(field => field.Name == entry.Key));
    }

    private sealed record Open(Shape Value) : Shape
    {
        public override void CheckKeys(ScenarioNode node)
        {
            foreach (var (_, child) in node.Entries())
            {
                Value.CheckKeys(child);
            }
        }

        public override JsonObject Schema(JsonObject definitions) =>
            new() { ["type"] = "object", ["additionalProperties"] = Value.Schema(definitions) };

        protected override bool Suits(ScenarioNode node) => node.IsMap;
    }

    private sealed record Union(Shape[] Shapes) : Shape
    {
        public override void CheckKeys(ScenarioNode node) =>
            (Array.Find(Shapes, shape => shape.Suits(node)) ?? Array.FindLast(Shapes, shape => shape is Fixed or Reference) ?? Shapes[0])
                .CheckKeys(node);

        public override JsonObject Schema(JsonObject definitions) =>
            new() { ["anyOf"] = Json.List(Shapes, shape => shape.Schema(definitions)) };

        protected override bool Suits(ScenarioNode node) => Array.Exists(Shapes, shape => shape.Suits(node));
    }

    private sealed record Reference(string Name, Lazy<Shape> Target) : Shape
    {
        public override void CheckKeys(ScenarioNode node) => Target.Value.CheckKeys(node);

        public override JsonObject Schema(JsonObject definitions)
        {
            if (definitions.TryAdd(Name, null))
            {
                definitions[Name] = Target.Value.Schema(definitions);
            }

            return new() { ["$ref"] = $"#/$defs/{Name}" };
        }

        protected override bool Suits(ScenarioNode node) => Target.Value.Suits(node);
    }
}
