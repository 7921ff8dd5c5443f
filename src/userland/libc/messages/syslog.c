// The system log. There is no daemon behind it: each message is appended to one file.
#include "../internal.h"
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <syslog.h>
#include <time.h>
#include <unistd.h>

#define LOG_FILE "/var/log/syslog"
#define LONGEST_LINE 1024

static const char *tag;
static int log_options, log_mask = 0xff;

void openlog(const char *name, int options, int facility) {
    (void)facility;
    tag = name;
    log_options = options;
}

void closelog(void) {
    tag = NULL;
}

int setlogmask(int mask) {
    int before = log_mask;
    log_mask = mask ?: before;
    return before;
}

void vsyslog(int priority, const char *format, va_list arguments) {
    if (!(log_mask & LOG_MASK(LOG_PRI(priority))))
        return;
    int saved_errno = errno;
    char message[LONGEST_LINE], date[32], pid[16] = "";
    vsnprintf(message, sizeof message, format, arguments);
    const char *name = tag ?: program_invocation_short_name;
    const char *end = *message && message[strlen(message) - 1] == '\n' ? "" : "\n";
    strftime(date, sizeof date, "%b %e %T", localtime(&(time_t){time(NULL)}));
    if (log_options & LOG_PID)
        sprintf(pid, "[%d]", getpid());

    if (log_options & LOG_PERROR)
        dprintf(STDERR_FILENO, "%s%s: %s%s", name, pid, message, end);
    int fd = open(LOG_FILE, O_WRONLY | O_APPEND);
    if (fd >= 0) {
        dprintf(fd, "%s %s%s: %s%s", date, name, pid, message, end);
        close(fd);
    }
    errno = saved_errno;
}

void syslog(int priority, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsyslog(priority, format, arguments);
    va_end(arguments);
}
