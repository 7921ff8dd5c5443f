mkdir -p a/b/c d; mkdir a; mkdir x/y; mkdir -m 700 own; echo text >f; : >.dot; mkdir -p f/g; mkdir; rmdir a f none
ln f hard; ln -s f soft; ln -s none broken; ln f hard; ln a dirlink; ln none x; ln -sf hard soft; ln -s ../f d; mkfifo pipe
ls; ls -A; ls -aF d; ls -p a d f; ls -R a; ls -d a d; ls -r; ls none f; echo $?; ls -C; ls -x; ls -m; ls -z
touch -t 200102030405.06 f pipe; touch -h -d '1999-12-31 23:59' soft; touch -r f -m .dot; touch -c none; touch x/y
ls -l f pipe soft; ls -lnL soft; ls -go .dot; ls -t f soft a; stat -c '%n %s %h %a %A %U %F %y %Y' f pipe; stat -c %N soft; stat none
for mode in 600 u+x,go=r a-w +X g=u u+s,+t =r -r 4755; do chmod $mode f; stat -c "$mode %A" f; done; chmod q f; chmod 1 none
chmod -R go-rx a; stat -c %a a/b/c own; chown 12:34 f; chgrp 56 hard; chown -h 7 soft; stat -c '%u %g' f soft; chown nosuch f
cp f copy; cp -p f kept; stat -c '%a %u' copy kept; cp f copy d; cp f f; cp a z; cp none z; cp f copy none; cp f; cp f x/y
cp -r a tree; cp -r a d tree; cp -P soft soft2; readlink soft2; find tree | sort; echo n | cp -i .dot copy; echo; cp -v copy c2
mv c2 moved; mv moved tree; mv none x; mv a a/b; mv f hard; mv tree f; mv -v copy own/; mv -n .dot f; cat f own/copy
rm a; rm none; rm -f none; rm; rm -r .; rm -v kept soft2; rm -r tree; rm -d own; echo y | rm -i .dot; echo; rmdir -p a/b/c; ls -A
mkdir -p t/u/v; echo 12345 >t/a.c; : >t/u/b.c; seq 999 >t/u/v/c.h; ln -s a.c t/l; chmod 755 t/a.c; touch -t 200001010000 t/u/b.c
for test in '-name *.c' '-type d' '-type f -size +2' '-size -1' '-empty' '-maxdepth 1 ! -type d' '-name u -prune -o -print' \
  '-perm -100 -type f' '-mtime +5' '( -name a* -o -name b* ) -newer t/u/b.c' '-path */v/* -user root' '-links 1 -mindepth 2' '-bad' '-name'; do
  echo "$test:" $(set -f; find t $test | sort)
done
find t/u/v -depth; find t -name '*.h' -exec wc -l {} \; -exec echo x{}x \; ; find t -type f -exec ls {} +; find none
find t -name '*.c' -print0 | xargs -0 rm; find t -type l -delete; find t | sort; du -b t/u/v/c.h f hard; du none
printf abcdefghij | dd bs=3 skip=1 count=2 status=noxfer; echo; printf abcde | dd ibs=2 obs=3 conv=ucase,sync status=noxfer | od -c
printf XY | dd of=f bs=1 seek=1 conv=notrunc status=none; cat f; dd if=/dev/zero of=hole bs=1k seek=9 count=1 status=none
wc -c hole; dd if=none; dd bad=1; dd bs=x; cat f none t; cat f >>f; mknod null c 1 3; stat -c '%F %t %T' null; mknod n q 1 1
ls -l /proc/self/fd >/dev/null; echo $?
basename /a/b.c .c; basename a/; basename /; dirname /a/b/ a /; readlink f; echo $?; basename "$(readlink -f soft)"
