// cd and pwd. The shell remembers the path that it came by, so `cd ..` goes back through a symbolic link.
#include "builtins.h"

static char *logical_path;

static char *physical_path(void) {
    char path[PATH_MAX];
    return getcwd(path, sizeof path) ? scratch_string(path) : "";
}

static void remember(const char *path) {
    free(logical_path);
    logical_path = duplicate(path);
    set_variable("PWD", path)->exported = true;
}

void start_directory(void) {
    const char *inherited = variable("PWD");
    struct stat named, here;
    bool is_right = inherited && *inherited == '/' && stat(inherited, &named) == 0 && stat(".", &here) == 0 &&
                    named.st_dev == here.st_dev && named.st_ino == here.st_ino;
    remember(is_right ? inherited : physical_path());
}

// An absolute path without "." or "..", worked out from the names alone.
static char *resolve(const char *path) {
    char *result = scratch(strlen(logical_path) + strlen(path) + 3);
    if (*path != '/' && !EQUAL(logical_path, "/"))
        strcpy(result, logical_path);
    for (char *name = strtok(scratch_string(path), "/"); name; name = strtok(NULL, "/")) {
        if (EQUAL(name, "..") && *result)
            *strrchr(result, '/') = '\0';
        else if (!EQUAL(name, "..") && !EQUAL(name, "."))
            strcat(strcat(result, "/"), name);
    }
    return *result ? result : "/";
}

static const char *search_cdpath(const char *name, bool *announces) {
    size_t dots = strspn(name, ".");
    bool is_anchored = dots <= 2 && (name[dots] == '/' || !name[dots]);
    for (const char *path = is_anchored ? NULL : variable("CDPATH"); path;) {
        int length = strcspn(path, ":");
        char *candidate = scratch(length + strlen(name) + 2);
        sprintf(candidate, "%.*s%s%s", length, path, length > 0 ? "/" : "", name);
        struct stat status;
        if (stat(candidate, &status) == 0 && S_ISDIR(status.st_mode)) {
            *announces |= length > 0;
            return candidate;
        }
        path = path[length] ? path + length + 1 : NULL;
    }
    return name;
}

static bool wants_physical(char ***words) {
    const char *flags = take_flags(words, "LP");
    return *flags && flags[strlen(flags) - 1] == 'P';
}

int run_cd(int argc, char **argv) {
    bool is_physical = wants_physical(&argv) || !*logical_path;
    bool announces = *argv && EQUAL(*argv, "-");
    const char *name = announces ? variable("OLDPWD") : *argv ? *argv : variable("HOME");
    const char *path = search_cdpath(name && *name ? name : ".", &announces);
    if (!is_physical)
        path = resolve(path);
    if (chdir(path) < 0)
        fail("can't cd to %s", name ? name : ".");
    set_variable("OLDPWD", logical_path)->exported = true;
    remember(is_physical ? physical_path() : path);
    if (announces)
        puts(logical_path);
    return 0;
}

int run_pwd(int argc, char **argv) {
    const char *path = wants_physical(&argv) || !*logical_path ? physical_path() : logical_path;
    if (!*path)
        fail("getcwd() failed: %m");
    puts(path);
    return 0;
}
