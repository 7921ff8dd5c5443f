// Dates as touch and date are given them.
#include "utility.h"
#include <time.h>

// @SECONDS, or YYYY-MM-DD with hh:mm or hh:mm:ss after it if need be, and then Z or UTC if it is not local.
bool read_date(const char *text, time_t *date) {
    char *rest;
    if (*text == '@') {
        *date = strtol(text + 1, &rest, 10);
        return rest > text + 1 && !*rest;
    }
    struct tm parts = {.tm_isdst = -1};
    if (!(rest = strptime(text, "%Y-%m-%d", &parts)))
        return false;
    if (is_one_of(*rest, "T ") && isdigit(rest[1]) && (rest = strptime(rest + 1, "%H:%M", &parts)) && *rest == ':')
        rest = strptime(rest + 1, "%S", &parts);
    if (!rest || (*rest && !EQUAL(rest, "Z") && !EQUAL(rest, " UTC")))
        return false;
    *date = *rest ? timegm(&parts) : mktime(&parts);
    return true;
}
