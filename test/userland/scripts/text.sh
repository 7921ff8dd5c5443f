printf 'pear 10 b\napple 9 a\nFig 100 c\napple 9 a\n\n\n kiwi -2.5 b\tx' >f; seq 12 >n
cat -n f; echo; cat -bs f; echo; printf 'a\t\001\200\n' | cat -A; wc f; wc -l <f; wc -wc f n; cat f | wc; wc none
head -n 2 n; head -3 f n; head -c 5 n; head -n -10 n; head none; head -n x; tail -n 2 n; tail -n +11 n; tail -c 4 n; tail -n1 n f; echo
seq 9000 | tail -n 2; tail -n 0 n; seq 2 3 11; seq -w 8 10; seq -s, 3 -1 1; seq 0 0.5 1; seq -1 0; seq 3 1; seq x
for options in '' -r -f -u -k2n '-k2,2nr -k1' '-k3,3 -s' -b '-k1.2,1.3' '-uk3,3'; do echo "sort $options:" $(sort $options f | tr '\n' '|'); done
printf 'b:2\na:10\nc:1\n' | sort -t: -k2n; sort -c n; echo $?; sort -nc n; echo $?; sort -rn -o n n; head -n 1 n; sort none
sort f | uniq -c; sort f | uniq -d; sort f | uniq -u; printf 'a x\nb x\nB X\n' | uniq -i -f 1
cut -c 2-4,7- f; cut -d ' ' -f 1,3 f; cut -s -f 2 f; echo a:b:c | cut -d: -f-2; cut f; cut -f 0 f; cut -c 3-1 f
echo 'Hello,  World 42' >h; tr a-z A-Z <h; tr -d '[:digit:],' <h; tr -s 'l ' <h; tr -cs '[:alpha:]' '\n' <h; tr a-z 'x[y*]' <h
tr '[:upper:]' '[:lower:]' <h; tr 'lo\040' _ <h; tr -cd 'a-z\n' <h; tr z-a x <h; echo tee | tee t1 t2 | tee -a t1; cat t1 t2
od h; od -c h; od -An -tx1 -N4 h; od -Ad -j2 -td2 -tx1 h; od -Ax -tx1z h; od -a -N8 h; head -c 64 /dev/zero | od -x; od -tu4 -td8 h
cmp h h; cmp t1 t2; echo $?; echo 'Hallo,  Wirld 42' | cmp h -; echo 'Hallo,  Wirld 42' >i; cmp -l h i; cmp -s h i; echo $?; cmp h none
grep apple f; grep -c a f n; grep -vn '[a-z]' f; grep -i fig f; grep -l 1 f n h; grep -L 1 f h; grep -x 1 n; grep -w 9 f; grep -q z f; echo $?
grep -e ^p -e 'c$' f; grep -F . f; grep a none; echo $?; grep -s a none; grep -A1 -B1 -e '^5' -e 11 n; grep -m1 -H p f; grep '' h
try() { printf '%s:' "$2"; printf '%s\n' "$3" | grep -o $1 -- "$2" | tr '\n' ' '; echo; }
try -E 'a|ab|abc' abcd; try -E '(a|b)+c?' xabacb; try -E 'x{2,3}' xxxxxxx; try -E '^(a*)*$' aaa; try -E '[[:upper:]][^ ]*' 'aB1 Cd'
try -E '(ab){2}|z{0}y' ababy; try -E '\<w\w+\>' 'sw wd'; try -E '[]a-]+' 'b]-a'; try -Ei 'A.?C' 'abc AC'; try -E 'a{,2}b' aaab
try -a '\(.\)\1' hello; try -a 'a\{2\}' aaaaa; try -a 'a+b|c' 'a+b|c'; try -a '*a' 'b*a'; try -a 'a^$b' 'a^$b'; try -a 'a\|b\+' abbc
try -a '^\(.*\)-\1$' ab-ab; grep 'a\(' f; grep -E 'a(' f; grep '[[:bad:]]' f; grep '[z-a]' f; grep '\1' f; grep 'a\' f
long=$(head -c 300 /dev/zero | tr '\0' a); echo $long | grep -cE '(a*)*b'; echo $long | grep -cE '^(a|aa)+(a?){30}$'
expr 1 + 2 \* 3; expr \( 1 + 2 \) % 2; expr 10 \> 9; expr a \< B; echo $?; expr '' \| x; expr abc : 'a.'; expr a.c : '.*\.\(.*\)'
expr length abc; expr a + 1; expr 1 / 0; expr 1 +; echo $?
echo 'a "b c" d\ e' | xargs -n 2 echo :; seq 2 | xargs -I N echo '<N>' N; xargs -r echo no </dev/null; seq 4 | xargs -L 3; echo | xargs false; echo $?
env -i A=1 B=2 env -u A; env none; echo $?; env echo -e 'a\tb\x41' -n; env printf '%s %d\n' a b; env test a -eq 1; env [ a = a ]; echo $?
date -u -d @86400; date -d '2001-02-03 04:05:06' '+%F %T %j %a %s %%N'; date -d bad; id -u; id -un; id root; whoami; tty; sleep x
nice -n 3 nice | grep -c .; nohup sh -c 'kill -HUP $$; echo survived'; stty
