// Shell patterns. Only the latest * is ever tried again, so no pattern takes more than quadratic time.
#include <ctype.h>
#include <fnmatch.h>
#include <stdbool.h>
#include <string.h>
#include <wctype.h>

#define LONGEST_CLASS 6

static int folded(char character, int flags) {
    return flags & FNM_CASEFOLD ? tolower((unsigned char)character) : (unsigned char)character;
}

// Takes one character of the pattern, with the backslash that may quote it.
static int take_character(const char **pattern, int flags) {
    if (**pattern == '\\' && !(flags & FNM_NOESCAPE))
        ++*pattern;
    return **pattern ? folded(*(*pattern)++, flags) : -1;
}

// Takes a class such as [:digit:], if one stands next.
static wctype_t take_class(const char **pattern) {
    const char *end = strncmp(*pattern, "[:", 2) == 0 ? strstr(*pattern + 2, ":]") : NULL;
    char name[LONGEST_CLASS + 1] = "";
    if (!end || end - *pattern - 2 > LONGEST_CLASS)
        return 0;
    wctype_t class = wctype(memcpy(name, *pattern + 2, end - *pattern - 2));
    if (class)
        *pattern = end + 2;
    return class;
}

// `set` follows a [. Returns what follows its ], or NULL if it has none and so is no set.
static const char *match_set(const char *set, char character, int flags, bool *matches) {
    bool negated = *set == '!' || *set == '^', found = false;
    set += negated;
    do {
        wctype_t class = take_class(&set);
        if (class) {
            found |= iswctype((unsigned char)character, class) != 0;
            continue;
        }
        int first = take_character(&set, flags), last = first;
        if (*set == '-' && set[1] != ']') {
            set++;
            last = take_character(&set, flags);
        }
        if (last < 0)
            return NULL;
        found |= first <= folded(character, flags) && folded(character, flags) <= last;
    } while (*set != ']');
    *matches = found != negated;
    return set + 1;
}

// Returns the rest of the pattern if its first part matches the character.
static const char *match_one(const char *pattern, char character, bool is_guarded, int flags) {
    bool matches = true;
    const char *rest = *pattern == '?' ? pattern + 1 : NULL;
    if (*pattern == '[')
        rest = match_set(pattern + 1, character, flags, &matches);
    if (rest)
        return matches && !is_guarded ? rest : NULL;
    return take_character(&pattern, flags) == folded(character, flags) ? pattern : NULL;
}

// Whether the character at `next` has to be spelled out, as no wildcard may stand for it.
static bool is_guarded(const char *name, const char *next, int flags) {
    if (*next == '.' && flags & FNM_PERIOD)
        return next == name || (flags & FNM_PATHNAME && next[-1] == '/');
    return *next == '/' && flags & FNM_PATHNAME;
}

int fnmatch(const char *pattern, const char *name, int flags) {
    const char *after_star = NULL, *star_end = NULL;
    for (const char *next = name;;) {
        if (*pattern == '*' && !(*next == '.' && is_guarded(name, next, flags))) {
            after_star = ++pattern;
            star_end = next;
            continue;
        }
        if (!*pattern && (!*next || (*next == '/' && flags & FNM_LEADING_DIR)))
            return 0;
        pattern = *next ? match_one(pattern, *next, is_guarded(name, next, flags), flags) : NULL;
        if (pattern) {
            next++;
        } else if (after_star && *star_end && !is_guarded(name, star_end, flags)) {
            pattern = after_star;
            next = ++star_end;
        } else {
            return FNM_NOMATCH;
        }
    }
}
