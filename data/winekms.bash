# SPDX-License-Identifier: LGPL-2.1-or-later
# shellcheck shell=bash
# bash completion for winekms(1).

_winekms_devices() {
    "$1" list 2>/dev/null | sed -nE 's/^\\\\\.\\(DISPLAY[0-9]+) .*/\1/p; s/^ +monitor .* on ([^ ,]+).*/\1/p'
}

# The titles that begin with $2, in any letter case. Programs choose them, so they never pass through compgen, which
# would expand them.
_winekms_titles() {
    local title typed=${2#[\"\']}
    typed=${typed//\\/}
    while IFS= read -r title; do
        [[ ${title,,} != "${typed,,}"* ]] || printf '%q\n' "$title"
    done < <("$1" windows 2>/dev/null | sed -E 's/^\S+ +\S+ +at \S+ +((foreground|minimized) +)?//')
}

_winekms() {
    local current=$2 previous=$3 command=${COMP_WORDS[1]} words='' index
    # The command and the words after it that are no options, such as "wait window".
    local said=$command
    for ((index = 2; index < COMP_CWORD; index++)); do
        case ${COMP_WORDS[index]} in
        --timeout | --window | --device | --finger | --pressure | --type) ((index++)) ;;
        --*) ;;
        *) said+=" ${COMP_WORDS[index]}" ;;
        esac
    done

    if [ "$COMP_CWORD" = 1 ]; then
        words="run exec env list modes dump set plug unplug windows window wait input calibrate clipboard"
        words+=" pointer pixel screenshot status doctor build-driver selftest --help --version"
    elif [[ $current == -* ]]; then
        words=$("$1" "$command" --help 2>/dev/null | grep -oE '^ {2,10}(-h, *)?--[a-z-]+' | grep -oE -- '--[a-z-]+')
    else
        case $previous:$said in
        --backend:*) words="auto kms x11 virtual" ;;
        --renderer:*) words="auto gles pixman" ;;
        --power:*) words="on off" ;;
        --dpi:*) words="auto 96 120 144 192" ;;
        --type:*) words="text files png bmp" ;;
        --rotate:*) words="0 90 180 270 normal left inverted right" ;;
        --mode:*) words=$("$1" modes "${COMP_WORDS[2]}" 2>/dev/null | sed -E '/interlaced/s/@/i@/; s/ .*//') ;;
        --timeout:* | --device:input* | --finger:* | --pressure:* | *:window\ *\ *) ;;
        --window:* | *:window\ * | *:wait\ window | *:wait\ gone)
            mapfile -t COMPREPLY < <(_winekms_titles "$1" "$current")
            return
            ;;
        --device:* | modes:* | set:* | plug:* | unplug:* | calibrate:*) words=$(_winekms_devices "$1") ;;
        *:window) words="activate close minimize maximize restore move resize" ;;
        *:wait) words="window gone idle pixel" ;;
        *:input) words="type key move click double-click drag touch pen down up scroll nudge" ;;
        *:input\ click | *:input\ double-click | *:input\ drag) words="left middle right back forward" ;;
        *:input\ touch) words="down move up" ;;
        *:input\ pen) words="hover" ;;
        *:clipboard) words="get set types clear" ;;
        esac
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _winekms winekms
