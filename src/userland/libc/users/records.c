#include "records.h"
#include <stdlib.h>
#include <string.h>

static bool split(char *line, char **fields, int count) {
    line[strcspn(line, "\n")] = '\0';
    for (int index = 0; index < count; index++)
        fields[index] = strsep(&line, ":");
    return fields[count - 1] && *fields[0] != '#' && IS_DIGIT(*fields[2]);
}

static bool has_key(char **fields, const struct key *key) {
    return !key || (key->name ? strcmp(fields[0], key->name) == 0 : strtoul(fields[2], NULL, 10) == key->id);
}

int __read_record(FILE *file, const struct key *key, char **fields, int count, char *room, size_t size) {
    char *line = NULL;
    size_t capacity = 0;
    ssize_t length;
    do
        length = getline(&line, &capacity, file);
    while (length >= 0 && !(split(line, fields, count) && has_key(fields, key)));
    int error = length < 0 ? (ferror(file) ? errno : ENOENT) : (size_t)length >= size ? ERANGE : 0;
    if (!error) {
        memcpy(room, line, length + 1);
        for (int index = 0; index < count; index++)
            fields[index] = room + (fields[index] - line);
    }
    free(line);
    return error;
}
