// head: prints the first lines or bytes of files; with a negative count, all but the last.
#include "../common/utility.h"

const char usage[] = "[-qv] [-n [-]LINES | -c [-]BYTES] [FILE...]";

// What was read too far is given back, if the file can seek: another command may read on from there.
static bool print_first(int fd, struct extent extent) {
    char block[BUFSIZ];
    while (extent.count > 0) {
        ssize_t length = read(fd, block, extent.in_bytes && extent.count < BUFSIZ ? extent.count : BUFSIZ), taken = 0;
        if (length <= 0)
            return length == 0;
        if (extent.in_bytes)
            extent.count -= taken = length;
        while (taken < length && extent.count > 0)
            extent.count -= block[taken++] == '\n';
        if (fwrite(block, 1, taken, stdout) < (size_t)taken || fflush(stdout) == EOF)
            die("error writing 'standard output': %m");
        if (taken < length)
            lseek(fd, taken - length, SEEK_CUR);
    }
    return true;
}

static bool print_all_but_last(int fd, struct extent extent) {
    struct text text = {0};
    bool is_read = add_file(&text, fd);
    fwrite(string_of(&text), 1, start_of_last(&text, extent), stdout);
    free(text.bytes);
    return is_read;
}

int main(int argc, char **argv) {
    struct extent extent;
    for (char **name = read_extent(argc, argv, "c:n:qv", &extent); *name; name++) {
        FILE *input = open_input(*name, "cannot open '%s' for reading: %m");
        if (!input)
            continue;
        print_heading(*name, argc - optind > 1);
        if (!(extent.sign == '-' ? print_all_but_last : print_first)(fileno(input), extent))
            complain("error reading '%s': %m", *name);
        if (input != stdin)
            fclose(input);
    }
    return finish();
}
