// Finding things in strings, and cutting strings into words.
#include <string.h>

char *strchrnul(const char *text, int character) {
    char wanted = character;
    while (*text && *text != wanted)
        text++;
    return (char *)text;
}

char *strchr(const char *text, int character) {
    char *found = strchrnul(text, character);
    return *found == (char)character ? found : NULL;
}

char *strrchr(const char *text, int character) {
    return memrchr(text, character, strlen(text) + 1);
}

char *index(const char *text, int character) {
    return strchr(text, character);
}

char *rindex(const char *text, int character) {
    return strrchr(text, character);
}

char *strstr(const char *text, const char *wanted) {
    size_t length = strlen(wanted);
    if (length == 0)
        return (char *)text;
    for (; (text = strchr(text, *wanted)); text++)
        if (strncmp(text, wanted, length) == 0)
            return (char *)text;
    return NULL;
}

char *strcasestr(const char *text, const char *wanted) {
    size_t length = strlen(wanted);
    for (; strncasecmp(text, wanted, length) != 0; text++)
        if (!*text)
            return NULL;
    return (char *)text;
}

size_t strspn(const char *text, const char *set) {
    const char *end = text;
    while (*end && *strchrnul(set, *end))
        end++;
    return end - text;
}

size_t strcspn(const char *text, const char *set) {
    const char *end = text;
    for (; *end; end++)
        for (const char *member = set; *member; member++)
            if (*member == *end)
                return end - text;
    return end - text;
}

char *strpbrk(const char *text, const char *set) {
    text += strcspn(text, set);
    return *text ? (char *)text : NULL;
}

// Unlike strtok, it gives the empty word between two separators.
char *strsep(char **rest, const char *separators) {
    char *word = *rest;
    if (word && (*rest = strpbrk(word, separators)))
        *(*rest)++ = '\0';
    return word;
}

char *strtok_r(char *text, const char *separators, char **rest) {
    if (!text && !(text = *rest))
        return NULL;
    char *word = text + strspn(text, separators);
    *rest = word + strcspn(word, separators);
    if (!*word)
        return NULL;
    if (**rest)
        *(*rest)++ = '\0';
    return word;
}

char *strtok(char *text, const char *separators) {
    static char *rest;
    return strtok_r(text, separators, &rest);
}
