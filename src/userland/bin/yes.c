// yes: prints a line over and over, until nobody reads it.
#include "../common/utility.h"

const char usage[] = "[WORD...]";

int main(int argc, char **argv) {
    char **words = or_else(read_flags(argc, argv, ""), "y");
    struct text lines = {0};
    while (lines.length < PIPE_BUF) {
        for (char **word = words; *word; word++) {
            add_string(&lines, *word);
            add_byte(&lines, word[1] ? ' ' : '\n');
        }
    }
    while (write_all(STDOUT_FILENO, lines.bytes, lines.length))
        continue;
    die("standard output: %m");
}
