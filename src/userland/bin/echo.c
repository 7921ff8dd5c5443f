// echo [-neE] [WORD...]. Unlike the shell's own, it reads backslash sequences only under -e.
#include "../common/utility.h"

int main(int argc, char **argv) {
    struct text line = {0};
    bool has_newline = true, has_escapes = false, goes_on = true;
    for (argv++; *argv && **argv == '-' && (*argv)[1] && !(*argv)[1 + strspn(*argv + 1, "neE")]; argv++) {
        for (const char *letter = *argv + 1; *letter; letter++) {
            has_newline &= *letter != 'n';
            has_escapes = *letter == 'n' ? has_escapes : *letter == 'e';
        }
    }
    for (; *argv && goes_on; argv++) {
        if (has_escapes)
            goes_on = add_unescaped(&line, *argv);
        else
            add_string(&line, *argv);
        if (argv[1] && goes_on)
            add_byte(&line, ' ');
    }
    if (has_newline && goes_on)
        add_byte(&line, '\n');
    if (!write_all(STDOUT_FILENO, line.bytes, line.length))
        die("write error: %m");
    return 0;
}
