// Comparing strings. The result is the difference of the first bytes that differ, taken as unsigned.
#include <ctype.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define DIGITS "0123456789"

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

// Runs of digits compare as numbers, and those that start with a zero as fractions: 00 < 01 < 010 < 0 < 1 < 9 < 10.
int strverscmp(const char *left, const char *right) {
    size_t same = 0;
    while (left[same] == right[same] && left[same])
        same++;
    size_t start = same;
    while (start > 0 && isdigit(left[start - 1]))
        start--;
    int by_bytes = (unsigned char)left[same] - (unsigned char)right[same];
    size_t left_digits = strspn(left + start, DIGITS), right_digits = strspn(right + start, DIGITS);
    if (left_digits == 0 || right_digits == 0)
        return by_bytes;
    if (left[start] != '0' && right[start] != '0')
        return left_digits == right_digits ? by_bytes : left_digits < right_digits ? -1 : 1;
    bool only_zeros = strspn(left + start, "0") >= same - start;
    if (only_zeros && !isdigit(left[same]) != !isdigit(right[same]))
        return isdigit(left[same]) ? -1 : 1;
    return by_bytes;
}
