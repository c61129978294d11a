# Completion for qelim. Commands, options and choices are read from its --help.
_qelim() {
    local program=$1 word=$2 previous=$3 help commands words typed command=()
    help=$("$program" --help 2>/dev/null) || return
    commands=$(sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p' <<<"$help")
    for typed in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
        if [[ $typed && ${#command[@]} == 0 ]] && grep -qxF -- "$typed" <<<"$commands"; then
            command=("$typed")
            help=$("$program" "$typed" --help)
        fi
    done

    # Bash makes three words of --option=value.
    if [[ $previous == = ]]; then previous=${COMP_WORDS[COMP_CWORD - 2]}; fi
    if [[ $previous == --[a-z]* ]] && grep -q -- "^  \(-., \)\?$previous [A-Z]" <<<"$help"; then
        words=$(grep -A1 -- "^  $previous " <<<"$help" | sed -n 's/^ *\[\(.*\)\]$/\1/p' | tr '|' ' ')
    elif [[ $word == -* ]]; then
        words=$(sed -n 's/^  \(-., \)\?\(--[a-z-]*\).*/\2/p' <<<"$help")
    elif ((${#command[@]} == 0)); then
        words=$commands
    fi
    mapfile -t COMPREPLY < <(compgen -W "${words-}" -- "$word")
}
complete -o default -F _qelim qelim
