// mkdir: makes directories, and under -p those above them too.
#include "../common/utility.h"

const char usage[] = "[-pv] [-m MODE] DIRECTORY...";

static bool make(const char *path, mode_t mode, bool sets_mode) {
    if (mkdir(path, mode) < 0) {
        int error = errno;
        if (flag['p'] && is_directory(path))
            return true;
        errno = error;
        return complain("cannot create directory '%s': %m", path);
    }
    if (flag['v'])
        printf("mkdir: created directory '%s'\n", path);
    return !sets_mode || chmod(path, mode) == 0;
}

static bool make_parents(char *path) {
    for (char *slash = path + strspn(path, "/"); (slash = strchr(slash, '/')) && slash[strspn(slash, "/")];) {
        *slash = '\0';
        if (access(path, F_OK) == 0 && !is_directory(path))
            return complain("cannot create directory '%s': %m", path);
        if (!make(path, 0777, false))
            return false;
        *slash++ = '/';
    }
    return true;
}

int main(int argc, char **argv) {
    mode_t mode = S_IFDIR | 0777;
    for (int letter; (letter = next_option(argc, argv, "m:pv"));)
        if (letter == 'm' && !change_mode(optarg, current_umask(), &mode))
            die("invalid mode '%s'", optarg);
    for (char **path = at_least_one(argv + optind); *path; path++)
        if (!flag['p'] || make_parents(*path))
            make(*path, mode & 07777, flag['m']);
    return finish();
}
