// Comparing strings. The result is the difference of the first bytes that differ, taken as unsigned.
#include <ctype.h>
#include <stdint.h>
#include <string.h>

int strcmp(const char *left, const char *right) {
    while (*left == *right && *left) {
        left++;
        right++;
    }
    return (unsigned char)*left - (unsigned char)*right;
}

int strncmp(const char *left, const char *right, size_t limit) {
    for (; limit > 0; limit--, left++, right++)
        if (*left != *right || !*left)
            return (unsigned char)*left - (unsigned char)*right;
    return 0;
}

int strcoll(const char *left, const char *right) {
    return strcmp(left, right);
}

int strncasecmp(const char *left, const char *right, size_t limit) {
    for (; limit > 0; limit--, left++, right++) {
        int difference = *left == *right ? 0 : tolower((unsigned char)*left) - tolower((unsigned char)*right);
        if (difference != 0 || !*left)
            return difference;
    }
    return 0;
}

int strcasecmp(const char *left, const char *right) {
    return strncasecmp(left, right, SIZE_MAX);
}
