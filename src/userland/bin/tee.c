// tee: copies its input to the standard output and to files.
#include "../common/utility.h"
#include <signal.h>

const char usage[] = "[-ai] [FILE...]";

int main(int argc, char **argv) {
    char **names = read_flags(argc, argv, "ai") - 1, block[BUFSIZ];
    int count = argc - optind + 1, *fds = allocate(count * sizeof *fds);
    names[0] = "'standard output'";
    fds[0] = STDOUT_FILENO;
    if (flag['i'])
        signal(SIGINT, SIG_IGN);
    for (int index = 1; index < count; index++)
        if ((fds[index] = open(names[index], O_WRONLY | O_CREAT | (flag['a'] ? O_APPEND : O_TRUNC), 0666)) < 0)
            complain("%s: %m", names[index]);
    for (ssize_t length; (length = read(STDIN_FILENO, block, sizeof block)) != 0;) {
        if (length < 0)
            die("read error: %m");
        for (int index = 0; index < count; index++) {
            if (fds[index] >= 0 && !write_all(fds[index], block, length)) {
                complain("%s: %m", names[index]);
                fds[index] = -1;
            }
        }
    }
    return exit_status;
}
