// Expands a shell pattern, a component at a time. Each function returns 0, or the error that glob will.
#include "../internal.h"
#include <dirent.h>
#include <fnmatch.h>
#include <glob.h>
#include <pwd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct search {
    int flags;
    int (*on_error)(const char *path, int error);
    glob_t *found;
};

static int expand(struct search *search, const char *path, const char *pattern);

static bool is_escape(struct search *search, const char *at) {
    return *at == '\\' && at[1] && !(search->flags & GLOB_NOESCAPE);
}

static int add_path(glob_t *found, const char *path, const char *suffix) {
    size_t end = found->gl_offs + found->gl_pathc;
    char **paths = reallocarray(found->gl_pathv, end + 2, sizeof *paths);
    if (!paths)
        return GLOB_NOSPACE;
    found->gl_pathv = paths;
    if (asprintf(&paths[end], "%s%s", path, suffix) < 0) {
        paths[end] = NULL;
        return GLOB_NOSPACE;
    }
    paths[end + 1] = NULL;
    found->gl_pathc++;
    return 0;
}

static int add_if_there(struct search *search, const char *path) {
    struct stat status;
    if (lstat(path, &status) < 0)
        return 0;
    bool type_matters = search->flags & (GLOB_MARK | GLOB_ONLYDIR);
    bool is_directory = type_matters && stat(path, &status) == 0 && S_ISDIR(status.st_mode);
    if (search->flags & GLOB_ONLYDIR && !is_directory)
        return 0;
    bool needs_mark = search->flags & GLOB_MARK && is_directory && path[strlen(path) - 1] != '/';
    return add_path(search->found, path, needs_mark ? "/" : "");
}

// Goes on from `path` and `name`, with the slashes that `rest` begins with.
static int descend(struct search *search, const char *path, const char *name, const char *rest) {
    int slashes = strspn(rest, "/");
    char *longer;
    if (asprintf(&longer, "%s%s%.*s", path, name, slashes, rest) < 0)
        return GLOB_NOSPACE;
    int error = expand(search, longer, rest + slashes);
    free(longer);
    return error;
}

static int report_unreadable(struct search *search, const char *path) {
    int error = errno;
    if (error == ENOTDIR)
        return 0;
    size_t length = strlen(path);
    char *name = strndup(path, length - (length > 1 && path[length - 1] == '/'));
    bool aborts = (name && search->on_error && search->on_error(name, error)) || search->flags & GLOB_ERR;
    free(name);
    return aborts ? GLOB_ABORTED : 0;
}

static int match_entries(struct search *search, const char *path, const char *component, const char *rest) {
    DIR *directory = opendir(*path ? path : ".");
    if (!directory)
        return report_unreadable(search, *path ? path : ".");
    int flags = search->flags & GLOB_NOESCAPE ? FNM_NOESCAPE : 0, error = 0;
    if (!(search->flags & GLOB_PERIOD) || *rest)
        flags |= FNM_PERIOD;
    for (struct dirent *entry; !error && (entry = readdir(directory));)
        if (fnmatch(component, entry->d_name, flags) == 0)
            error = descend(search, path, entry->d_name, rest);
    closedir(directory);
    return error;
}

static bool has_wildcard(struct search *search, const char *pattern) {
    for (; *pattern; pattern += 1 + is_escape(search, pattern))
        if (strchr("*?[", *pattern))
            return true;
    return false;
}

static char *unescaped(struct search *search, char *text) {
    char *end = text;
    for (const char *next = text; *next; next++)
        *end++ = *(next += is_escape(search, next));
    *end = '\0';
    return text;
}

// `path` is empty or ends in a slash, unless the pattern is used up.
static int expand(struct search *search, const char *path, const char *pattern) {
    if (!*pattern)
        return add_if_there(search, path);
    const char *rest = strchrnul(pattern, '/');
    char *component = strndup(pattern, rest - pattern);
    if (!component)
        return GLOB_NOSPACE;
    int error = has_wildcard(search, component) ? match_entries(search, path, component, rest)
                                                : descend(search, path, unescaped(search, component), rest);
    free(component);
    return error;
}

// The home that ~ or ~NAME stands for at the start of a pattern, if any.
static const char *home_of(const char *pattern) {
    char *name = strndup(pattern + 1, strcspn(pattern + 1, "/"));
    const char *home = name && !*name ? getenv("HOME") : NULL;
    struct passwd *user = home || !name ? NULL : *name ? getpwnam(name) : getpwuid(getuid());
    free(name);
    return user ? user->pw_dir : home;
}

static int compare_paths(const void *left, const void *right) {
    return strcoll(*(char *const *)left, *(char *const *)right);
}

static int expand_sorted(struct search *search, const char *pattern) {
    glob_t *found = search->found;
    size_t before = found->gl_pathc;
    const char *home = search->flags & GLOB_TILDE && *pattern == '~' ? home_of(pattern) : NULL;
    int error = home ? descend(search, "", home, strchrnul(pattern, '/')) : expand(search, "", pattern);
    if (!(search->flags & GLOB_NOSORT))
        qsort(found->gl_pathv + found->gl_offs + before, found->gl_pathc - before, sizeof(char *), compare_paths);
    return error;
}

// The first of `stops` that is neither quoted nor within braces, or the end.
static const char *find_outside_braces(struct search *search, const char *at, const char *stops) {
    for (int depth = 0; *at && (depth > 0 || !strchr(stops, *at)); at += 1 + is_escape(search, at))
        depth += (*at == '{') - (*at == '}');
    return at;
}

static int expand_braces(struct search *search, const char *pattern) {
    const char *opening = find_outside_braces(search, pattern, "{");
    const char *closing = *opening ? find_outside_braces(search, opening + 1, "}") : opening;
    if (!(search->flags & GLOB_BRACE) || !*closing)
        return expand_sorted(search, pattern);
    int error = 0;
    for (const char *start = opening + 1, *end; !error && start <= closing; start = end + 1) {
        end = find_outside_braces(search, start, ",}");
        char *choice;
        int before = opening - pattern, length = end - start;
        if (asprintf(&choice, "%.*s%.*s%s", before, pattern, length, start, closing + 1) < 0)
            return GLOB_NOSPACE;
        error = expand_braces(search, choice);
        free(choice);
    }
    return error;
}

int glob(const char *pattern, int flags, int (*on_error)(const char *path, int error), glob_t *found) {
    struct search search = {flags, on_error, found};
    if (!(flags & GLOB_APPEND)) {
        *found = (glob_t){.gl_offs = flags & GLOB_DOOFFS ? found->gl_offs : 0};
        if (flags & GLOB_DOOFFS && !(found->gl_pathv = calloc(found->gl_offs + 1, sizeof(char *))))
            return GLOB_NOSPACE;
    }
    size_t before = found->gl_pathc;
    int error = expand_braces(&search, pattern);
    if (error || found->gl_pathc > before)
        return error;
    bool stands_for_itself = flags & GLOB_NOCHECK || (flags & GLOB_NOMAGIC && !has_wildcard(&search, pattern));
    return stands_for_itself ? add_path(found, pattern, "") : GLOB_NOMATCH;
}

void globfree(glob_t *found) {
    while (found->gl_pathc > 0)
        free(found->gl_pathv[found->gl_offs + --found->gl_pathc]);
    free(found->gl_pathv);
    found->gl_pathv = NULL;
}
