# Bash completion for pickaxe. It needs nothing from the bash-completion package.
# shellcheck shell=bash

_pickaxe() {
    local word=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]} choices
    # Bash makes three words of --format=csv.
    if [[ $word == = ]]; then
        word=
    elif [[ $option == = ]]; then
        option=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    COMPREPLY=()
    case $option in
    -a) compopt -o dirnames ;;
    -f) compopt -o default ;;
    -c | --threads) ;;
    --format) choices=$("${COMP_WORDS[0]}" --help 2>/dev/null | sed -n '/^  --format/{s/.*: //; s/,//gp}') ;;
    --sort-memory) choices='16M 64M 256M 1G 4G' ;;
    *) choices='-a -c -f --create --demo --format --help --read-only --sort-memory --threads --version' ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "${choices-}" -- "$word")
}

complete -F _pickaxe pickaxe
