// Prints a list of files: one to a line, in columns, or with commas. Every field is as wide as its widest value.
#include "ls.h"
#include <sys/ioctl.h>
#include <sys/sysmacros.h>
#include <time.h>

#define HALF_A_YEAR (365 * 86400 / 2)
#define GAP 2
#define TAB_WIDTH 8
#define FIELD_SIZE 40

enum field { INODE, BLOCKS, MODE, LINKS, USER, GROUP, SIZE, FIELDS };

static int widths[FIELDS], major_width, minor_width;

static bool is_device(const struct stat *status) {
    return S_ISCHR(status->st_mode) || S_ISBLK(status->st_mode);
}

static int format_size(char *text, long bytes, long unit) {
    return flag['h'] ? sprintf(text, "%s", human_size(bytes)) : sprintf(text, "%ld", (bytes + unit - 1) / unit);
}

// Returns its length: 0 if it is not shown.
static int format_field(char *text, enum field field, const struct stat *status) {
    if (field == INODE ? !flag['i'] : field == BLOCKS ? !flag['s'] : !is_long())
        return 0;
    switch (field) {
    case INODE: return sprintf(text, "%lu", status->st_ino);
    case BLOCKS: return format_size(text, status->st_blocks * 512, 1024);
    case MODE: return sprintf(text, "%s", mode_letters(status->st_mode));
    case LINKS: return sprintf(text, "%lu", status->st_nlink);
    case USER:
        return flag['g']   ? 0
               : flag['n'] ? sprintf(text, "%u", status->st_uid)
                           : sprintf(text, "%s", user_name(status->st_uid));
    case GROUP:
        return flag['o']   ? 0
               : flag['n'] ? sprintf(text, "%u", status->st_gid)
                           : sprintf(text, "%s", group_name(status->st_gid));
    default:
        if (is_device(status))
            return sprintf(text, "%*u, %*u", major_width, major(status->st_rdev), minor_width, minor(status->st_rdev));
        return format_size(text, status->st_size, 1);
    }
}

static void widen(int *width, int length) {
    if (length > *width)
        *width = length;
}

void measure(const struct file *files, int count) {
    char text[FIELD_SIZE];
    memset(widths, 0, sizeof widths);
    major_width = minor_width = 0;
    for (const struct file *file = files; file < files + count; file++) {
        if (is_device(&file->status)) {
            widen(&major_width, sprintf(text, "%u", major(file->status.st_rdev)));
            widen(&minor_width, sprintf(text, "%u", minor(file->status.st_rdev)));
        }
        for (enum field field = 0; field < FIELDS; field++)
            widen(&widths[field], format_field(text, field, &file->status));
    }
}

void print_total(const struct file *files, int count) {
    char text[FIELD_SIZE];
    long blocks = 0;
    for (int index = 0; index < count; index++)
        blocks += files[index].status.st_blocks;
    format_size(text, blocks * 512, 1024);
    printf("total %s\n", text);
}

static void add_name(struct text *line, const char *name, mode_t mode) {
    for (; *name; name++)
        add_byte(line, flag['q'] && iscntrl(*name) ? '?' : *name);
    if (S_ISDIR(mode) && (flag['F'] || flag['p']))
        add_byte(line, '/');
    else if (flag['F'] && mode)
        add_string(line, S_ISLNK(mode) ? "@" : S_ISFIFO(mode) ? "|" : S_ISREG(mode) && mode & 0111 ? "*" : "");
}

// An old date shows its year instead of its time.
static void add_date(struct text *line, time_t date) {
    char text[FIELD_SIZE];
    time_t age = time(NULL) - date;
    strftime(text, sizeof text, age >= 0 && age < HALF_A_YEAR ? "%b %e %H:%M " : "%b %e  %Y ", localtime(&date));
    add_string(line, text);
}

static char *describe_file(const struct file *file) {
    struct text line = {0};
    char value[FIELD_SIZE], padded[FIELD_SIZE + 1];
    for (enum field field = 0; field < FIELDS; field++) {
        if (format_field(value, field, &file->status) == 0)
            continue;
        bool is_name = (field == USER || field == GROUP) && !isdigit(*value);
        add_bytes(&line, padded, sprintf(padded, "%*s ", is_name ? -widths[field] : widths[field], value));
    }
    if (is_long())
        add_date(&line, time_of(file).tv_sec);
    char *target = is_long() && S_ISLNK(file->status.st_mode) ? link_target(file->path) : NULL;
    add_name(&line, file->name, target ? 0 : file->status.st_mode);
    if (target) {
        struct stat status;
        add_string(&line, " -> ");
        add_name(&line, target, flag['F'] && stat(file->path, &status) == 0 ? status.st_mode : 0);
    }
    free(target);
    return string_of(&line);
}

static int line_width(void) {
    struct winsize window;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0)
        return window.ws_col;
    return getenv("COLUMNS") && atoi(getenv("COLUMNS")) > 0 ? atoi(getenv("COLUMNS")) : 80;
}

// Fills in the width of each column, and returns that of a line.
static int lay_out(const struct list *items, int columns, int *column_widths) {
    int rows = (items->count + columns - 1) / columns, total = -GAP;
    memset(column_widths, 0, columns * sizeof *column_widths);
    for (int index = 0; index < items->count; index++)
        widen(&column_widths[flag['x'] ? index % columns : index / rows], strlen(items->items[index]) + GAP);
    for (int column = 0; column < columns; column++)
        total += column_widths[column];
    return total;
}

static void indent(int from, int to) {
    while (from < to) {
        bool tab_fits = to / TAB_WIDTH > (from + 1) / TAB_WIDTH;
        putchar(tab_fits ? '\t' : ' ');
        from += tab_fits ? TAB_WIDTH - from % TAB_WIDTH : 1;
    }
}

static void print_columns(const struct list *items) {
    int width = line_width(), columns = items->count < width / (GAP + 1) ? items->count : width / (GAP + 1) + 1;
    int *column_widths = allocate(columns * sizeof *column_widths);
    while (lay_out(items, columns, column_widths) >= width && columns > 1)
        columns--;
    int rows = (items->count + columns - 1) / columns;
    for (int row = 0; row < rows; row++) {
        for (int column = 0, start = 0, end = 0; column < columns; start += column_widths[column++]) {
            int index = flag['x'] ? row * columns + column : column * rows + row;
            if (index >= items->count)
                break;
            indent(end, start);
            end = start + printf("%s", items->items[index]);
        }
        putchar('\n');
    }
    free(column_widths);
}

static void print_with_commas(const struct list *items) {
    int width = line_width(), position = printf("%s", items->items[0]);
    for (char **item = items->items + 1; *item; item++) {
        bool fits = position + GAP + (int)strlen(*item) < width;
        fputs(fits ? ", " : ",\n", stdout);
        position = (fits ? position + GAP : 0) + printf("%s", *item);
    }
    putchar('\n');
}

void print_files(const struct file *files, int count) {
    struct list items = {0};
    for (int index = 0; index < count; index++)
        add_item(&items, describe_file(&files[index]));
    if (count > 0 && !is_long() && (flag['C'] || flag['x']))
        print_columns(&items);
    else if (count > 0 && !is_long() && flag['m'])
        print_with_commas(&items);
    else
        for (int index = 0; index < count; index++)
            puts(items.items[index]);
    free_items(&items);
}
