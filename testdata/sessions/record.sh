#!/usr/bin/env bash
# Records shell sessions at several sizes, as NAME-COLSxROWS.log with no header.
# Needs tmux, script, zsh, fish, vim, less and Python's prompt_toolkit. With arguments, records only those names.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
only=$*
work=$(mktemp -d)
tmux=(tmux -u -f /dev/null -S "$work/socket")
trap '"${tmux[@]}" kill-server; rm -r "$work"' EXIT
cd "$work"
"${tmux[@]}" new-session -d -s idle

for i in $(seq 90); do
  printf 'note %d%*s\n' "$i" $((i % 9 == 0 ? 230 : 4)) end
done >notes.txt
cat >show <<'END'
read -r rows cols < <(stty size)
case $1 in
progress) for i in 10 50 100; do printf '\r%-*s' $((cols - 1)) "copying $i% $(printf '%*s' $((cols - 20)) '' | tr ' ' =)"; done; echo ;;
spinner) for i in 1 2 3; do printf 'waiting for the server, try %d \r' "$i"; done; echo ;;
layers)
  for i in $(seq $((rows - 3))); do echo "layer $i: waiting"; done
  printf '\e[%dA' $((rows - 3))
  for i in $(seq $((rows - 3))); do printf '\e[2Klayer %d: done\n' "$i"; done ;;
frames)
  printf '\e[H\e[2J'
  for frame in 1 2 3; do
    printf '\e[H'
    for i in $(seq $((rows - 1))); do printf 'frame %d, row %d\e[K\n' "$frame" "$i"; done
  done ;;
bar)
  printf '\n\e7\e[0;%dr\e8\e[1A' $((rows - 1))
  for i in $(seq 70); do printf 'unpacking %d\n\e7\e[%d;0fprogress %d\e8' "$i" "$rows" "$i"; done
  printf '\e7\e[0;%dr\e8\e[J' "$rows" ;;
esac
END
cat >ask.py <<'END'
from prompt_toolkit import prompt
print(prompt("name> ", bottom_toolbar="a toolbar", rprompt="right"))
END
printf '%s\n' 'function fish_prompt; echo -n "demo> "; end' 'function fish_title; end' 'set fish_greeting' >prompt.fish
sentence='the quick brown fox jumps over a lazy dog, while five wizards box and judge my vow of black quartz'
sentence="$sentence; then nymphs waltz for a big jug of liquor, and sixty zippers get picked from the woven bag; so it ends here"
long=$(seq -s ' ' 1000 1047)

# record NAME SIZE SHELL STEP...: a step is a key in brackets, a paste after +, or text to type.
record() {
  local name=$1-$2 size=$2 shell=$3 step i
  [[ -z $only || " $only " == *" $1 "* ]] || return 0
  shift 3
  "${tmux[@]}" new-session -d -s "$name" -x "${size%x*}" -y "${size#*x}" \
    "env -i PATH=/usr/bin:/bin HOME=. SHELL=/bin/sh TERM=xterm LC_ALL=C.UTF-8 script -qf -c 'PS1=\"demo$ \" exec $shell' $name"
  sleep 1
  for step in "$@" exit '[Enter]'; do
    case $step in
    \[*) "${tmux[@]}" send-keys -t "$name" ${step:1:-1} && sleep 0.5 ;;
    +*) "${tmux[@]}" set-buffer -b "$name" "${step:1}" && "${tmux[@]}" paste-buffer -p -b "$name" -t "$name" && sleep 0.3 ;;
    *) for ((i = 0; i < ${#step}; i++)); do "${tmux[@]}" send-keys -t "$name" -l -- "${step:i:1}" && sleep 0.005; done ;;
    esac
  done
  sed '1d;$d' "$name" >"$here/$name.log"
}

bash='bash --norc +o histexpand'
for size in 60x15 80x24 132x40 200x50; do
  edits=("echo $long" '[Enter]' 'seq 60' '[Enter]' '[Up Up]' '[C-a]' 'true && ' '[C-e BSpace BSpace]' '[Enter]' '[Up Up Down Down]' 'echo short' '[Enter]')
  record editing $size "$bash" "${edits[@]}" &
  record zsh $size 'zsh -f' "${edits[@]}" &
  record pasting $size "$bash" "+echo $long" '[Enter]' '[Up]' '[Down]' 'echo short' '[Enter]' &
  record drawing $size "$bash" 'bash show progress' '[Enter]' 'bash show spinner' '[Enter]' 'bash show layers' '[Enter]' \
    'bash show frames' '[Enter]' 'seq 70' '[Enter]' 'bash show bar' '[Enter]' &
  record paging $size "$bash" 'less -X notes.txt' '[Enter]' '[j j Space]' '[q]' 'vim -u NONE -i NONE -n notes.txt' '[Enter]' '[C-d : q Enter]' 'echo end' '[Enter]' &
  wait
  record c-locale $size "env LC_ALL=C $bash" "+echo '$sentence'" '[Enter]' '[Up]' '[Enter]' &
  record two-lines $size "$bash" "PS1='first row\\n> '" '[Enter]' "+echo '$sentence'" '[Enter]' 'echo short' '[Enter]' &
  record fish $size 'fish -N -C ". prompt.fish"' 'printf unfinished' '[Enter]' "+echo '$sentence'" '[Enter]' &
  record toolkit $size "$bash" 'python3 ask.py' '[Enter]' '[Space]' '[Space]' "+$sentence" '[Enter]' &
  wait
done
