namespace Kinduct.Cli.Completion;

/// <summary>A script that needs only bash itself. Where it offers nothing, bash completes file names.</summary>
internal static class BashCompletion
{
    public static string Render(IReadOnlyList<VerbSyntax> verbs)
    {
        var values = verbs.SelectMany(verb =>
            verb.Options.Where(option => option.Value != ValueKind.None)
                .GroupBy(Action, option => $"{verb.Name}:{option.Name}")
                .Select(same => $"{string.Join('|', same)}) {same.Key} ;;")
        );
        var options = verbs.Select(verb =>
            $"{verb.Name}) words='{string.Join(' ', verb.Options.Select(option => option.Name))}' ;;"
        );
        return $$"""
            # shellcheck shell=bash
            _kinduct() {
              local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words='' word
              local verb={{Grammar.DefaultVerb}}
              local verbs='{{string.Join(' ', verbs.Select(verb => verb.Name))}} completion'
              COMPREPLY=()
              for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
                [[ $word != -- ]] || return 0
              done
              # bash splits --option=value into three words.
              if [[ $current == = ]]; then
                current=
              elif [[ $previous == = ]]; then
                previous=${COMP_WORDS[COMP_CWORD - 2]}
              fi
              if ((COMP_CWORD > 1)) && [[ " $verbs " == *" ${COMP_WORDS[1]} "* ]]; then
                verb=${COMP_WORDS[1]}
              fi
              case $verb:$previous in
                completion:completion) words='bash zsh' ;;
                {{string.Join("\n    ", values)}}
                *)
                  if [[ $current == -* ]]; then
                    case $verb in
                      {{string.Join("\n          ", options)}}
                    esac
                  elif ((COMP_CWORD == 1)); then
                    compopt -o filenames 2>/dev/null
                    mapfile -t COMPREPLY < <(compgen -f -- "$current")
                    words=$verbs
                  fi
                  ;;
              esac
              mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -W "$words" -- "$current")
            }
            complete -o default -F _kinduct kinduct
            """;
    }

    private static string Action(OptionSyntax option) =>
        option.Value switch
        {
            ValueKind.Choice => $"words='{string.Join(' ', option.Choices)}'",
            ValueKind.Folder => "compopt +o default -o dirnames 2>/dev/null",
            ValueKind.Text => "compopt +o default 2>/dev/null",
            _ => ":",
        };
}
