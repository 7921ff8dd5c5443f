if false; then echo a; elif true; then echo b; else echo c; fi; if false; then :; fi; echo $?
true && echo and; false || echo or; false && echo no || echo yes; ! true; echo $?; ! false | false; echo $?
i=0; while [ $i -lt 5 ]; do i=$((i+1)); [ $i = 2 ] && continue; [ $i = 4 ] && break; echo $i; done
until [ $i -eq 0 ]; do i=$((i-2)); echo u$i; done; while false; do :; done; echo $?
for a in 1 2 3; do for b in x y; do [ $a = 1 ] && continue 2; [ $a = 3 ] && break 9; echo $a$b; done; done
set -- p 'q r'; for a; do echo "$a"; done; for a do echo "$a"; done; for a in; do echo none; done
for w in apple Banana 7 '*' '' a-b; do
  case $w in
    a*e | x) echo fruit ;;
    ([A-Z]*) echo upper ;;
    [[:digit:]]) ;;
    "*") echo star ;;
    '') echo empty ;;
    *) echo other
  esac
done
echo if then fi { } done; case in in in) echo in;; esac
f() { echo "$#:$1"; return 3; echo no; }; f a b; echo $? $1
factorial() { if [ $1 -le 1 ]; then echo 1; else echo $(($1 * $(factorial $(($1-1))))); fi; }; factorial 6
v=outer; inner() { echo $v; v=changed; }; g() { local v=local w; inner; echo $v; }; g; echo $v
h() ( v=sub; exit 4 ); h; echo $? $v; k() { echo to file; } >out; k; cat out
r() { for i in 1 2; do while :; do return 5; done; done; }; r; echo $?; unset -f r; r; echo $?
v=temp inner; echo $v; v=kept :; echo $v; v=gone true; echo $v; v=env sh -c 'echo $v'; sh -c 'echo "[$v]"'
(exit 7); echo $?; { echo a; echo b; } | (read x; read y; echo $y$x); echo x | read v; echo $v
eval 'e=1;' echo '$e'; eval; echo $?; eval false; echo $?
printf 'echo sourced $1; s=1; return 6; echo no\n' >lib; . ./lib; echo $? $s
printf 'echo "$0" $# "$@"\n' >script; ./script; echo $?; chmod +x script; ./script a b; sh script c; PATH=. script
printf '#!/bin/cat\nshown\n' >shown; chmod +x shown; ./shown; mkdir dir; ./dir; echo $?; ./none; echo $?
(set -e; false || true; ! true; if false; then :; fi; false && true; echo alive; false; echo dead); echo $?
(set -e; f() { false; echo in; }; f && echo tested; (false); echo dead); echo $?
(set -e; x=$(false); echo dead); (set -e; false | true; { false && :; }; echo alive; true | false; echo dead)
(set -u; echo ${u-ok} "$@" >/dev/null; echo $u; echo dead); echo $?
(set -x; a=1 b='x y'; echo "$b" >/dev/null; PS4='$a> '; c=2 true)
(set -Cfu; echo $-; set +C -o allexport; echo $-; z=1; sh -c 'echo $z'); (set -z); (set -o nothing)
for bad in 'if' 'fi' 'a |' '(a' 'a )' 'for 1 in' 'case a in a' '"a' '${a' '$(a' '`a' 'a;;' '{ }' 'a &&' '>' 'a-b() { :; }' '; a'; do
  sh -c "$bad"; echo $?
done
sh -c 'echo first
if then'; sh -n -c 'echo unseen'; echo 'read line
this line
echo "$line"' >commands; sh -s a <script; sh missing; echo $?
deep() { deep; }; (deep); echo $?
alias say='echo said' twice='say ' word=WORD loop=loop
say it; twice word; \say; loop; alias say; unalias say; alias say
exit 9
