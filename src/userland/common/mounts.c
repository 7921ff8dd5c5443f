// The mount table, as the kernel shows it in /proc/mounts.
#include "utility.h"

// The kernel writes a space in a path as \040.
static char *take_field(char **line) {
    struct text field = {0};
    add_unescaped(&field, *line ? strsep(line, " ") : "");
    return string_of(&field);
}

// In the order of mounting, and ending with one that has no source.
struct mounted *read_mounts(void) {
    FILE *table = fopen("/proc/mounts", "r");
    if (!table)
        die("cannot read table of mounted file systems: %m");
    struct mounted *mounts = NULL;
    int count = 0;
    for (struct text line = {0}; read_line(table, &line); count++) {
        char *rest = line.bytes;
        mounts = resize(mounts, (count + 2) * sizeof *mounts);
        mounts[count].source = take_field(&rest);
        mounts[count].path = take_field(&rest);
        mounts[count].type = take_field(&rest);
        mounts[count].options = take_field(&rest);
        mounts[count + 1].source = NULL;
    }
    fclose(table);
    return mounts ? mounts : allocate(sizeof *mounts);
}

// By its directory or its device. It ends the program if there is none.
struct mounted *find_mount(const char *name) {
    struct mounted *found = NULL;
    char *path = realpath(name, NULL);
    for (struct mounted *each = read_mounts(); path && each->source; each++)
        if (EQUAL(each->path, path) || EQUAL(each->source, path))
            found = each;
    if (!found)
        die("%s: not mounted.", name);
    return found;
}
