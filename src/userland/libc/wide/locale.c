// Two locales: "C", whose text is ASCII, and "C.UTF-8". Only LC_CTYPE makes a difference.
#include "../internal.h"
#include <limits.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LONGEST_DESCRIPTION 160

size_t __longest_character = 1;

static const char *const categories[LC_ALL] = {"LC_CTYPE",   "LC_NUMERIC",  "LC_TIME",
                                               "LC_COLLATE", "LC_MONETARY", "LC_MESSAGES"};
static char *const locales[] = {"C", "C.UTF-8", "C.utf8"};
static int chosen[LC_ALL]; // places in `locales`

static const char *name_in_environment(int category) {
    const char *variables[] = {"LC_ALL", categories[category], "LANG"};
    for (size_t index = 0; index < COUNT_OF(variables); index++) {
        const char *name = getenv(variables[index]);
        if (name && *name)
            return name;
    }
    return "C";
}

// The name may be a description, as `describe_all` writes it.
static int find_locale(int category, const char *name) {
    if (!*name)
        name = name_in_environment(category);
    const char *entry = strstr(name, categories[category]);
    if (entry && strchr(entry, '='))
        name = strchr(entry, '=') + 1;
    size_t length = strcspn(name, ";");
    for (size_t index = 0; index < COUNT_OF(locales); index++)
        if (strlen(locales[index]) == length && strncmp(name, locales[index], length) == 0)
            return index;
    return strcmp(name, "POSIX") == 0 ? 0 : -1;
}

static char *describe_all(void) {
    static char description[LONGEST_DESCRIPTION];
    bool are_alike = true;
    char *end = description;
    for (int category = 0; category < LC_ALL; category++) {
        are_alike &= chosen[category] == chosen[0];
        end += sprintf(end, "%s%s=%s", category > 0 ? ";" : "", categories[category], locales[chosen[category]]);
    }
    return are_alike ? locales[chosen[0]] : description;
}

char *setlocale(int category, const char *name) {
    if (category < 0 || category > LC_ALL)
        return FAIL(EINVAL, NULL);
    int wanted[LC_ALL];
    for (int each = 0; each < LC_ALL; each++) {
        wanted[each] = name && (category == LC_ALL || category == each) ? find_locale(each, name) : chosen[each];
        if (wanted[each] < 0)
            return FAIL(ENOENT, NULL);
    }
    memcpy(chosen, wanted, sizeof chosen);
    __longest_character = chosen[LC_CTYPE] == 0 ? 1 : LONGEST_UTF8;
    return category == LC_ALL ? describe_all() : locales[chosen[category]];
}

// CHAR_MAX says that the locale has no such convention.
struct lconv *localeconv(void) {
    static struct lconv conventions = {".", "", "", "", "", "", "", "", "", ""};
    char *first = &conventions.int_frac_digits;
    memset(first, CHAR_MAX, &conventions.int_n_sign_posn + 1 - first);
    return &conventions;
}
