namespace Kinduct.Frontend.Bitcode;

/// <summary>A block of the source. The one without a parent is a function's body.</summary>
internal sealed class Scope(Scope? parent)
{
    public Scope? Parent => parent;

    public bool Contains(Scope inner)
    {
        var scope = inner;
        while (scope is not null && scope != this)
        {
            scope = scope.Parent;
        }

        return scope is not null;
    }

    /// <summary>The innermost block around both.</summary>
    public Scope? Around(Scope? other)
    {
        var scope = other is null ? null : this;
        while (scope?.Contains(other!) == false)
        {
            scope = scope.Parent;
        }

        return scope;
    }
}
