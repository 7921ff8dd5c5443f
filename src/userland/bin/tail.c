// tail: prints the last lines or bytes of files; with +N, all from the Nth on. Under -f it waits for more.
#include "../common/utility.h"

const char usage[] = "[-fqv] [-n [+]LINES | -c [+]BYTES] [FILE...]";

static void print_rest(FILE *input) {
    for (int byte; (byte = getc(input)) != EOF;)
        putchar(byte);
}

static void print_from(FILE *input, struct extent extent) {
    for (int byte; extent.count > 1 && (byte = getc(input)) != EOF;)
        extent.count -= extent.in_bytes || byte == '\n';
    print_rest(input);
}

// What can no longer be among the last is dropped as the text doubles, so a long input needs little memory.
static void print_last(FILE *input, struct extent extent) {
    struct text text = {0};
    char block[BUFSIZ];
    struct stat status;
    if (extent.in_bytes && fstat(fileno(input), &status) == 0 && status.st_size - ftell(input) > extent.count)
        fseek(input, -extent.count, SEEK_END);
    for (size_t length, kept = 0; (length = fread(block, 1, sizeof block, input)) > 0;) {
        add_bytes(&text, block, length);
        if (text.length > 2 * kept) {
            size_t start = start_of_last(&text, extent);
            memmove(text.bytes, text.bytes + start, kept = text.length -= start);
        }
    }
    size_t start = start_of_last(&text, extent);
    fwrite(string_of(&text) + start, 1, text.length - start, stdout);
    free(text.bytes);
}

static _Noreturn void follow(FILE *input) {
    while (fflush(stdout) == 0) {
        sleep(1);
        clearerr(input);
        print_rest(input);
    }
    die("write error: %m");
}

int main(int argc, char **argv) {
    struct extent extent;
    char **names = read_extent(argc, argv, "c:fn:qv", &extent);
    if (flag['f'])
        no_more(names + 1);
    for (; *names; names++) {
        FILE *input = open_input(*names, "cannot open '%s' for reading: %m");
        if (!input)
            continue;
        print_heading(*names, argc - optind > 1);
        (extent.sign == '+' ? print_from : print_last)(input, extent);
        if (flag['f'] && (input != stdin || ftell(input) >= 0))
            follow(input);
        close_input(input, *names, "error reading '%s': %m");
    }
    return finish();
}
