// cat: copies files to the standard output.
#include "../common/utility.h"

const char usage[] = "[-AbEensTtuv] [FILE...]";

static void show_byte(int byte) {
    if (byte >= 128 && flag['v']) {
        fputs("M-", stdout);
        byte -= 128;
    } else if (byte == '\n' || (byte == '\t' ? !flag['T'] : !flag['v'])) {
        fputs(byte == '\n' && flag['E'] ? "$" : "", stdout);
        putchar(byte);
        return;
    }
    if (iscntrl(byte))
        putchar('^');
    putchar(iscntrl(byte) ? byte ^ 64 : byte);
}

// Numbering goes on from one file to the next.
static void show_block(const char *block, size_t length) {
    static int newlines = 1, number;
    for (size_t index = 0; index < length; index++) {
        bool is_newline = block[index] == '\n';
        if (is_newline && newlines > 1 && flag['s'])
            continue;
        if (newlines > 0 && (flag['b'] ? !is_newline : flag['n']))
            printf("%6d\t", ++number);
        newlines = is_newline ? newlines + 1 : 0;
        show_byte((unsigned char)block[index]);
    }
    fflush(stdout);
}

// `cat f >> f` would never end.
static bool is_own_output(int fd) {
    struct stat input, output;
    return fstat(STDOUT_FILENO, &output) == 0 && S_ISREG(output.st_mode) && fstat(fd, &input) == 0 &&
           is_same_file(&input, &output) && lseek(fd, 0, SEEK_CUR) < input.st_size;
}

static void copy(int fd, const char *name) {
    char block[4096];
    ssize_t count;
    while ((count = read(fd, block, sizeof block)) > 0) {
        if (flag['b'] || flag['E'] || flag['n'] || flag['s'] || flag['T'] || flag['v'])
            show_block(block, count);
        else if (!write_all(STDOUT_FILENO, block, count))
            die("write error: %m");
    }
    if (count < 0)
        complain("%s: %m", name);
}

int main(int argc, char **argv) {
    char **names = or_else(read_flags(argc, argv, "AbEensTtuv"), "-");
    flag['v'] |= flag['A'] || flag['e'] || flag['t'];
    flag['E'] |= flag['A'] || flag['e'];
    flag['T'] |= flag['A'] || flag['t'];
    for (; *names; names++) {
        int fd = EQUAL(*names, "-") ? STDIN_FILENO : open(*names, O_RDONLY);
        if (fd < 0)
            complain("%s: %m", *names);
        else if (is_own_output(fd))
            complain("%s: input file is output file", *names);
        else
            copy(fd, *names);
        if (fd > STDIN_FILENO)
            close(fd);
    }
    return finish();
}
