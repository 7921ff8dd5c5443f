// The last part of a path, and what comes before it.
#include <libgen.h>
#include <string.h>

// Moves `end` back over slashes, but keeps the one that is the root.
static char *before_slashes(char *path, char *end) {
    while (end > path + 1 && end[-1] == '/')
        end--;
    return end;
}

static char *before_name(char *path, char *end) {
    while (end > path && end[-1] != '/')
        end--;
    return end;
}

// Writes only when it must, as programs pass string literals.
static char *cut_at(char *text, char *end) {
    if (*end)
        *end = '\0';
    return text;
}

char *basename(char *path) {
    if (!path || !*path)
        return ".";
    char *end = before_slashes(path, path + strlen(path));
    return end[-1] == '/' ? "/" : cut_at(before_name(path, end), end);
}

char *dirname(char *path) {
    if (!path)
        return ".";
    char *name = before_name(path, before_slashes(path, path + strlen(path)));
    return name == path ? "." : cut_at(path, before_slashes(path, name));
}
