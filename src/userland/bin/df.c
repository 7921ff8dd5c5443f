// df: prints how many blocks, or under -i how many inodes, each file system has free.
#include "../common/utility.h"
#include <sys/statvfs.h>

enum column { SOURCE, TYPE, TOTAL, USED, FREE, PERCENT, PLACE, COLUMNS };

const char usage[] = "[-ahikPT] [FILE...]";

static struct list cells; // row after row

static void add_heading(void) {
    static char *const headings[][COLUMNS] = {
        {"Filesystem", "Type", "1K-blocks", "Used", "Available", "Use%", "Mounted on"},
        {"Filesystem", "Type", "1024-blocks", "Used", "Available", "Capacity", "Mounted on"},
        {"Filesystem", "Type", "Size", "Used", "Avail", "Use%", "Mounted on"},
        {"Filesystem", "Type", "Inodes", "IUsed", "IFree", "IUse%", "Mounted on"},
    };
    for (enum column column = 0; column < COLUMNS; column++)
        add_item(&cells, headings[flag['i'] ? 3 : flag['h'] ? 2 : flag['P']][column]);
}

static void add_amount(long count, long size) {
    char text[24];
    sprintf(text, "%ld", flag['i'] ? count : (count * size + 1023) / 1024);
    add_item(&cells, duplicate(flag['h'] ? human_size(flag['i'] ? count : count * size) : text));
}

// Blocks that are kept for root count as neither used nor available.
static void add_row(const struct mounted *mounted, bool even_if_empty) {
    struct statvfs volume;
    if (statvfs(mounted->path, &volume) < 0 || (volume.f_blocks == 0 && !even_if_empty))
        return;
    long total = flag['i'] ? volume.f_files : volume.f_blocks,
         available = flag['i'] ? volume.f_favail : volume.f_bavail;
    long used = total - (flag['i'] ? volume.f_ffree : volume.f_bfree);
    char percent[24] = "-";
    if (used + available > 0)
        sprintf(percent, "%ld%%", (100 * used + used + available - 1) / (used + available));
    add_item(&cells, mounted->source);
    add_item(&cells, mounted->type);
    add_amount(total, volume.f_frsize);
    add_amount(used, volume.f_frsize);
    add_amount(available, volume.f_frsize);
    add_item(&cells, duplicate(percent));
    add_item(&cells, mounted->path);
}

// A device stands for the file system that is on it.
static void add_holder(const struct mounted *mounts, const char *path) {
    struct stat file, root;
    if (stat(path, &file) < 0) {
        complain("%s: %m", path);
        return;
    }
    const struct mounted *holder = NULL;
    for (; mounts->source; mounts++)
        if (stat(mounts->path, &root) == 0 && (root.st_dev == file.st_dev ? !holder : EQUAL(mounts->source, path)))
            holder = mounts;
    if (holder)
        add_row(holder, true);
}

static void print_table(void) {
    int widths[COLUMNS] = {14, 4, 5, 5, 5, 4};
    for (int index = 0; index < cells.count; index++)
        if ((int)strlen(cells.items[index]) > widths[index % COLUMNS])
            widths[index % COLUMNS] = strlen(cells.items[index]);
    for (int index = 0; index < cells.count; index++) {
        enum column column = index % COLUMNS;
        if (column == PLACE)
            puts(cells.items[index]);
        else if (column != TYPE || flag['T'])
            printf("%*s ", column <= TYPE ? -widths[column] : widths[column], cells.items[index]);
    }
}

int main(int argc, char **argv) {
    char **paths = read_flags(argc, argv, "ahikPT");
    struct mounted *mounts = read_mounts();
    add_heading();
    for (struct mounted *each = mounts; !*paths && each->source; each++)
        add_row(each, flag['a']);
    for (; *paths; paths++)
        add_holder(mounts, *paths);
    if (cells.count > COLUMNS)
        print_table();
    return finish();
}
