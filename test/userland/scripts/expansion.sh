show() { printf '[%s]' "$@"; echo " $#"; }
show a\ b 'c  d' "e\"f\$g\h" '' "" a""b \\ "'" '"' $ "$" a#b # comment
show one\
two "three\
four" 'five\
six'
x='  a  b ' empty=
show $x "$x" pre${x}post $empty "$empty" $empty"" ${unset} "$x"$x
set -- 'a b' '' c
show "$@" $@ "$*" $* "x$@y" "$#" ${#} "${#1}" ${3} ${10-none} $10
set --; show "$@"; show "$@"""; show "$*"; show "${@:-d}"; show ${1+"$@"}
set -- p q; show ${1+"$@"} "${1+$@}"; y=$@; z=$*; show "$y" "$z"
IFS=:; v=a::b:; show $v "$*" x:y; v=:a; show $v
IFS=' :'; v=' a : b  :: c '; show $v; IFS=; show $v "$*" $*; unset IFS; show $v
show ${u-d} ${u:-a b} "${u:-a b}" ${u:-"a b"} ${empty-d} ${empty:-d} ${x+s} ${u+s} ${empty:+s} "${u:-'q'}" ${u:-'q'}
show ${n=1} $n ${empty:=2} $empty "${u:-${w:-deep}}" "${u:-\}}" "${u:-"in ner"}"
p=/usr/local/lib/a.tar.gz
show ${p#*/} ${p##*/} ${p%.*} ${p%%.*} ${p#x} "${p%"*"}" ${#p} ${p#/[u]s?} "${p##*[!a-z]}"
star='*.'; show "${p#$star}" "${p#"$star"}" "${p%'.gz'}"
(echo ${u?}); (echo ${u:?is needed}); (u=; echo ${u:?}); (echo ${a b}); (echo ${1=x} ${5=x}); echo $?
show $(echo a; echo; echo b; echo) "$(printf 'a\n\nb\n\n')" `echo \`echo in\`` "`echo \"q\"`" $(echo $(echo deep))
show $(case a in a) echo yes;; esac) "$(echo ')')" $( (echo sub) ) "$()" $(# comment
echo after)
a=$(exit 3); echo $?; $(exit 4); echo $?; a=$(false) true; echo $?
echo $((1+2*3)) $(((1+2)*3)) $((7/2)) $((-7%3)) $((1<<40)) $((010+0x10)) $((!0)) $((~5)) $((1<2&&2<=2)) $((5&3|8^1))
i=5; echo $((i+=2)) $((i*=2)) $((i<<=1)) $i $((i==28?10:20)) $((0&&(i=1))) $((1||1/0)) $i $((j=k=3)) $(($i- -1)) $((i>=3))
(echo $((1/0))); (echo $((1+))); (echo $((1 2))); (s=abc; echo $((s))); echo $((9223372036854775807+1)) $((nothing))
mkdir d; : >a.c >b.c >.hidden >d/e.c >'s p.c' >'*'
show *.c ?.c [ab].c [!a].c */*.c nothing* "*".c \* .h* d*/ '['a].c [ a[
g='*.c'; show $g "$g"; set -f; show *.c $g; set +f
HOME=/h; show ~ ~/x "~" \~ x~ ~nobody-at-all ~""; t=~/a:~/b; echo $t; export e=~/c f=$x; show "$e" "$f"
echo 'a\tb\0101\c' ignored; echo -n no newline; echo -e; echo
printf '%5s|%-5s|%.2s|%c|%d|%05d|%x|%o|%e|%.2f|%%|%b|%*d\n' a b cde fg -3 42 255 8 1.5 2.345 'x\ny' 4 7
printf '%s-%s\n' a b c; printf '%d\n' "'a" 0x10 12x abc; echo $?; printf '\101\n'; printf '%z'; echo $?
