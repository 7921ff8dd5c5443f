// cut: prints some of the bytes or fields of each line.
#include "../common/utility.h"

const char usage[] = "(-b LIST | -c LIST | -f LIST [-d DELIMITER] [-s]) [FILE...]";

static struct range {
    long first, last;
} *ranges;
static int range_count;
static char delimiter = '\t';

// N, N-M, N- and -M, with commas or blanks between.
static void read_ranges(char *list) {
    while (list) {
        char *item = strsep(&list, ", "), *rest = item;
        struct range range = {isdigit(*rest) ? strtol(rest, &rest, 10) : *rest == '-'};
        range.last = *rest != '-' ? range.first : isdigit(*++rest) ? strtol(rest, &rest, 10) : LONG_MAX;
        if (*rest)
            misuse(flag['f'] ? "invalid field value '%s'" : "invalid byte/character position '%s'", rest);
        if (range.first == 0)
            misuse("%s are numbered from 1", flag['f'] ? "fields" : "byte/character positions");
        if (range.last < range.first)
            misuse("invalid decreasing range");
        ranges = resize(ranges, (range_count + 1) * sizeof *ranges);
        ranges[range_count++] = range;
    }
}

static bool is_chosen(long number) {
    for (struct range *range = ranges; range < ranges + range_count; range++)
        if (number >= range->first && number <= range->last)
            return true;
    return false;
}

static void cut_bytes(const struct text *line) {
    for (size_t index = 0; index < line->length; index++)
        if (is_chosen(index + 1))
            putchar(line->bytes[index]);
    putchar('\n');
}

// A line with no delimiter is printed whole, unless -s is given.
static void cut_fields(const struct text *line) {
    const char *field = line->bytes, *end = field + line->length;
    if (!memchr(field, delimiter, line->length)) {
        if (!flag['s'])
            print_line(field, line->length);
        return;
    }
    for (long number = 1, printed = 0; field <= end; number++) {
        const char *found = memchr(field, delimiter, end - field), *stop = found ? found : end;
        if (is_chosen(number)) {
            if (printed++ > 0)
                putchar(delimiter);
            fwrite(field, 1, stop - field, stdout);
        }
        field = stop + 1;
    }
    putchar('\n');
}

int main(int argc, char **argv) {
    for (int letter; (letter = next_option(argc, argv, "b:c:d:f:ns"));) {
        if (is_one_of(letter, "bcf") && ranges)
            misuse("only one list may be specified");
        else if (is_one_of(letter, "bcf"))
            read_ranges(optarg);
        else if (letter == 'd' && (delimiter = *optarg) && optarg[1])
            misuse("the delimiter must be a single character");
    }
    if (!ranges)
        misuse("you must specify a list of bytes, characters, or fields");
    struct text line = {0};
    for (char **name = or_else(argv + optind, "-"); *name; name++) {
        FILE *input = open_input(*name, "%s: %m");
        while (input && read_line(input, &line))
            (flag['f'] ? cut_fields : cut_bytes)(&line);
        if (input)
            close_input(input, *name, "%s: %m");
    }
    return finish();
}
