echo one >f; echo two >>f; cat <f; >f; wc -c <f; echo a 1>f b; cat f; echo 2 >f; echo 12>f; cat f
both() { echo out; echo err >&2; }; both >f 2>&1; cat f; both 2>&1 >f | tr a-z A-Z; both 3>&1 1>&2 2>&3 3>&- | wc -l
exec 3>g; echo via3 >&3; exec 3>&-; echo closed >&3; echo $?; exec 4<g; read line <&4; echo $line; exec 4<&-
echo abcdef >f; echo X 1<>f; cat f; cat <missing; echo $?; echo >no/such; echo $?; { echo never; } <missing; echo $?
(: <missing; echo dead); echo $?; echo hi >&-; echo $?; echo full >/dev/full; echo $?
(set -C; echo a >f; echo b >|f; echo c >/dev/null; echo d >new; cat f new)
name='a b'; echo spaced >$name; cat 'a b'; for i in 1 2; do echo $i; done >f; while read n; do echo n$n; done <f
v=value
cat <<END; cat <<'END'; cat <<-E\ND
$v $(echo sub) $((1+1)) \$v \\ \a "q" 'r' joined\
up
END
$v \$v `no`
END
		$v tabs
	END
cat <<A | tr a-z A-Z
piped
A
doc() { cat <<A; }
arg $1
A
doc 1; doc 2; x=$(cat <<A
inside )
A
); echo "$x"; cat <<A
A
big=$(seq 20000); wc -l <<A
$big
A
printf ' a  b  c d \nx\\ y z\\\nw\nraw\\ t\nlast' | {
  read a b c; echo "[$a][$b][$c]"; read a b c; echo "[$a][$b][$c]"; read -r a; echo "[$a]"; read a; echo "$? [$a]"; }
for line in a:b:c: a:b: a::b ' a : b '; do echo "$line" | { IFS=: read x y; echo "[$x][$y]"; }; done
echo '  kept  ' | { IFS= read -r x; echo "[$x]"; }; seq 3 >f; { read x; cat; } <f; { head -n 1; cat; } <f
yes | head -n 2; seq 100 | grep 7 | sort -r | head -n 3 | tee t | wc -l; mkfifo p; echo through >p & cat p; wait
