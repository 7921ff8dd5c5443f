// touch: sets the times of files, and makes those that are missing.
#include "../common/utility.h"
#include <time.h>

const char usage[] = "[-achm] [-r FILE | -t [[CC]YY]MMDDhhmm[.ss] | -d DATE] FILE...";

static bool read_stamp(const char *text, time_t *date) {
    size_t digits = strspn(text, "0123456789");
    time_t now = time(NULL);
    struct tm parts = *localtime(&now);
    parts.tm_sec = 0;
    parts.tm_isdst = -1;
    const char *rest = strptime(text, digits == 12 ? "%Y%m%d%H%M" : digits == 10 ? "%y%m%d%H%M" : "%m%d%H%M", &parts);
    if (rest && *rest == '.')
        rest = strptime(rest + 1, "%S", &parts);
    *date = mktime(&parts);
    return digits >= 8 && rest && !*rest;
}

static void choose_times(int letter, struct timespec times[2]) {
    struct stat status;
    time_t date;
    if (letter == 'r') {
        if (stat(optarg, &status) < 0)
            die("failed to get attributes of '%s': %m", optarg);
        times[0] = status.st_atim;
        times[1] = status.st_mtim;
    } else if (letter == 't' || letter == 'd') {
        if (!(letter == 't' ? read_stamp : read_date)(optarg, &date))
            die("invalid date format '%s'", optarg);
        times[0] = times[1] = (struct timespec){date};
    }
}

static void touch(const char *path, const struct timespec times[2]) {
    int flags = flag['h'] ? AT_SYMLINK_NOFOLLOW : 0;
    if (utimensat(AT_FDCWD, path, times, flags) == 0 || (errno == ENOENT && flag['c']))
        return;
    int fd = errno == ENOENT && !flag['h'] ? open(path, O_WRONLY | O_CREAT, 0666) : -1;
    if (fd < 0 || futimens(fd, times) < 0)
        complain("cannot touch '%s': %m", path);
    if (fd >= 0)
        close(fd);
}

int main(int argc, char **argv) {
    struct timespec times[2] = {{0, UTIME_NOW}, {0, UTIME_NOW}};
    for (int letter; (letter = next_option(argc, argv, "acd:hmr:t:"));)
        choose_times(letter, times);
    if (flag['a'] != flag['m'])
        times[flag['a']].tv_nsec = UTIME_OMIT;
    if (optind == argc)
        misuse("missing file operand");
    for (char **path = argv + optind; *path; path++)
        touch(*path, times);
    return finish();
}
