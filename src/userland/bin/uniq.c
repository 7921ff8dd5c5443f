// uniq: prints one of each run of equal lines.
#include "../common/utility.h"
#include <strings.h>

const char usage[] = "[-cdiu] [-f FIELDS] [-s CHARACTERS] [INPUT [OUTPUT]]";

static long skipped_fields, skipped_characters;

static const char *key_of(const char *line) {
    for (long field = 0; field < skipped_fields && *line; field++) {
        line += strspn(line, " \t");
        line += strcspn(line, " \t");
    }
    return line + strnlen(line, skipped_characters);
}

static void report(const struct text *line, long count) {
    if (count == 0 || (count == 1 ? flag['d'] : flag['u']))
        return;
    if (flag['c'])
        printf("%7ld ", count);
    print_line(line->bytes, line->length);
}

static void filter(FILE *input) {
    struct text first = {0}, line = {0};
    long count = 0;
    for (; read_line(input, &line); count++) {
        if (count > 0 && (flag['i'] ? strcasecmp : strcmp)(key_of(first.bytes), key_of(line.bytes)) == 0)
            continue;
        report(&first, count);
        struct text spare = first;
        first = line;
        line = spare;
        count = 0;
    }
    report(&first, count);
}

int main(int argc, char **argv) {
    for (int letter; (letter = next_option(argc, argv, "cdf:is:u"));) {
        if (letter == 'f')
            skipped_fields = size_from(optarg, "%s: invalid number of fields to skip");
        else if (letter == 's')
            skipped_characters = size_from(optarg, "%s: invalid number of bytes to skip");
    }
    char **names = or_else(argv + optind, "-");
    no_more(names + (names[1] ? 2 : 1));
    FILE *input = open_input(names[0], "%s: %m");
    if (!input)
        return exit_status;
    if (names[1] && !freopen(names[1], "w", stdout))
        die("%s: %m", names[1]);
    filter(input);
    close_input(input, names[0], "error reading '%s'");
    return finish();
}
