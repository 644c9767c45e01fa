namespace Kinduct.Cli.Completion;

/// <summary>A script that works both as the file <c>_kinduct</c> on <c>fpath</c> and when it is sourced.</summary>
internal static class ZshCompletion
{
    public static string Render(IReadOnlyList<VerbSyntax> verbs)
    {
        var cases = verbs.Select(verb =>
            $"{verb.Name}) specs=(\n      {string.Join("\n      ", verb.Options.Select(Specification))}\n    ) ;;"
        );
        return $$"""
            #compdef kinduct
            _kinduct() {
              local verb={{Grammar.DefaultVerb}}
              local -a specs verbs=({{string.Join(' ', verbs.Select(verb => verb.Name))}} completion)
              if ((CURRENT == 2)) && [[ $PREFIX != -* ]]; then
                _alternative "verbs:verb:($verbs)" 'files:file:_files'
                return
              fi
              if ((${verbs[(Ie)$words[2]]})); then
                verb=$words[2]
                shift words
                ((CURRENT--))
              fi
              case $verb in
                completion) _arguments '1:shell:(bash zsh)'; return ;;
                {{string.Join("\n    ", cases)}}
              esac
              _arguments -S $specs '*:file:_files'
            }
            if [[ $funcstack[1] == _kinduct ]]; then
              _kinduct "$@"
            else
              compdef _kinduct kinduct
            fi
            """;
    }

    private static string Specification(OptionSyntax option)
    {
        var help = string.Concat(option.Help.Select(letter => letter is '[' or ']' or '\\' ? $"\\{letter}" : $"{letter}"));
        var joint =
            option.Value == ValueKind.None ? ""
            : option.Name[1] == '-' ? "="
            : "+";
        var value = option.Value switch
        {
            ValueKind.None => "",
            ValueKind.Choice => $":value:({string.Join(' ', option.Choices)})",
            ValueKind.Folder => ":folder:_files -/",
            ValueKind.File => ":file:_files",
            _ => ":value: ",
        };
        return $"'*{option.Name}{joint}[{help.Replace("'", "'\\''", StringComparison.Ordinal)}]{value}'";
    }
}
