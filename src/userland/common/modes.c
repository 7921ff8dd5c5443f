// Permissions as people write them: "755", "u+x,go-w" and "drwxr-xr-x".
#include "common.h"

#define ALL_BITS 07777

static mode_t read_who(const char **cursor) {
    mode_t who = 0;
    for (; is_one_of(**cursor, "ugoa"); ++*cursor)
        who |= **cursor == 'u' ? 04700 : **cursor == 'g' ? 02070 : **cursor == 'o' ? 01007 : ALL_BITS;
    return who;
}

// The bits are given for all three classes at once.
static mode_t read_permissions(const char **cursor, mode_t mode) {
    static const char letters[] = "rwxXst";
    if (is_one_of(**cursor, "ugo")) {
        char class = *(*cursor)++;
        return (mode >> (class == 'u' ? 6 : class == 'g' ? 3 : 0) & 7) * 0111;
    }
    mode_t meanings[] = {0444, 0222, 0111, S_ISDIR(mode) || mode & 0111 ? 0111 : 0, 06000, 01000}, bits = 0;
    for (; is_one_of(**cursor, letters); ++*cursor)
        bits |= meanings[strchr(letters, **cursor) - letters];
    return bits;
}

// A clause that names nobody sets no bit that is in `mask`. False if the changes are malformed.
bool change_mode(const char *changes, mode_t mask, mode_t *mode) {
    if (isdigit(*changes)) {
        char *end;
        unsigned long bits = strtoul(changes, &end, 8);
        *mode = (*mode & S_IFMT) | bits;
        return !*end && bits <= ALL_BITS;
    }
    for (;; changes++) {
        mode_t who = read_who(&changes);
        if (!is_one_of(*changes, "+-="))
            return false;
        while (is_one_of(*changes, "+-=")) {
            char operator = *changes++;
            mode_t bits = read_permissions(&changes, *mode) & (who ? who : ~mask);
            if (operator == '=')
                *mode &= ~(who ? who : ALL_BITS);
            *mode = operator == '-' ? *mode & ~bits : *mode | bits;
        }
        if (*changes != ',')
            return !*changes;
    }
}

// The mask can be read only by setting it.
mode_t current_umask(void) {
    mode_t mask = umask(0);
    umask(mask);
    return mask;
}

const char *mode_letters(mode_t mode) {
    static char letters[11];
    letters[0] = "?pc?d?b?-?l?s???"[mode >> 12 & 15];
    for (int bit = 0; bit < 9; bit++)
        letters[1 + bit] = mode & 0400 >> bit ? "rwx"[bit % 3] : '-';
    if (mode & S_ISUID)
        letters[3] = mode & S_IXUSR ? 's' : 'S';
    if (mode & S_ISGID)
        letters[6] = mode & S_IXGRP ? 's' : 'S';
    if (mode & S_ISVTX)
        letters[9] = mode & S_IXOTH ? 't' : 'T';
    return letters;
}
