top=$PWD; here() { echo "${PWD#$top} ${1#$top}"; }
mkdir -p a/b; ln -s a/b link; cd link; here "$(pwd -P)"; cd ..; here; cd -P link; here "$OLDPWD"; here "$(cd -)"; cd
cd nowhere; echo $?; here "$(CDPATH=$top/a cd b)"
export A=1 B; B="it's"; export -p | grep ' [AB]='; env | grep '^[AB]=' | sort; unset A; echo "[$A]"; set | grep '^B='
readonly R=1; (R=2); (unset R); (export R=3); readonly -p; read R </dev/null; (export 1x); echo $?
set -- a b c d; shift; echo $*; shift 2; echo $*; (shift 2); (shift x); set -- -x; echo $1; set a; echo $1
parse() { OPTIND=1; s=$1; shift; while getopts $s o; do echo "$o ${OPTARG-unset} $OPTIND"; done; shift $((OPTIND-1)); echo "rest $*"; }
parse ab:c -a -b one -cbtwo -- -a; parse ab: -x -b; parse :ab: -x -b; parse a file -a
umask; umask 027; umask -S; umask g+w,o=r; umask; : >masked; stat -c %a masked; umask 9; umask 022
(ulimit -n 20; ulimit -n; ulimit -S -f 4; ulimit -f; ulimit -n many)
f() { :; }; type cd export f if cat nothing; echo $?; command -v cat cd; command -v f; command -V :; command -v nothing; echo $?
cat() { echo function; }; cat; echo real | command cat; unset -f cat; command shift 9; echo survived; command f
for t in '' a '-n a' '-z a' '! a' 'a = a' 'a != a' '1 -lt 2' '2 -ge 3' '-d a' '-f a' '-L link' '-e none' '-s masked' \
  '( a )' '! a = b' 'a -a ! b' '1 -eq 2 -o ( a = a -a -d a )' '-n' '= = =' 'a -eq 1' 'a b' '1 -lt' 'link -ef a/b' 'a < b'; do
  [ $t ]; echo "$t: $?"
done; [ a; echo $?
trap 'echo got USR1' USR1; kill -USR1 $$; echo after; trap '' HUP; kill -HUP $$; trap; trap - USR1 HUP; trap x NOSUCH
(trap 'echo leaving $?' EXIT; exit 3); echo $?; (trap 'exit 5' 0; true); echo $?; (trap 'echo seen' 0; { exit; } >/dev/null)
sh -c 'trap "echo term; exit 2" TERM; kill $$; echo no'; echo $?; sh -c 'kill -9 $$'; echo $?; kill -l 143; kill -l 2
(trap '' INT; sh -c 'trap "echo no" INT; kill -INT $$; echo still ignored')
(exit 3) & wait $!; echo $?; sleep 0.2 & sleep 0.1 & wait; echo $?; wait 99999; echo $?; cat & wait
sleep 30 & kill $!; wait $! 2>/dev/null; echo $?; kill %9
sh -c 'trap "echo woken" USR1; (sleep 0.3; kill -USR1 $$) & sleep 30 & wait $!; echo $?; kill $!'
(exec echo replaced; echo no); (exec nothing; echo no); echo $?; (exit 300); echo $?; (exit x); (local x)
trap 'echo the end' EXIT
