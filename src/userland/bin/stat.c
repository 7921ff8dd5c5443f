// stat: prints what an inode holds, or under -f what a superblock does.
#include "../common/utility.h"
#include <linux/magic.h>
#include <sys/statfs.h>
#include <sys/sysmacros.h>
#include <time.h>

const char usage[] = "[-fL] [-c FORMAT] FILE...";

#define FIRST_LINES "  File: %N\n  Size: %-10s\tBlocks: %-10b IO Block: %-6o %F\nDevice: %Hd,%Ld\tInode: %-11i "
#define LAST_LINES "Access: (%04a/%A)  Uid: (%5u/%8U)   Gid: (%5g/%8G)\nAccess: %x\nModify: %y\nChange: %z\n Birth: -"

static const char file_format[] = FIRST_LINES "Links: %h\n" LAST_LINES;
static const char device_format[] = FIRST_LINES "Links: %-5h Device type: %Hr,%Lr\n" LAST_LINES;
static const char volume_format[] = "  File: \"%n\"\n Namelen: %-7l Type: %T\nBlock size: %s\n"
                                    "Blocks: Total: %-10b Free: %-10f Available: %a\nInodes: Total: %-10c Free: %d";

static struct stat file;
static struct statfs volume;

static const char *number(const char *format, long value) {
    static char text[24];
    sprintf(text, format, value);
    return text;
}

static const char *date(struct timespec time) {
    static char text[48];
    struct tm *parts = localtime(&time.tv_sec);
    size_t length = strftime(text, sizeof text, "%F %T", parts);
    length += sprintf(text + length, ".%09ld", time.tv_nsec);
    strftime(text + length, sizeof text - length, " %z", parts);
    return text;
}

static const char *name_and_target(const char *path) {
    char *text, *target = S_ISLNK(file.st_mode) ? link_target(path) : NULL;
    const char *format = flag['c'] ? (target ? "'%s' -> '%s'" : "'%s'") : (target ? "%s -> %s" : "%s");
    return asprintf(&text, format, path, target) < 0 ? path : text;
}

// H and L before d or r ask for the major and the minor number.
static long device_part(char half, dev_t device) {
    return half == 'H' ? major(device) : half == 'L' ? minor(device) : device;
}

static const char *file_value(const char *path, char half, char letter) {
    switch (letter) {
    case 'a': return number("%lo", file.st_mode & 07777);
    case 'A': return mode_letters(file.st_mode);
    case 'b': return number("%ld", file.st_blocks);
    case 'B': return "512";
    case 'd': return number("%ld", device_part(half, file.st_dev));
    case 'D': return number("%lx", file.st_dev);
    case 'f': return number("%lx", file.st_mode);
    case 'F': return kind_of_file(&file);
    case 'g': return number("%ld", file.st_gid);
    case 'G': return group_name(file.st_gid);
    case 'h': return number("%ld", file.st_nlink);
    case 'i': return number("%ld", file.st_ino);
    case 'N': return name_and_target(path);
    case 'o': return number("%ld", file.st_blksize);
    case 'r': return number("%ld", device_part(half, file.st_rdev));
    case 's': return number("%ld", file.st_size);
    case 't': return number("%lx", major(file.st_rdev));
    case 'T': return number("%lx", minor(file.st_rdev));
    case 'u': return number("%ld", file.st_uid);
    case 'U': return user_name(file.st_uid);
    case 'x': return date(file.st_atim);
    case 'X': return number("%ld", file.st_atime);
    case 'y': return date(file.st_mtim);
    case 'Y': return number("%ld", file.st_mtime);
    case 'z': return date(file.st_ctim);
    case 'Z': return number("%ld", file.st_ctime);
    default: return "?";
    }
}

static const char *volume_value(char letter) {
    switch (letter) {
    case 'a': return number("%ld", volume.f_bavail);
    case 'b': return number("%ld", volume.f_blocks);
    case 'c': return number("%ld", volume.f_files);
    case 'd': return number("%ld", volume.f_ffree);
    case 'f': return number("%ld", volume.f_bfree);
    case 'l': return number("%ld", volume.f_namelen);
    case 's':
    case 'S': return number("%ld", volume.f_bsize);
    case 't': return number("%lx", volume.f_type);
    case 'T':
        return volume.f_type == EXT2_SUPER_MAGIC ? "ext2/ext3" : volume.f_type == SYSV4_SUPER_MAGIC ? "sysv4" : "?";
    default: return "?";
    }
}

// The cursor stands after a percent sign. Returns where the directive ends.
static const char *print_directive(const char *path, const char *cursor) {
    bool pads_with_zeros = *cursor == '0';
    int width = strtol(cursor, (char **)&cursor, 10);
    char half = is_one_of(*cursor, "HL") ? *cursor++ : '\0', letter = *cursor ? *cursor++ : '%';
    const char *value = letter == '%'   ? "%"
                        : letter == 'n' ? path
                        : flag['f']     ? volume_value(letter)
                                        : file_value(path, half, letter);
    for (; pads_with_zeros && width > (int)strlen(value); width--)
        putchar('0');
    printf("%*s", width, value);
    return cursor;
}

static void describe(const char *path, const char *format) {
    if (flag['f'] ? statfs(path, &volume) < 0 : (flag['L'] ? stat : lstat)(path, &file) < 0) {
        complain(flag['f'] ? "cannot read file system information for '%s': %m" : "cannot statx '%s': %m", path);
        return;
    }
    if (!format)
        format = flag['f']                                        ? volume_format
                 : S_ISCHR(file.st_mode) || S_ISBLK(file.st_mode) ? device_format
                                                                  : file_format;
    while (*format) {
        if (*format == '%')
            format = print_directive(path, format + 1);
        else
            putchar(*format++);
    }
    putchar('\n');
}

int main(int argc, char **argv) {
    const char *format = NULL;
    for (int letter; (letter = next_option(argc, argv, "c:fL"));)
        if (letter == 'c')
            format = optarg;
    for (char **path = at_least_one(argv + optind); *path; path++)
        describe(*path, format);
    return finish();
}
