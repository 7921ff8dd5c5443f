// What head and tail have in common.
#include "utility.h"

// -5 is the old way to write -n 5. Returns the operands.
char **read_extent(int argc, char **argv, const char *letters, struct extent *extent) {
    *extent = (struct extent){10};
    if (argc > 1 && argv[1][0] == '-' && isdigit(argv[1][1]) && asprintf(&argv[1], "-n%s", argv[1] + 1) < 0)
        die("memory exhausted");
    for (int letter; (letter = next_option(argc, argv, letters));) {
        if (letter != 'n' && letter != 'c')
            continue;
        extent->in_bytes = letter == 'c';
        extent->sign = is_one_of(*optarg, "+-") ? *optarg++ : '\0';
        extent->count =
            size_from(optarg, letter == 'c' ? "invalid number of bytes: '%s'" : "invalid number of lines: '%s'");
    }
    return or_else(argv + optind, "-");
}

void print_heading(const char *name, bool is_one_of_several) {
    static bool follows_another;
    if (flag['v'] || (is_one_of_several && !flag['q']))
        printf("%s==> %s <==\n", follows_another ? "\n" : "", EQUAL(name, "-") ? "standard input" : name);
    follows_another = true;
}

// Where the last so many bytes or lines of the text begin.
size_t start_of_last(const struct text *text, struct extent extent) {
    size_t start = text->length;
    if (extent.in_bytes)
        return start > (size_t)extent.count ? start - extent.count : 0;
    for (; extent.count > 0 && start > 0; extent.count--)
        for (start--; start > 0 && text->bytes[start - 1] != '\n';)
            start--;
    return start;
}
