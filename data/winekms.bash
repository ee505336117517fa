# shellcheck shell=bash
# bash completion for winekms(1).

_winekms_devices() {
    "$1" list 2>/dev/null | sed -nE 's/^\\\\\.\\(DISPLAY[0-9]+) .*/\1/p; s/^ +monitor .* on ([^ ,]+).*/\1/p'
}

_winekms() {
    local current=$2 previous=$3 command=${COMP_WORDS[1]} words=
    if [ "$COMP_CWORD" = 1 ]; then
        words="run exec list modes dump set plug unplug screenshot input status doctor selftest --help --version"
    elif [[ $current == -* ]]; then
        words=$("$1" "$command" --help 2>/dev/null | grep -oE '^  (-h,)?--[a-z]+' | grep -oE -- '--[a-z]+')
    else
        case $previous in
        --backend) words="auto kms x11 virtual" ;;
        --renderer) words="auto gles pixman" ;;
        --power) words="on off" ;;
        --rotate) words="0 90 180 270" ;;
        --mode) words=$("$1" modes "${COMP_WORDS[2]}" 2>/dev/null | cut -d' ' -f1) ;;
        --device | modes | set | plug | unplug) words=$(_winekms_devices "$1") ;;
        input) words="type key move click down up scroll nudge" ;;
        click) words="left middle right back forward" ;;
        esac
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _winekms winekms
