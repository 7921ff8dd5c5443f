// wc: counts lines, words, characters and bytes.
#include "../common/utility.h"

#define UNKNOWN_WIDTH 7

const char usage[] = "[-clmw] [FILE...]";

struct counts {
    long lines, words, bytes;
};

static struct counts count(FILE *input) {
    struct counts counts = {0};
    unsigned char block[BUFSIZ];
    bool in_word = false, looks = flag['l'] || flag['w'];
    for (size_t length; (length = fread(block, 1, sizeof block, input)) > 0; counts.bytes += length) {
        for (size_t index = 0; looks && index < length; index++) {
            unsigned char byte = block[index];
            bool is_space = byte == ' ' || (byte >= '\t' && byte <= '\r');
            counts.lines += byte == '\n';
            counts.words += !is_space && !in_word;
            in_word = !is_space;
        }
    }
    return counts;
}

static void report(struct counts counts, int width, const char *name) {
    long values[] = {counts.lines, counts.words, counts.bytes, counts.bytes};
    for (int index = 0, shown = 0; index < COUNT(values); index++)
        if (flag[(int)"lwmc"[index]])
            printf("%s%*ld", shown++ ? " " : "", width, values[index]);
    printf("%s%s\n", name ? " " : "", name ? name : "");
}

// No count can be larger than the files' sizes together.
static int column_width(char **names) {
    long total = 0;
    int least = 1;
    if (!names[1] && flag['l'] + flag['w'] + flag['m'] + flag['c'] == 1)
        return 1;
    for (struct stat status; *names; names++) {
        if ((EQUAL(*names, "-") ? fstat(STDIN_FILENO, &status) : stat(*names, &status)) < 0)
            continue;
        if (S_ISREG(status.st_mode))
            total += status.st_size;
        else
            least = UNKNOWN_WIDTH;
    }
    int width = snprintf(NULL, 0, "%ld", total);
    return width > least ? width : least;
}

int main(int argc, char **argv) {
    char **names = or_else(read_flags(argc, argv, "clmw"), "-");
    if (!flag['l'] && !flag['w'] && !flag['m'] && !flag['c'])
        flag['l'] = flag['w'] = flag['c'] = true;
    int width = column_width(names);
    struct counts total = {0};
    for (; *names; names++) {
        FILE *input = open_input(*names, "%s: %m");
        if (!input)
            continue;
        struct counts counts = count(input);
        close_input(input, *names, "%s: %m");
        report(counts, width, optind < argc ? *names : NULL);
        total = (struct counts){total.lines + counts.lines, total.words + counts.words, total.bytes + counts.bytes};
    }
    if (argc - optind > 1)
        report(total, width, "total");
    return finish();
}
