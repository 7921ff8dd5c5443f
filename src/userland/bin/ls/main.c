// Finds the files to list, and puts them in order.
#include "ls.h"

#define SERIOUS 2

const char usage[] = "[-1AaCcdFfgHhikLlmnopqRrSstUux] [FILE...]";

static bool has_headings, has_printed;

bool is_long(void) {
    return flag['l'] || flag['g'] || flag['n'] || flag['o'];
}

struct timespec time_of(const struct file *file) {
    return flag['c'] ? file->status.st_ctim : flag['u'] ? file->status.st_atim : file->status.st_mtim;
}

static int compare_files(const void *left, const void *right) {
    const struct file *one = flag['r'] ? right : left, *other = flag['r'] ? left : right;
    long difference = 0;
    if (flag['S'])
        difference = other->status.st_size - one->status.st_size;
    else if (flag['t'] && (difference = time_of(other).tv_sec - time_of(one).tv_sec) == 0)
        difference = time_of(other).tv_nsec - time_of(one).tv_nsec;
    return difference ? (difference > 0) - (difference < 0) : strcmp(one->name, other->name);
}

static void sort_files(struct file *files, int count) {
    if (!flag['U'])
        qsort(files, count, sizeof *files, compare_files);
}

// A link that leads nowhere is listed as the link that it is.
static bool examine(struct file *file, bool follows_link) {
    if ((follows_link && stat(file->path, &file->status) == 0) || lstat(file->path, &file->status) == 0)
        return true;
    return complain("cannot access '%s': %m", file->path);
}

static bool is_dots(const char *name) {
    return EQUAL(name, ".") || EQUAL(name, "..");
}

// The names alone come from the directory. Anything more costs an inode for each.
static bool needs_status(void) {
    return is_long() || flag['F'] || flag['i'] || flag['p'] || flag['R'] || flag['S'] || flag['s'] || flag['t'];
}

// The directory stays open while its files are printed: in /proc/self/fd, its own descriptor is one of them.
static void list_contents(const char *path) {
    struct list names = {0};
    DIR *directory = opendir(path);
    if (!directory) {
        complain("cannot open directory '%s': %m", path);
        return;
    }
    if (!read_names(directory, &names, flag['a']))
        complain("reading directory '%s': %m", path);
    if (has_headings)
        printf("%s%s:\n", has_printed ? "\n" : "", path);
    has_printed = true;
    struct file *files = allocate(names.count * sizeof *files);
    int count = 0;
    for (int index = 0; index < names.count; index++) {
        if (names.items[index][0] == '.' && !flag['a'] && !flag['A'])
            continue;
        files[count] = (struct file){names.items[index], join_path(path, names.items[index])};
        count += !needs_status() || examine(&files[count], flag['L']);
    }
    sort_files(files, count);
    if (is_long() || flag['s'])
        print_total(files, count);
    measure(files, count);
    print_files(files, count);
    closedir(directory);
    for (struct file *file = files; file < files + count; file++) {
        if (flag['R'] && S_ISDIR(file->status.st_mode) && !is_dots(file->name))
            list_contents(file->path);
        free(file->path);
    }
    free(files);
    free_items(&names);
}

// Files come first, and then each directory's contents.
static void list_operands(char **paths, int most) {
    struct file *all = allocate(most * sizeof *all), *plain = allocate(most * sizeof *plain);
    bool follows_links = flag['H'] || flag['L'] || !(is_long() || flag['d'] || flag['F']);
    int count = 0, plain_count = 0;
    for (; *paths; paths++) {
        all[count] = (struct file){*paths, *paths};
        count += examine(&all[count], follows_links);
    }
    sort_files(all, count);
    for (int index = 0; index < count; index++)
        if (flag['d'] || !S_ISDIR(all[index].status.st_mode))
            plain[plain_count++] = all[index];
    measure(all, count);
    print_files(plain, plain_count);
    has_printed = plain_count > 0;
    for (int index = 0; index < count; index++)
        if (!flag['d'] && S_ISDIR(all[index].status.st_mode))
            list_contents(all[index].path);
}

int main(int argc, char **argv) {
    failure_status = SERIOUS;
    flag['C'] = flag['q'] = isatty(STDOUT_FILENO);
    for (int letter; (letter = next_option(argc, argv, "1AaCcdFfgHhikLlmnopqRrSstUux"));)
        for (const char *layout = "1Cmx"; *layout && is_one_of(letter, "1Cmx"); layout++)
            flag[(int)*layout] = *layout == letter;
    flag['a'] |= flag['f'];
    flag['U'] |= flag['f'];
    flag['t'] |= (flag['c'] || flag['u']) && !is_long();
    has_headings = argc - optind > 1 || flag['R'];
    list_operands(or_else(argv + optind, "."), argc);
    return finish();
}
