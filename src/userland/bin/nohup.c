// nohup: runs a command that will outlive its terminal. It ignores SIGHUP, and its output goes to nohup.out.
#include "../common/utility.h"
#include <signal.h>

const char usage[] = "COMMAND [ARGUMENT...]";

static void redirect_output(void) {
    int flags = O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC;
    const char *path = "nohup.out";
    int fd = open(path, flags, 0600);
    if (fd < 0 && getenv("HOME"))
        fd = open(path = join_path(getenv("HOME"), path), flags, 0600);
    if (fd < 0)
        die("failed to open '%s': %m", path);
    complain("%sappending output to '%s'", isatty(STDIN_FILENO) ? "ignoring input and " : "", path);
    dup2(fd, STDOUT_FILENO);
}

int main(int argc, char **argv) {
    failure_status = 125;
    char **command = at_least_one(read_flags(argc, argv, "+"));
    if (isatty(STDOUT_FILENO))
        redirect_output();
    if (isatty(STDERR_FILENO))
        dup2(STDOUT_FILENO, STDERR_FILENO);
    if (isatty(STDIN_FILENO))
        dup2(open("/dev/null", O_WRONLY | O_CLOEXEC), STDIN_FILENO);
    signal(SIGHUP, SIG_IGN);
    run_instead(command, "failed to run command '%s': %m");
}
