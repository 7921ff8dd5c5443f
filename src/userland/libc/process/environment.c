// The environment: `environ`, an array of "NAME=value" that ends with a null pointer.
#include "../internal.h"
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// The array that we last made. The first one lies on the stack, and a program may put in its own.
static char **own_array;

static char **find_entry(const char *name, size_t length) {
    for (char **entry = environ; entry && *entry; entry++)
        if (strncmp(*entry, name, length) == 0 && (*entry)[length] == '=')
            return entry;
    return NULL;
}

static bool is_name(const char *name) {
    return name && *name && !strchr(name, '=');
}

static int append_entry(char *entry) {
    size_t count = 0;
    while (environ && environ[count])
        count++;
    char **array = malloc((count + 2) * sizeof *array);
    if (!array)
        return -1;
    memcpy(array, environ, count * sizeof *array);
    array[count] = entry;
    array[count + 1] = NULL;
    if (environ == own_array)
        free(own_array);
    environ = own_array = array;
    return 0;
}

char *getenv(const char *name) {
    size_t length = strlen(name);
    char **entry = length > 0 ? find_entry(name, length) : NULL;
    return entry ? *entry + length + 1 : NULL;
}

// The string itself becomes part of the environment. The one it replaces is never freed: getenv may have lent it.
int putenv(char *entry) {
    char *equals = strchr(entry, '=');
    if (!equals)
        return unsetenv(entry);
    char **existing = find_entry(entry, equals - entry);
    if (!existing)
        return append_entry(entry);
    *existing = entry;
    return 0;
}

int setenv(const char *name, const char *value, int overwrite) {
    if (!is_name(name))
        return FAIL(EINVAL, -1);
    if (!overwrite && getenv(name))
        return 0;
    char *entry = malloc(strlen(name) + strlen(value) + 2);
    if (!entry)
        return -1;
    strcpy(stpcpy(stpcpy(entry, name), "="), value);
    if (putenv(entry) == 0)
        return 0;
    free(entry);
    return -1;
}

int unsetenv(const char *name) {
    if (!is_name(name))
        return FAIL(EINVAL, -1);
    char **entry;
    while ((entry = find_entry(name, strlen(name))))
        for (; *entry; entry++)
            entry[0] = entry[1];
    return 0;
}

int clearenv(void) {
    environ = NULL;
    return 0;
}
