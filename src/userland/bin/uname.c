// uname: prints the names of the system and the machine.
#include "../common/utility.h"
#include <sys/utsname.h>

const char usage[] = "[-amnrsv]";

int main(int argc, char **argv) {
    struct utsname names;
    no_more(read_flags(argc, argv, "amnrsv"));
    uname(&names);
    const char *values[] = {names.sysname, names.nodename, names.release, names.version, names.machine};
    flag['s'] |= argc == 1;
    for (int index = 0, shown = 0; index < COUNT(values); index++)
        if (flag['a'] || flag[(int)"snrvm"[index]])
            printf("%s%s", shown++ ? " " : "", values[index]);
    putchar('\n');
    return finish();
}
